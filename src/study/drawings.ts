import type { DrawingOptions } from '../formats/drawing/open.ts';
import { DRAWING_FORMAT_NAMES, isDrawingFormat, type DrawingFormat } from '../formats/drawing/table.ts';
import { inputFault } from '../kernel/base/fault.ts';
import { suggestName } from '../kernel/base/nearestName.ts';
import type { ImportedDrawing } from './drawings/imported.ts';
import { modelOfStudy, type ModelOptions } from './drawnModel.ts';
import type { Study } from './schema.ts';

export type { DrawingFormat, DrawingOptions, ImportedDrawing };

/** Reads a DXF or an SVG file, recognised by its content, as a study of editable shapes. Rejects with a `Fault` that names the line. */
export async function readDrawing(
  bytes: Uint8Array,
  fileName: string,
  { layers, heal, units }: DrawingOptions = {},
): Promise<ImportedDrawing> {
  if (!ArrayBuffer.isView(bytes) || typeof fileName !== 'string')
    throw inputFault("readDrawing takes a file's bytes, as a Uint8Array, and its name.");
  if (heal !== undefined && !(heal >= 0 && heal < Infinity))
    throw inputFault(`"heal" must be 0 or more, but it is ${heal}.`);
  return (await import('./drawings/imported.ts')).importDrawing(bytes, fileName, { layers, heal, units });
}

export interface WriteDrawingOptions extends Pick<ModelOptions, 'readFile' | 'parameters'> {
  /** Called with a sentence for each thing that the format cannot hold as it is. */
  readonly onNote?: (text: string) => void;
}

/** The bytes of a drawing of a study's shapes, combined, with the names of their sides. No step is run. */
export async function writeDrawing(
  format: DrawingFormat,
  written: Study,
  { readFile, parameters, onNote }: WriteDrawingOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const name: string = format;
  if (!isDrawingFormat(name))
    throw inputFault(`No format of a drawing is named "${name}".`, {}, suggestName(name, DRAWING_FORMAT_NAMES));
  const { model, study } = await modelOfStudy(written, { readFile, parameters });
  return (await import('../formats/drawing/export.ts')).writeModel(format, model, study.units, onNote);
}
