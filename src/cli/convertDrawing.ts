import { proxy } from 'comlink';
import type { Output } from '../../workers/nodeOutputs.ts';
import { MOST_FILE_BYTES } from '../formats/reading/limits.ts';
import { meshFormatOf } from '../formats/reading/table.ts';
import { inputFault } from '../kernel/base/fault.ts';
import { STATUS, statusOf, type Arguments } from './command.ts';
import { describeGaps, describeRemark, importedDrawing } from './drawingInput.ts';
import { drawingIn, withDrawingOptions } from './drawingOptions.ts';
import { describeIn } from './execute.ts';
import { openInput, type Input } from './input.ts';
import { checkWritable, placeOutput, tellNote } from './outputs.ts';
import { replaceFiles } from './replaceFiles.ts';
import { listenerFor, runInWorker } from './runInWorker.ts';
import { tell } from './terminal.ts';

/** A drawing as a study of editable shapes. A gap is only told, since the studio is the place to mend it. */
export async function convertToStudy(path: string, out: string, given: Arguments): Promise<number> {
  checkWritable(out, [path]);
  const drawing = await importedDrawing(path, given);
  for (const note of drawing.notes) tellNote(path, describeRemark(note));
  if (!given.options.has('skip-open')) tell(...describeGaps(drawing).map((line) => `warning: ${path}: ${line}`));
  const { saveStudy } = await import('../study/storedStudy.ts');
  replaceFiles([[out, new TextEncoder().encode(await saveStudy(drawing.study))]]);
  tell(`Wrote ${out}`);
  return STATUS.done;
}

async function asLoadedMesh(input: Input): Promise<Input> {
  if (await drawingIn(input)) return input;
  const shape = input.isOutline ? input.study.geometry![0] : undefined;
  if (
    shape?.type !== 'file' ||
    /\.poly$/i.test(shape.path) ||
    !meshFormatOf(await input.readFile(shape.path), shape.path)
  )
    return input;
  return { ...input, study: { version: 1, steps: [{ type: 'load', path: shape.path }] } };
}

/** The geometry of a drawing, an outline, a study or a plane mesh, as a drawing. */
export async function convertToDrawing(path: string, output: Output, given: Arguments): Promise<number> {
  if (given.options.has('mend')) throw inputFault('--mend is for a mesh that stays one.', {}, 'Mend it first.');
  const input = await withDrawingOptions(await asLoadedMesh(await openInput(path, MOST_FILE_BYTES)), given);
  const isMesh = input.isOutline && !input.study.geometry;
  // The reader of a mesh asks for companions that need not be there.
  const readFile = (file: string) => (isMesh ? input.readFile(file).catch(() => undefined) : input.readFile(file));
  const outcome = await runInWorker((host) => host.draw({ study: input.study, output }, proxy(listenerFor(readFile))));
  if (outcome.faults) {
    tell(`error: ${describeIn(input, outcome.faults[0])}`);
    return statusOf(outcome.faults[0]);
  }
  const { file, remarks, notes } = outcome.value;
  for (const remark of remarks) tellNote(input.name, describeRemark(remark));
  for (const note of notes) tellNote(output.file, note);
  tell(`Wrote ${(await placeOutput(output, [file], input.paths)).join(', ')}`);
  return STATUS.done;
}
