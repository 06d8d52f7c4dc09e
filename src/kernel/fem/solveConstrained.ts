import { runFault } from '../base/fault.ts';
import type { Work } from '../base/work.ts';
import { NotPositiveDefinite } from '../linear/cholesky.ts';
import { solveSymmetric } from '../linear/solveSymmetric.ts';
import type { SparseMatrix } from '../linear/sparse.ts';
import { foldTies, type Tie } from './ties.ts';

/** Unknowns whose values are given. */
export interface Constraints {
  readonly isFixed: Uint8Array;
  /** Zero for the free unknowns. */
  readonly values: Float64Array;
}

/** Drops the fixed rows and columns within the matrix's own arrays, and moves the columns to the right side. */
function eliminate(matrix: SparseMatrix, load: Float64Array, { isFixed, values: fixed }: Constraints) {
  const { rowStart, columns, values } = matrix;
  const equationOf = new Int32Array(matrix.size);
  let size = 0;
  for (let dof = 0; dof < matrix.size; dof++) equationOf[dof] = isFixed[dof] ? -1 : size++;
  const dofOf = new Int32Array(size);
  const rightSide = new Float64Array(size);
  const starts = new Int32Array(size + 1);
  let count = 0;
  for (let dof = 0; dof < matrix.size; dof++) {
    const equation = equationOf[dof];
    if (equation < 0) continue;
    let sum = load[dof];
    for (let entry = rowStart[dof], end = rowStart[dof + 1]; entry < end; entry++) {
      const column = equationOf[columns[entry]];
      if (column < 0) sum -= values[entry] * fixed[columns[entry]];
      else {
        columns[count] = column;
        values[count++] = values[entry];
      }
    }
    dofOf[equation] = dof;
    rightSide[equation] = sum;
    starts[equation + 1] = count;
  }
  const reduced = { size, rowStart: starts, columns: columns.subarray(0, count), values: values.subarray(0, count) };
  return { reduced, rightSide, dofOf };
}

/** Solves a symmetric positive definite problem whose unknowns lie at `points`. The matrix is used up. */
export function* solveConstrained(
  matrix: SparseMatrix,
  load: Float64Array,
  constraints: Constraints,
  points: Float64Array,
): Work<Float64Array> {
  yield { activity: 'assembling' };
  const { reduced, rightSide, dofOf } = eliminate(matrix, load, constraints);
  const solution = constraints.values.slice();
  if (reduced.size === 0) return solution;
  const positions = new Float64Array(2 * reduced.size);
  for (let i = 0; i < positions.length; i++) positions[i] = points[2 * dofOf[i >> 1] + (i & 1)];
  yield { activity: 'ordering' };
  try {
    const free = yield* solveSymmetric(reduced, rightSide, { points: positions, dimension: 2 });
    for (let i = 0; i < free.length; i++) solution[dofOf[i]] = free[i];
  } catch (error) {
    if (!(error instanceof NotPositiveDefinite)) throw error;
    throw runFault(
      'The equations are singular to rounding.',
      { point: [positions[2 * error.unknown], positions[2 * error.unknown + 1]] },
      'Fix a value on a side of this part, or bring its coefficients closer together.',
    );
  }
  return solution;
}

/** As `solveConstrained`, where some of the free unknowns follow others. The load is used up too. */
export function* solveTied(
  matrix: SparseMatrix,
  load: Float64Array,
  constraints: Constraints,
  points: Float64Array,
  followers: ReadonlyMap<number, Tie>,
): Work<Float64Array> {
  if (followers.size === 0) return yield* solveConstrained(matrix, load, constraints, points);
  yield { activity: 'assembling' };
  const isFixed = constraints.isFixed.slice();
  for (const dof of followers.keys()) isFixed[dof] = 1;
  const folded = foldTies(matrix, load, followers);
  const solution = yield* solveConstrained(folded, load, { isFixed, values: constraints.values }, points);
  for (const [dof, { leader, sign, offset }] of followers) solution[dof] = sign * solution[leader] + offset;
  return solution;
}
