import type { Work } from '../base/work.ts';
import { countArrows, fillArrows, subtractProduct } from './arrows.ts';
import { leastPivotShare, solvingStretches, sweepBothWays } from './cholesky.ts';
import { equilibrate, type Scales } from './equilibrate.ts';
import { Storage } from './simd/lu/storage.ts';
import type { SparseMatrix } from './sparse.ts';
import type { Fronts } from './symbolic.ts';

/** The system is singular to rounding, or holds a number that is not finite. */
export class SingularMatrix extends Error {
  override readonly name = 'SingularMatrix';
  /** An unknown that the equations do not determine, in the numbering of the matrix. */
  readonly unknown: number;

  constructor(unknown: number) {
    super(`The matrix is singular: the equations do not determine unknown ${unknown}.`);
    this.unknown = unknown;
  }
}

/** A finished factorisation. It owns its memory and a copy of the matrix, which are freed when it is collected. */
export interface LUFactor {
  /**
   * May be called any number of times, but one solve must end or be abandoned before the next begins.
   * @throws SingularMatrix if no solution satisfies the equations to rounding.
   */
  solve(rightSide: Float64Array): Work<Float64Array>;
}

interface Factors {
  readonly order: Int32Array;
  readonly scales: Scales;
  readonly storage: Storage;
  /** The blocks at which a sweep starts, pauses and ends. */
  readonly stretches: readonly number[];
}

/** The work between two yields, in multiplications. */
const STRETCH = 6e7;
/** A backward error this small is the rounding of the residual itself. */
const ROUNDING = 4 * Number.EPSILON;
/** Refinement that stalls above this backward error has failed. */
const WORST_BACKWARD_ERROR = 1e-11;
const MOST_REFINEMENTS = 20;
/** Terms of an equation that are below this share of the largest unknown may all be noise about an exact zero. */
const NEGLIGIBLE_TERMS = 1e-8;

const FACTORISING = { activity: 'factorising' };
const SOLVING = { activity: 'solving' };

/**
 * Multifrontal LU factorisation with threshold pivoting and delayed pivots (Duff and Reid 1984). The pattern must be
 * symmetric; the values need not be, and the diagonal may hold zeros. `fronts` can serve any matrix with that pattern.
 * @throws SingularMatrix, or a fault if the factors do not fit in memory.
 */
export function* factoriseLU(matrix: SparseMatrix, fronts: Fronts): Work<LUFactor> {
  requireFinite(matrix);
  const start = countArrows(matrix, fronts);
  const storage = new Storage(fronts, start[matrix.size]);
  storage.arrows.start.set(start);
  yield FACTORISING;
  fillArrows(matrix, fronts, storage.arrows);
  const scales = yield* equilibrate(storage.arrows);
  while (!storage.advance(leastPivotShare(matrix.size), STRETCH)) yield FACTORISING;
  const failed = storage.stepWithoutPivot();
  if (failed >= 0) throw new SingularMatrix(fronts.order[failed]);
  return factorOf({ order: fronts.order, scales, storage, stretches: solvingStretches(storage.factorStarts()) });
}

function requireFinite({ size, rowStart, values }: SparseMatrix): void {
  for (let row = 0; row < size; row++) {
    for (let entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
      if (!Number.isFinite(values[entry])) throw new SingularMatrix(row);
    }
  }
}

/** A function of its own, so that the closure holds on to the factors and not to the caller's matrix. */
function factorOf(factors: Factors): LUFactor {
  return { solve: (rightSide) => solve(factors, rightSide) };
}

function* solve(factors: Factors, rightSide: Float64Array): Work<Float64Array> {
  const { order, scales } = factors;
  if (rightSide.length !== order.length) {
    throw new RangeError(`The right side has ${rightSide.length} entries for ${order.length} unknowns.`);
  }
  const scaled = yield* refine(
    factors,
    scales.rows.map((scale, step) => scale * rightSide[order[step]]),
  );
  const solution = new Float64Array(order.length);
  for (let step = 0; step < order.length; step++) solution[order[step]] = scales.columns[step] * scaled[step];
  return solution;
}

/** Iterative refinement, until the backward error is that of rounding or stops halving (Arioli, Demmel and Duff 1989). */
function* refine(factors: Factors, rightSide: Float64Array): Work<Float64Array> {
  const { storage, order, stretches } = factors;
  const residual = storage.vector('rightSide');
  const correction = storage.vector('solution');
  const x = new Float64Array(order.length);
  const terms = new Float64Array(order.length);
  residual.set(rightSide);
  for (let round = 0, previous = Infinity; ; round++) {
    yield* sweepBothWays(stretches, storage.forward.bind(storage), storage.backward.bind(storage));
    for (let step = 0; step < x.length; step++) x[step] += correction[step];
    residual.set(rightSide);
    subtractProduct(storage.arrows, x, residual, terms);
    const { error, step } = backwardError(residual, terms, largestOf(x));
    if (error <= ROUNDING) return x;
    if (!(error < previous / 2) || round === MOST_REFINEMENTS) {
      if (error <= WORST_BACKWARD_ERROR) return x;
      throw new SingularMatrix(order[step]);
    }
    previous = error;
    yield SOLVING;
  }
}

/** The least relative change of each coefficient that makes the solution exact, and the equation that needs it. */
function backwardError(residual: Float64Array, terms: Float64Array, largest: number): { error: number; step: number } {
  let error = 0;
  let worst = 0;
  for (let step = 0; step < terms.length; step++) {
    if (residual[step] === 0) continue;
    const share = Math.abs(residual[step]) / (terms[step] > NEGLIGIBLE_TERMS * largest ? terms[step] : largest);
    if (Number.isNaN(share)) return { error: Infinity, step };
    if (share <= error) continue;
    error = share;
    worst = step;
  }
  return { error, step: worst };
}

function largestOf(vector: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < vector.length; i++) if (Math.abs(vector[i]) > largest) largest = Math.abs(vector[i]);
  return largest;
}
