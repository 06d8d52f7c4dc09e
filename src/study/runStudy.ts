import { inputFault, located } from '../kernel/base/fault.ts';
import type { Progress } from '../kernel/base/work.ts';
import type { Model } from '../kernel/geometry/model.ts';
import { cellCount, vertexCount, type Mesh } from '../kernel/mesh/mesh.ts';
import type { Frame, Iteration, Note } from './frame.ts';
import { buildModel, namesWithMaterial } from './geometry/buildModel.ts';
import { placedFigure } from './geometry/figures.ts';
import type { ReadFile } from './geometry/shape.ts';
import { readOutputs } from './outputs.ts';
import { resolveStudy, type Overrides } from './resolveStudy.ts';
import { RunCache } from './runCache.ts';
import type { ResolvedStudy, Study } from './schema.ts';
import type { State, StepMethod } from './steps/step.ts';
import { STEPS } from './steps/table.ts';
import { carriedFiles } from './storedStudy.ts';

/** A stretch of work has ended within an iteration. */
export interface StepProgress extends Progress<Mesh> {
  /** Index into the study's steps. */
  readonly step: number;
}

/** The run waits for any promise that a callback returns, which is how to pause it or to let other events in. */
export interface RunOptions {
  /** Gives the bytes of a file that the study names and does not carry. */
  readonly readFile?: ReadFile;
  /** Values for some of the study's parameters, in place of its own. */
  readonly parameters?: Overrides;
  /** Called once the shapes are combined, before the first step. */
  readonly onModel?: (model: Model) => unknown;
  /** Called for each finished iteration of each step. */
  readonly onFrame?: (frame: Frame) => unknown;
  /** Called about every 10 ms of work. */
  readonly onProgress?: (progress: StepProgress) => unknown;
  /** Ends the run at the next progress or frame, by throwing the signal's reason. */
  readonly signal?: AbortSignal;
  /** Given the same cache, a run repeats the frames of the steps that an edit did not touch, without their work. */
  readonly cache?: RunCache;
  /** An output outside the domain gets a note in place of a fault, since a dragged hole may pass over it. */
  readonly sparesOutputs?: boolean;
}

const FIELDS_DROPPED: Note = {
  kind: 'info',
  text: 'This step leaves the solution behind. Add a "solve" step after it to have one on the new mesh.',
};

const MESH_DROPPED: Note = {
  kind: 'info',
  text: 'This step starts afresh, and leaves the mesh of the steps before it behind.',
};

function fileReader(study: ResolvedStudy, outside?: ReadFile): ReadFile {
  const carried = carriedFiles(study.files);
  return async (path) => {
    const bytes = carried.get(path) ?? (await outside?.(path));
    if (!bytes) throw inputFault('The study does not carry this file.', { file: path }, 'Pass "readFile" to runStudy.');
    return bytes;
  };
}

/** Runs a study, and resolves to its last frame. Rejects with a `Fault` that names the place and the cause. */
export async function runStudy(written: Study, options: RunOptions = {}): Promise<Frame> {
  const { onModel, onFrame, onProgress, signal, cache } = options;
  const started = performance.now();
  const study = resolveStudy(written, options.parameters);
  if (study.steps.length === 0)
    throw inputFault('The study has no steps.', { path: ['steps'] }, 'Add { "type": "mesh" }.');

  const readFile = fileReader(study, options.readFile);
  const figures = [];
  for (const [index, shape] of study.geometry.entries()) figures.push(await placedFigure(shape, index, readFile));
  const modelKey = RunCache.keyOf(figures, study.geometry, study.groups, namesWithMaterial(study));
  const drawn = cache?.modelFor(modelKey) ?? buildModel(study, figures);
  cache?.keepModel(modelKey, drawn);
  await onModel?.(drawn);

  let last: Frame | undefined;
  const publish = async (step: number, iteration: number, done: Iteration): Promise<void> => {
    const { model = last?.model ?? drawn, mesh, fields = [], marks } = done;
    const notes = [...(done.notes ?? [])];
    const method: StepMethod = STEPS[study.steps[step].type];
    if (last && iteration === 0 && method.starts) notes.push(MESH_DROPPED);
    if (last?.fields.length && fields.length === 0) notes.push(FIELDS_DROPPED);
    const onOutside = options.sparesOutputs ? (note: Note) => void notes.push(note) : undefined;
    const outputs = fields.length > 0 ? await readOutputs(study.outputs, model, mesh, fields, onOutside) : undefined;
    const seconds = (performance.now() - started) / 1000;
    const counts = { vertices: vertexCount(mesh), cells: cellCount(mesh) };
    const report = { step, iteration, ...counts, ...done.figures, ...(outputs && { outputs }), seconds };
    last = { report, model, mesh, fields, marks, notes };
    await onFrame?.(last);
    signal?.throwIfAborted();
  };

  for (const [step, stepOptions] of study.steps.entries()) {
    signal?.throwIfAborted();
    const method: StepMethod = STEPS[stepOptions.type];
    const path = ['steps', step];
    const key = RunCache.keyOf(stepOptions, method.solves && study.physics);
    const remembered = cache?.iterationsFor(step, key);
    const state: State = last ?? { model: drawn, fields: [] };
    const iterations: Iteration[] = [];
    let count = 0;
    try {
      for await (const event of remembered ?? method.run(stepOptions, { ...state, physics: study.physics, path })) {
        if ('activity' in event) {
          await onProgress?.({ ...event, step });
          signal?.throwIfAborted();
        } else {
          if (cache) iterations.push(event);
          await publish(step, count++, event);
        }
      }
    } catch (error) {
      throw located(error, { path });
    }
    cache?.keepIterations(step, key, iterations);
  }
  return last!;
}
