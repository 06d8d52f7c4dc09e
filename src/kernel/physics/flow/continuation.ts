import type { Work } from '../../base/work.ts';
import { newton, type NonlinearSystem } from './newton.ts';

/** A solution of the equations with a share of their inertia, which is that share of the Reynolds number. */
export interface Stage {
  readonly share: number;
  readonly values: Float64Array;
  /** All that were made on the way. */
  readonly factorisations: number;
}

/** Relative, on the last step. Far below any error of the discretisation, since the step is still applied. */
export const FINAL_TOLERANCE = 1e-9;
/** A stage on the way only has to start the next. */
const STAGE_TOLERANCE = 1e-3;
const FIRST_GROWTH = 4;
/** Stages that must lie closer than this are running into a turning point, of the flow or of a mesh that is too coarse. */
const LEAST_GROWTH = 1.05;
/** Of the first stage's share, where none has been reached yet. */
const LEAST_START = 1e-6;
const MOST_FACTORISATIONS = 80;

/**
 * Follows the solution from one stage toward the whole inertia, trying the share `first` next. Returns the last stage that
 * it reaches.
 */
export function* continueToWhole(
  systemAt: (share: number) => NonlinearSystem,
  from: Stage,
  first: number,
): Work<Stage> {
  let { share: reached, values, factorisations } = from;
  let growth = FIRST_GROWTH;
  for (let share = first; reached < 1 && factorisations < MOST_FACTORISATIONS;) {
    const attempt = yield* newton(systemAt(share), values, share === 1 ? FINAL_TOLERANCE : STAGE_TOLERANCE);
    factorisations += attempt.factorisations;
    if (attempt.root) {
      [reached, values] = [share, attempt.root];
      if (attempt.factorisations <= 2) growth **= attempt.factorisations === 1 ? 2 : 1.5;
    } else if (reached > 0) growth = Math.sqrt(share / reached);
    share = reached > 0 ? Math.min(1, reached * growth) : share / FIRST_GROWTH;
    if (growth < LEAST_GROWTH || share < LEAST_START * first) break;
  }
  return { share: reached, values, factorisations };
}
