import type { Work } from '../base/work.ts';
import { factorise } from './cholesky.ts';
import { dissect, type Positions } from './dissect.ts';
import type { SparseMatrix } from './sparse.ts';
import { analyse } from './symbolic.ts';

/**
 * Solves one symmetric positive definite system. `positions` only steers the ordering, which is faster and better with it.
 * @throws NotPositiveDefinite
 */
export function* solveSymmetric(
  matrix: SparseMatrix,
  rightSide: Float64Array,
  positions?: Positions,
): Work<Float64Array> {
  const ordering = yield* dissect(matrix, positions);
  const fronts = yield* analyse(matrix, ordering);
  const factor = yield* factorise(matrix, fronts);
  return yield* factor.solve(rightSide);
}
