import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import { OUTPUTS, type OutputKind, type WrittenOutput } from '../../study/outputs/table.ts';
import type { Study } from '../../study/schema.ts';
import { freeSpot } from '../outline/freeSpot.ts';
import { tidySum } from '../rounding.ts';
import { conditionsIn, subjectOf } from '../store/physics.ts';
import { wordsIn, type RunState } from '../store/run.ts';
import { unnamedSide } from './conditionEdits.ts';
import { kindOf } from './conditionKinds.ts';
import { SUBJECTS } from './subjects.ts';

const OF_EVERY_PHYSICS: readonly OutputKind[] = ['value', 'max', 'min', 'line', 'side', 'mean', 'integral'];

/** The kinds of output that the study can have. `results` are the names of those that its physics comes with. */
export function outputKindsFor(study: Study, results: readonly string[]): OutputKind[] {
  const hasTips = results.some((name) => name.startsWith('KI'));
  const own = SUBJECTS[subjectOf(study)].outputs.filter((kind) => kind !== 'intensity' || hasTips);
  return [...OF_EVERY_PHYSICS, ...own, ...(results.length > 0 ? (['result'] as const) : [])];
}

/** The name that an output of a kind starts with. */
export const outputName = (kind: OutputKind): string => (kind === 'value' ? 'probe' : kind);

/** An output that has a value on the present solution. */
export function newOutput(kind: OutputKind, study: Study, run: RunState): WrittenOutput {
  const subject = subjectOf(study);
  const { field } = SUBJECTS[subject];
  const words = wordsIn(run);
  const { center, radius } = freeSpot(run.shown?.mesh);
  const [x, y] = center;
  // A total is of most interest where the solution is held.
  const held = conditionsIn(study).findLast((own) => own.on && kindOf(subject, own).glyph === 'hatching')?.on;
  const sides = held ?? WHOLE_BOUNDARY;
  const crack = run.model?.corners[tipOf(run)] ?? center;
  const outputs: Record<keyof typeof OUTPUTS, WrittenOutput> = {
    value: { value: field, at: [x, y] },
    max: { max: field },
    min: { min: field },
    integral: { integral: field },
    mean: { mean: field },
    flux: { flux: sides },
    force: { force: sides },
    moment: { moment: sides, about: [x, y] },
    eigenvalue: { eigenvalue: 1 },
    frequency: { frequency: 1 },
    intensity: { intensity: 1, at: [...crack] },
    result: { result: Object.keys(words?.results ?? {})[0] },
    line: {
      value: field,
      along: [
        [tidySum(x, -radius), y],
        [tidySum(x, radius), y],
      ],
    },
    side: { value: field, along: unnamedSide(study) },
  };
  return outputs[kind];
}

/** A corner at which the boundary turns back on itself. */
function tipOf({ model }: RunState): number {
  const { edges = [] } = model ?? {};
  const isReturn = (a: (typeof edges)[number], b: typeof a): boolean =>
    a !== b && a.end === b.start && a.curve === b.curve && a.from === b.to;
  return edges.find((edge) => edges.some((other) => isReturn(edge, other)))?.end ?? -1;
}
