import { inputFault, type Place } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import type { Work } from '../base/work.ts';
import { cellBlocks, cellCount, type Mesh } from '../mesh/mesh.ts';
import type { Solution } from '../physics/equation.ts';
import type { Estimator } from './estimator.ts';

/** Which of the error counts. */
export interface Focus {
  /** Unless it is that on all faces. */
  readonly faces?: ReadonlySet<number>;
  /** Relative weights of the modes, lowest first; 0 past the list. Without it all count alike. */
  readonly modeWeights?: readonly number[];
  /** Of those in the study. */
  readonly place?: Place;
}

/** How a run's error is estimated. */
export interface Estimation {
  readonly estimator: Estimator;
  readonly focus?: Focus;
}

/** Sets what the cells outside the focus hold to 0. */
export function keepInFocus(byCell: Float64Array, mesh: Mesh, { faces }: Focus = {}): void {
  if (!faces) return;
  let cell = 0;
  for (const { entities } of cellBlocks(mesh))
    for (let i = 0; i < entities.length; i++, cell++) if (!faces.has(entities[i])) byCell[cell] = 0;
}

/** Scaled so that the modes' energies keep their sum, to which a tolerance is relative. */
function weightsOf({ modes }: Solution, { modeWeights, place = {} }: Focus = {}): number[] {
  if (!modeWeights) return modes?.map(() => 1) ?? [1];
  if (!modes)
    throw inputFault('Only eigenmodes can be weighted, and this physics has none.', place, 'Take this key out.');
  if (modeWeights.length > modes.length)
    throw inputFault(`There are ${modeWeights.length} weights, but the count of modes is ${modes.length}.`, place);
  if (!modeWeights.some((weight) => weight > 0)) throw inputFault('At least one weight must be more than 0.', place);
  const total = modes.reduce((sum, { energy }) => sum + energy, 0);
  const weighted = modeWeights.reduce((sum, weight, i) => sum + weight * modes[i].energy, 0);
  return modeWeights.map((weight) => (weighted > 0 ? (weight * total) / weighted : weight));
}

/** Each cell's squared estimate, summed over any modes. Only the first of those may add remarks, as all would say the same. */
export function* estimateInFocus(
  solution: Solution,
  { estimator, focus }: Estimation,
  remarks: Remark[],
): Work<Float64Array> {
  const weights = weightsOf(solution, focus);
  const sum = solution.modes ? new Float64Array(cellCount(solution.mesh)) : yield* estimator(solution, remarks);
  const first = weights.findIndex((weight) => weight > 0);
  for (const [i, mode] of (solution.modes ?? []).entries()) {
    if (!weights[i]) continue;
    const squared = yield* estimator(mode, i === first ? remarks : undefined);
    for (let cell = 0; cell < sum.length; cell++) sum[cell] += weights[i] * squared[cell];
  }
  keepInFocus(sum, solution.mesh, focus);
  return sum;
}
