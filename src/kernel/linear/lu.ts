import type { Work } from '../base/work.ts';
import { countArrows, fillArrows, subtractProduct } from './arrows.ts';
import { leastPivotShare, solvingStretches, sweepBothWays } from './cholesky.ts';
import { equilibrate, type Scales } from './equilibrate.ts';
import { Storage } from './simd/lu/storage.ts';
import type { SparseMatrix } from './sparse.ts';
import type { Fronts } from './symbolic.ts';
import { addMultiple } from './vectors.ts';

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
  /** Factorises another matrix of the same pattern in this factor's memory. This factor can then solve no more. */
  refactorise(matrix: SparseMatrix): Work<LUFactor>;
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
/** A scaled matrix whose inverse magnifies a random vector this much is worth a second step of inverse iteration. */
const SUSPECT_GROWTH = 1e9;
/** And if that step magnifies this much, the rounding of its entries is enough to make it singular. */
const SINGULAR_GROWTH = 1 / (32 * Number.EPSILON);

const FACTORISING = { activity: 'factorising' };
const SOLVING = { activity: 'solving' };

/**
 * Multifrontal LU factorisation with threshold pivoting and delayed pivots (Duff and Reid 1984). The pattern must be
 * symmetric; the values need not be, and the diagonal may hold zeros. `fronts` can serve any matrix with that pattern.
 * @throws SingularMatrix, or a fault if the factors do not fit in memory.
 */
export function* factoriseLU(matrix: SparseMatrix, fronts: Fronts): Work<LUFactor> {
  const start = countArrows(matrix, fronts);
  const storage = new Storage(fronts, start[matrix.size]);
  storage.arrows.start.set(start);
  return yield* factoriseIn(storage, matrix);
}

function* factoriseIn(storage: Storage, matrix: SparseMatrix): Work<LUFactor> {
  const { fronts } = storage;
  storage.begin();
  requireFinite(matrix);
  yield FACTORISING;
  fillArrows(matrix, fronts, storage.arrows);
  const scales = yield* equilibrate(storage.arrows);
  while (!storage.advance(leastPivotShare(matrix.size), STRETCH)) yield FACTORISING;
  const failed = storage.stepWithoutPivot();
  if (failed >= 0) throw new SingularMatrix(fronts.order[failed]);
  const factors = { order: fronts.order, scales, storage, stretches: solvingStretches(storage.factorStarts()) };
  yield* requireRegular(factors);
  return factorOf(factors);
}

function requireFinite({ size, rowStart, values }: SparseMatrix): void {
  for (let row = 0; row < size; row++) {
    for (let entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
      if (!Number.isFinite(values[entry])) throw new SingularMatrix(row);
    }
  }
}

/**
 * Rounding can leave a singular matrix with pivots of a fair size. Inverse iteration shows how far it is from singular
 * all the same, and where its null vector is largest.
 */
function* requireRegular(factors: Factors): Work<void> {
  const probe = factors.storage.vector('rightSide');
  const image = factors.storage.vector('solution');
  for (let step = 0; step < probe.length; step++) probe[step] = 2 * ((step * step * Math.SQRT2 + Math.LN2) % 1) - 1;
  for (const limit of [SUSPECT_GROWTH, SINGULAR_GROWTH]) {
    yield* substitute(factors);
    const largest = largestOf(image);
    if (largest < limit) return;
    for (let step = 0; step < probe.length; step++) probe[step] = image[step] / largest;
  }
  throw new SingularMatrix(
    factors.order[
      Math.max(
        0,
        probe.findIndex((value) => !(Math.abs(value) < 1)),
      )
    ],
  );
}

function substitute({ storage, stretches }: Factors): Work<void> {
  return sweepBothWays(stretches, storage.forward.bind(storage), storage.backward.bind(storage));
}

/** A function of its own, so that the closure holds on to the factors and not to the caller's matrix. */
function factorOf(factors: Factors): LUFactor {
  const { storage } = factors;
  const { generation } = storage;
  return {
    solve(rightSide) {
      if (storage.generation !== generation) throw new Error('This factor has given its memory to a later one.');
      return solve(factors, rightSide);
    },
    refactorise: (matrix) => factoriseIn(storage, matrix),
  };
}

function* solve(factors: Factors, rightSide: Float64Array): Work<Float64Array> {
  const { order, scales } = factors;
  if (rightSide.length !== order.length) {
    throw new RangeError(`The right side has ${rightSide.length} entries for ${order.length} unknowns.`);
  }
  const scaledSide = new Float64Array(order.length);
  for (let step = 0; step < order.length; step++) scaledSide[step] = scales.rows[step] * rightSide[order[step]];
  const scaled = yield* refine(factors, scaledSide);
  const solution = new Float64Array(order.length);
  for (let step = 0; step < order.length; step++) solution[order[step]] = scales.columns[step] * scaled[step];
  return solution;
}

/** Iterative refinement, until the backward error is that of rounding or stops halving (Arioli, Demmel and Duff 1989). */
function* refine(factors: Factors, rightSide: Float64Array): Work<Float64Array> {
  const { storage, order } = factors;
  const residual = storage.vector('rightSide');
  const correction = storage.vector('solution');
  const x = new Float64Array(order.length);
  const terms = new Float64Array(order.length);
  residual.set(rightSide);
  for (let round = 0, previous = Infinity; ; round++) {
    yield* substitute(factors);
    addMultiple(x, 1, correction);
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
