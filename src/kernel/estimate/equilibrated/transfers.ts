import { length } from '../../math/plane.ts';
import { NO_SIDE } from '../../mesh/incidence.ts';
import type { Imbalance } from '../residual/imbalance.ts';
import { Outline } from '../residual/outline.ts';
import type { Correction } from './correction.ts';
import type { Metrics } from './metrics.ts';

/** A side with a transfer, and at least how much flows through it for each unit of value. */
export interface Leak {
  readonly side: number;
  readonly conductance: number;
  /** It acts as a fixed value, so the flux is left free there, and the transfer's own energy pays for the difference. */
  readonly isStrong: boolean;
}

/** For each order, in units of the cell's coefficient: from this conductance on, a free flux gives the sharper bound. */
const STRONG = 30;

export function leaksOf({ solution, loads, lineSides: { left, right } }: Imbalance, { levels }: Metrics): Leak[] {
  const outline = new Outline(solution.mesh);
  return [...left].flatMap((side, line) => {
    if (!(loads.transfers[line] > 0 && loads.leastTransfers[line] > 0)) return [];
    const cell = outline.cellOf(side);
    const corner = side - outline.firstOf(cell);
    outline.moveTo(cell);
    const conductance = loads.leastTransfers[line] * length(outline.alongX[corner], outline.alongY[corner]);
    const isStrong = right[line] === NO_SIDE && conductance > STRONG * solution.equation.order * levels[cell];
    return { side, conductance, isStrong };
  });
}

/** Adds what the corrected flux misses of the conditions on strong leaks. */
export function addStrongLeaks(
  leaks: readonly Leak[],
  imbalance: Imbalance,
  correction: Correction,
  squared: Float64Array,
): void {
  const outline = new Outline(imbalance.solution.mesh);
  for (const { side, conductance } of leaks.filter(({ isStrong }) => isStrong)) {
    const { jump } = imbalance.meet(side);
    correction.subtractOutflow(side, jump);
    squared[outline.cellOf(side)] += jump.squareOf(0) / conductance;
  }
}
