import type { Work } from '../../base/work.ts';
import type { Solution } from '../../physics/equation.ts';
import { lineMisfits } from '../residual/lineMisfit.ts';
import { raiseToOscillation } from '../residual/oscillation.ts';
import { addInteriorResiduals } from '../residual/explicit.ts';

/** Where a recovery tells nothing of the error, and where it already tells of the jump across a periodic side. */
export interface Reach {
  /** Cells, in rising order. */
  readonly missed?: Int32Array;
  readonly onSeams?: ReadonlySet<number>;
}

function raiseTo(values: Float64Array, floor: Float64Array): void {
  for (let i = 0; i < values.length; i++) if (floor[i] > values[i]) values[i] = floor[i];
}

/** Recovery sees only the solution, so no cell may report less than the data show; and one that it missed takes its residual. */
export function* guarded(
  solution: Solution,
  squared: Float64Array,
  { missed, onSeams }: Reach = {},
): Work<Float64Array> {
  const floor = yield* lineMisfits(solution, (cell) => onSeams?.has(cell) ?? false);
  if (missed && missed.length > 0) {
    for (const cell of missed) squared[cell] = 0;
    yield* addInteriorResiduals(solution, missed, floor);
  }
  raiseTo(squared, floor);
  yield* raiseToOscillation(solution, squared);
  return squared;
}
