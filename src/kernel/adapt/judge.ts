import type { Remark } from '../base/remark.ts';
import { percent } from '../base/wording.ts';
import type { Work } from '../base/work.ts';
import type { Assessment } from '../estimate/assess.ts';
import { sumOf } from '../linear/vectors.ts';

/** How a solution stands against a run's tolerance, and where it falls short. */
export interface Verdict {
  /** For each cell, what to mark by. They add up, as squared errors in the energy norm or errors of an output do. */
  readonly indicators: Float64Array;
  /** The error, in a measure that falls as the cells to the power of minus the order, and how much of it is allowed. */
  readonly amount: number;
  readonly allowed: number;
  /** A sentence that sets the error beside the tolerance. */
  readonly gap: string;
  /** What `amount` leaves out, and why. A run that meets its tolerance then still falls short. */
  readonly despite?: Remark;
}

export type Judge = (assessment: Assessment) => Work<Verdict>;

/** The tolerance is on the estimate over the solution's energy norm. */
export function energyVerdict(tolerance: number, indicators: Float64Array, energy: number, where = ''): Verdict {
  const amount = sumOf(indicators);
  const gap =
    energy === 0
      ? 'The mesh is still too coarse to show a solution.'
      : `The estimate${where} is ${percent(Math.sqrt(amount / energy))}, against a tolerance of ${percent(tolerance)}.`;
  return { indicators, amount, allowed: tolerance ** 2 * energy, gap };
}

export function judgeEnergy(tolerance: number): Judge {
  return function* ({ solution, squaredEstimate }) {
    yield { activity: 'estimating' };
    return energyVerdict(tolerance, squaredEstimate, solution.energy);
  };
}
