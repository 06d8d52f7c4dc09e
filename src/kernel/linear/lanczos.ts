import { runFault } from '../base/fault.ts';
import type { Work } from '../base/work.ts';
import { NotPositiveDefinite } from './cholesky.ts';
import { dissect, type Positions } from './dissect.ts';
import { Basis } from './modes/basis.ts';
import { Krylov, type RitzPair } from './modes/krylov.ts';
import { invertBelow, pencilOf } from './modes/pencil.ts';
import { WIDTH } from './simd/modes/kernel.ts';
import type { SparseMatrix } from './sparse.ts';
import { analyse } from './symbolic.ts';
import { scale } from './vectors.ts';

/** K x = λ M x, for a symmetric K and a positive definite M. Their patterns may differ. */
export interface Eigenproblem {
  readonly stiffness: SparseMatrix;
  readonly mass: SparseMatrix;
  readonly count: number;
  readonly positions?: Positions;
  /** A guess at a number a little below the lowest eigenvalue. A poor one costs time and nothing else. */
  readonly shift?: number;
}

export interface Modes {
  /** Ascending, each as often as it is repeated. One that rounding cannot tell from zero is exactly zero. */
  readonly values: Float64Array;
  /** Orthonormal with respect to the mass, each with its largest entry positive. */
  readonly vectors: Float64Array[];
  /** How many blocks of right sides were solved for. */
  readonly iterations: number;
}

/** How far to raise the shift, and how far to go back from there if that proves too high. */
interface Move {
  readonly by: number;
  readonly distance: number;
}

/** A search ends with the Ritz pairs whose vectors are at the start of the basis, or with a change of the shift. */
type Outcome = { iterations: number } & ({ pairs: RitzPair[] } | Move);

/** The residual of a converged pair, relative to its value. The error of the value is about the square of this. */
const TOLERANCE = 1e-9;
/** Values this close, relatively, may converge as if they were one. */
const CLUSTER = 1e-6;
/** The last mode loses this factor of accuracy when it is so many times as far from the shift as the first. */
const WIDEST_SPREAD = 1e6;
/** Convergence is slow when the modes in hand span less than this share of their distance from the shift. */
const NARROWEST_SPREAD = 0.25;
/** A new shift lies this share of the span of the modes below the first. */
const SHIFT_MARGIN = 1e-2;
const MOST_SHIFTS = 6;
const MOST_RESTARTS = 200;
/** The rounding of the stiffness moves an eigenvalue by up to this share of what its diagonal alone would give. */
const ZERO = 4 * Number.EPSILON;
/** Adding the shift back rounds too, by up to this many times that share of it. */
const SHIFT_ROUNDING = 64;

/**
 * The lowest `count` eigenpairs, or all if there are fewer, by shift-invert block Lanczos.
 * @throws NotPositiveDefinite for an unknown without mass or a number that is not finite.
 */
export function* lowestModes({ stiffness, mass, positions, ...wanted }: Eigenproblem): Work<Modes> {
  const count = Math.min(wanted.count, stiffness.size);
  if (count === 0) return { values: new Float64Array(0), vectors: [], iterations: 0 };
  const diagonal = diagonalOf(stiffness);
  let target = { shift: wanted.shift ?? 0, distance: SHIFT_MARGIN * typicalGap(diagonal, diagonalOf(mass)) };
  const pencil = pencilOf(stiffness, mass);
  const fronts = yield* analyse(pencil, yield* dissect(pencil, positions));
  const capacity = Math.min(2 * blocksFor(count) + 6, blocksFor(pencil.size));
  const basis = new Basis(mass, fronts, capacity + 1);
  for (let shifts = 1, iterations = 0; ; shifts++) {
    const inverse = yield* invertBelow(pencil, fronts, target.shift, target.distance);
    const { shift } = inverse;
    const outcome = yield* search(new Krylov(basis, inverse), count, capacity, shifts < MOST_SHIFTS);
    iterations += outcome.iterations;
    if ('pairs' in outcome) {
      const vectors = outcome.pairs.map((_, index) => withPositivePeak(basis.vector(index)));
      const values = Float64Array.from(outcome.pairs, ({ value }, mode) => {
        const rounding = ZERO * (diagonalEnergy(diagonal, vectors[mode]) + SHIFT_ROUNDING * Math.abs(shift));
        return Math.abs(shift + 1 / value) > rounding ? shift + 1 / value : 0;
      });
      return { values, vectors, iterations };
    }
    target = { shift: shift + outcome.by, distance: outcome.distance };
  }
}

function* search(krylov: Krylov, count: number, capacity: number, mayShift: boolean): Work<Outcome> {
  const filled = WIDTH * blocksFor(count);
  let needed = count;
  let seeds = 1;
  yield* krylov.seed();
  for (let iterations = 1, restarts = 0; restarts < MOST_RESTARTS; iterations++) {
    yield* krylov.extend();
    const isFull = krylov.blocks === capacity;
    if (!isFull && !isWorthChecking(krylov.blocks, needed)) continue;
    const pairs = krylov.ritzPairs();
    if (mayShift && pairs[count - 1].value * WIDEST_SPREAD < pairs[0].value) {
      return { iterations, ...shiftBelow(pairs[0], pairs[count - 1]) };
    }
    const converged = pairs.findIndex(({ value, residual }) => !(residual <= TOLERANCE * Math.abs(value)));
    if (converged < 0 || converged >= needed) {
      const isComplete = krylov.spansAll || largestCluster(pairs.slice(0, count)) < WIDTH * seeds;
      if (isComplete) {
        krylov.keep(pairs.slice(0, filled));
        return { iterations, pairs: pairs.slice(0, count) };
      }
      // Each random block finds at most its own width of one eigenspace, so look with another, until it finds a mode.
      if (converged < 0 || converged >= filled) {
        krylov.keep(pairs.slice(0, filled));
        yield* krylov.seed();
        seeds++;
        needed = filled + 1;
        continue;
      }
    }
    if (!isFull) continue;
    const kept = pairs.slice(0, filled + WIDTH * Math.ceil((capacity - filled / WIDTH) / 3));
    const last = pairs[filled + WIDTH];
    if (mayShift && last.value * (1 + NARROWEST_SPREAD) > pairs[0].value && converged < count / 2) {
      return { iterations, ...shiftBelow(pairs[0], last) };
    }
    krylov.keep(kept);
    restarts++;
  }
  throw runFault(`The lowest ${count} modes did not converge.`, {}, 'Ask for another number of modes.');
}

function blocksFor(vectors: number): number {
  return Math.ceil(vectors / WIDTH);
}

/** The dense eigenproblem costs the cube of the basis, so a large one is solved less often. */
function isWorthChecking(blocks: number, needed: number): boolean {
  return WIDTH * blocks >= needed + WIDTH && blocks % Math.ceil(blocks / 12) === 0;
}

/** The move that suits the modes from `first` to `last`. */
function shiftBelow(first: RitzPair, last: RitzPair): Move {
  const span = 1 / Math.max(last.value, Number.EPSILON * first.value) - 1 / first.value;
  const lowest = 1 / (first.value + first.residual);
  return { by: lowest - SHIFT_MARGIN * span, distance: span / 4 + 1 / first.value - lowest };
}

/** The most values that nearly coincide, leaving out those that equal the last, of which more would change nothing. */
function largestCluster(pairs: readonly RitzPair[]): number {
  const last = pairs[pairs.length - 1].value;
  let largest = 0;
  for (let first = 0, end = 0; (1 - TOLERANCE) * pairs[first].value > last; first++) {
    while (end < pairs.length && pairs[end].value > (1 - CLUSTER) * pairs[first].value) end++;
    largest = Math.max(largest, end - first);
  }
  return largest;
}

function diagonalOf({ size, rowStart, columns, values }: SparseMatrix): Float64Array {
  const diagonal = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    for (let entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
      if (!Number.isFinite(values[entry])) throw new NotPositiveDefinite(row);
      if (columns[entry] === row) diagonal[row] = values[entry];
    }
  }
  return diagonal;
}

/** In the plane eigenvalues are about evenly spaced (Weyl's law), and the diagonals tell how high they reach. */
function typicalGap(stiffness: Float64Array, mass: Float64Array): number {
  let stiffnessSum = 0;
  let massSum = 0;
  for (let row = 0; row < mass.length; row++) {
    if (mass[row] <= 0) throw new NotPositiveDefinite(row);
    stiffnessSum += Math.abs(stiffness[row]);
    massSum += mass[row];
  }
  return stiffnessSum / massSum / mass.length || 1;
}

function withPositivePeak(vector: Float64Array): Float64Array {
  let peak = 0;
  for (let i = 0; i < vector.length; i++) if (Math.abs(vector[i]) > Math.abs(peak)) peak = vector[i];
  return peak < 0 ? scale(vector, -1) : vector;
}

function diagonalEnergy(diagonal: Float64Array, vector: Float64Array): number {
  let energy = 0;
  for (let i = 0; i < vector.length; i++) energy += Math.abs(diagonal[i]) * vector[i] * vector[i];
  return energy;
}
