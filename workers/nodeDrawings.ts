import type { OutlineOptions } from '../src/formats/outlines.ts';
import type { Remark } from '../src/kernel/base/remark.ts';
import { importDrawing, type ImportedDrawing } from '../src/study/drawings/imported.ts';
import { modelOfStudy } from '../src/study/drawnModel.ts';
import { runStudy } from '../src/study/runStudy.ts';
import type { Study } from '../src/study/schema.ts';
import { readThrough, type Listener } from './nodeListener.ts';
import { drawingFile, type FileContent, type Output } from './nodeOutputs.ts';

export interface ImportJob extends OutlineOptions {
  readonly path: string;
}

export interface DrawJob {
  /** One without shapes is run, for the outline of the mesh that it loads. */
  readonly study: Study;
  readonly output: Output;
}

export interface Drawn {
  readonly file: FileContent;
  /** On the input, and on the output. */
  readonly remarks: readonly Remark[];
  readonly notes: readonly string[];
}

export async function importFile({ path, ...options }: ImportJob, listener: Listener): Promise<ImportedDrawing> {
  return importDrawing((await readThrough(listener, path))!, path, options);
}

export async function draw({ study, output }: DrawJob, listener: Listener): Promise<Drawn> {
  const readFile = async (path: string): Promise<Uint8Array> => (await readThrough(listener, path))!;
  const { model } = await (study.geometry?.length ? modelOfStudy : runStudy)(study, { readFile });
  const notes: string[] = [];
  const file = await drawingFile(output, { model, units: study.units }, (text) => notes.push(text));
  return { file, remarks: model.remarks, notes };
}
