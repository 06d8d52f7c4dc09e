import { expose, transfer } from 'comlink';
import type { DrawingOptions } from '../src/formats/drawing/open.ts';
import type { DrawingFormat } from '../src/formats/drawing/table.ts';
import type { ExportFormat } from '../src/formats/exports.ts';
import type { Model } from '../src/kernel/geometry/model.ts';
import type { Field, Mesh } from '../src/kernel/mesh/mesh.ts';
import type { ShapeOptions } from '../src/study/drawings/shapes.ts';
import type { Study } from '../src/study/schema.ts';
import { studyForOutlines, type WingPurpose } from '../src/study/starters/outlineStudy.ts';
import { saveStudy, type StudyFiles } from '../src/study/storedStudy.ts';
import { buffersOf } from './drawnFrame.ts';
import { fileReader } from './fileReader.ts';
import { outcomeOf } from './outcome.ts';
import { thumbnailOf } from './thumbnail.ts';
import { writtenFiles } from './written.ts';

/** Work beside the run, on a thread of its own so that it never delays an edit. */
const api = {
  async writeMesh(format: ExportFormat, mesh: Mesh, fields: readonly Field[]) {
    const outcome = await outcomeOf(() => writtenFiles(format, mesh, fields));
    return transfer(outcome, [...buffersOf(outcome)]);
  },
  studyForOutlines: (paths: readonly string[], files: StudyFiles, purpose?: WingPurpose) =>
    outcomeOf(async () => {
      const notes: string[] = [];
      return { made: await studyForOutlines(paths, fileReader(files), purpose, (text) => notes.push(text)), notes };
    }),
  importDrawing: (bytes: Uint8Array, file: string, options: DrawingOptions & ShapeOptions) =>
    outcomeOf(async () => (await import('../src/study/drawings/imported.ts')).importDrawing(bytes, file, options)),
  writeDrawing: (format: DrawingFormat, model: Model, units?: string) =>
    outcomeOf(async () => {
      const { writeModel } = await import('../src/formats/drawing/export.ts');
      const notes: string[] = [];
      return { bytes: await writeModel(format, model, units, (text) => notes.push(text)), notes };
    }),
  saveStudy: (study: Study, files: StudyFiles) => outcomeOf(async () => new Blob([await saveStudy(study, files)])),
  thumbnail: (study: Study) => outcomeOf(() => thumbnailOf(study)),
};

export type ErrandWorker = typeof api;

expose(api);
