import { oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import type { Solution } from '../../physics/equation.ts';
import { raiseToLineMisfits } from '../residual/lineMisfit.ts';
import { Imbalance, NO_LINE } from '../residual/imbalance.ts';
import { Scales } from '../residual/scales.ts';
import { CellProblem } from './cellProblem.ts';

/** For each side on a line, its cell's share of the jump there: the stiffer of two materials carries more. */
function sharesOnLines(imbalance: Imbalance, { stiffness }: Scales): Map<number, number> {
  const shares = new Map<number, number>();
  for (const [line, left] of imbalance.lineSides.left.entries()) {
    const { sides, count } = imbalance.meet(left, line);
    const levels = [...sides.subarray(0, count)].map((side) => {
      stiffness.moveTo(stiffness.outline.cellOf(side));
      return stiffness.level * stiffness.scale;
    });
    const total = levels.reduce((sum, level) => sum + level);
    for (const [i, level] of levels.entries()) shares.set(sides[i], level / total);
  }
  return shares;
}

/**
 * Bank and Weiser's estimator: each cell solves a Neumann problem for its error, in polynomials of one order more that vanish at
 * its corners. The data are its residual, and its share of the jumps on its sides.
 */
export function* estimateByNeumannProblems(solution: Solution): Work<Float64Array> {
  const imbalance = yield* Imbalance.of(solution);
  const scales = yield* Scales.of(solution);
  const problem = new CellProblem(imbalance, scales, { triangle: 1, quad: 1 });
  const { outline } = scales.stiffness;
  const shares = sharesOnLines(imbalance, scales);
  const squared = new Float64Array(outline.cellCount);
  yield* oneByOne('estimating', squared.length, (cell) => {
    problem.moveTo(cell);
    for (let corner = 0, side = outline.firstOf(cell); corner < outline.corners; corner++, side++) {
      const meeting = imbalance.meet(side);
      problem.addSide(corner, meeting, meeting.line === NO_LINE ? 1 / 2 : shares.get(side)!);
    }
    problem.system.factorise();
    squared[cell] = problem.system.reduce() + problem.unseen;
  });
  yield* raiseToLineMisfits(imbalance, scales, squared);
  return squared;
}
