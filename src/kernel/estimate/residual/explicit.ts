import { inStretches } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import type { Solution } from '../../physics/equation.ts';
import { addLineMisfits } from './lineMisfit.ts';
import { Imbalance, NO_LINE } from './imbalance.ts';
import { Scales } from './scales.ts';

/** Adds the terms of the given cells or of all, with half of each side that is no line. */
function addInterior(imbalance: Imbalance, scales: Scales, squared: Float64Array, cells?: Int32Array): Work<void> {
  const residual = imbalance.cells.emptySeries();
  const { outline } = scales.stiffness;
  return inStretches('estimating', (cells ?? squared).length, (from, to) => {
    for (let i = from; i < to; i++) {
      const cell = cells ? cells[i] : i;
      scales.moveTo(cell);
      imbalance.cells.residualIn(cell, residual);
      let sum = scales.ofResidual(residual) + scales.ofConstraints(residual);
      for (let corner = 0, side = outline.firstOf(cell); corner < outline.corners; corner++, side++)
        if (imbalance.lineAlong(side) === NO_LINE) sum += scales.ofJump(corner, imbalance.meet(side, NO_LINE)) / 2;
      squared[cell] += sum;
    }
  });
}

/** Adds, for some cells, all terms of the residual estimator but those of lines. */
export function* addInteriorResiduals(solution: Solution, cells: Int32Array, squared: Float64Array): Work<void> {
  const imbalance = yield* Imbalance.of(solution, { around: cells });
  yield* addInterior(imbalance, yield* Scales.of(solution, cells), squared, cells);
}

/** The explicit residual estimator: what the solution leaves of the equation in cells, across edges and on sides. */
export function* estimateByResidual(solution: Solution): Work<Float64Array> {
  const imbalance = yield* Imbalance.of(solution);
  const scales = yield* Scales.of(solution);
  const squared = new Float64Array(scales.stiffness.outline.cellCount);
  yield* addLineMisfits(imbalance, scales, squared);
  yield* addInterior(imbalance, scales, squared);
  return squared;
}
