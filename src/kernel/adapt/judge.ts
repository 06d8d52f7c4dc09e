import { percent } from '../base/wording.ts';
import type { Work } from '../base/work.ts';
import type { Assessment } from '../estimate/assess.ts';

/** How a solution stands against a run's tolerance, and where it falls short. */
export interface Verdict {
  /** For each cell, what to mark by. They add up, as squared errors in the energy norm or errors of an output do. */
  readonly indicators: Float64Array;
  /** The error, in a measure that falls as the cells to the power of minus the order, and how much of it is allowed. */
  readonly amount: number;
  readonly allowed: number;
  /** A sentence that sets the error beside the tolerance. */
  readonly gap: string;
}

export type Judge = (assessment: Assessment) => Work<Verdict>;

/** The tolerance is on the estimate over the solution's energy norm. */
export function judgeEnergy(tolerance: number): Judge {
  return function* ({ solution: { energy }, squaredEstimate, estimate }) {
    yield { activity: 'estimating' };
    const gap =
      energy === 0
        ? 'The mesh is still too coarse to show a solution.'
        : `The estimate is ${percent(estimate / Math.sqrt(energy))}, against a tolerance of ${percent(tolerance)}.`;
    return { indicators: squaredEstimate, amount: estimate ** 2, allowed: tolerance ** 2 * energy, gap };
  };
}
