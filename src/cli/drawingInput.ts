import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { proxy } from 'comlink';
import { drawingFormatOf } from '../formats/drawing/table.ts';
import { describePlace } from '../kernel/base/fault.ts';
import type { Remark } from '../kernel/base/remark.ts';
import { counted } from '../kernel/base/wording.ts';
import type { ImportedDrawing } from '../study/drawings/imported.ts';
import type { Arguments } from './command.ts';
import { drawingOptions } from './drawingOptions.ts';
import { meshInput } from './meshInput.ts';
import { listenerFor, runInWorker, valueOf } from './runInWorker.ts';

const HEAD_BYTES = 1 << 16;

/** Looks only at the start of a plain file, since a mesh may be large and a pipe can be read once. */
export function isDrawingFile(path: string): boolean {
  const head = new Uint8Array(HEAD_BYTES);
  let length = 0;
  try {
    if (!statSync(path).isFile()) return false;
    const file = openSync(path, 'r');
    length = readSync(file, head);
    closeSync(file);
  } catch {
    // Whoever reads it next names the cause.
    return false;
  }
  return drawingFormatOf(head.subarray(0, length), path) !== undefined;
}

export async function importedDrawing(path: string, given: Arguments): Promise<ImportedDrawing> {
  const job = { path, ...drawingOptions(given) };
  return valueOf(await runInWorker((host) => host.importDrawing(job, proxy(listenerFor(meshInput(path).readFile)))));
}

export const describeRemark = ({ text, point }: Remark): string =>
  point ? `${describePlace({ point })}: ${text}` : text;

const rounded = (value: number): number => Number(value.toPrecision(6));

export const describeGaps = ({ gaps }: ImportedDrawing): string[] =>
  gaps.map(({ from, width }) => describeRemark({ text: `An outline has a gap of ${rounded(width)}.`, point: from }));

/** What `meshwright inspect` prints of a drawing. */
export function drawingSummary(file: string, drawing: ImportedDrawing): string[] {
  const { study, outlines, curves, box, layers, notes } = drawing;
  const size = `${rounded(box[2] - box[0])} × ${rounded(box[3] - box[1])}${study.units ? ` ${study.units}` : ''}`;
  return [
    `${file}: a drawing of ${size}, with ${counted(outlines, 'closed outline')} and ${counted(curves, 'curve')}`,
    ...layers.map((own) => `layer "${own.name}": ${counted(own.curves, 'curve')}${own.isRead ? '' : ', not read'}`),
    ...notes.map((note) => `note: ${describeRemark(note)}`),
    ...describeGaps(drawing).map((line) => `gap: ${line}`),
  ];
}
