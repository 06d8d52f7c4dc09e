import { dot } from '../vectors.ts';

export interface Eigenpair {
  readonly value: number;
  readonly vector: Float64Array;
}

/** The shifted QR iteration takes two or three sweeps for a value; only numbers that are not finite take more. */
const MOST_SWEEPS_PER_VALUE = 30;

/**
 * All eigenpairs of a small symmetric matrix, largest first, by Householder reduction and the implicit QR iteration
 * (Golub and Van Loan, Matrix Computations, 8.3). The rows are overwritten.
 */
export function eigenpairsOf(rows: readonly Float64Array[]): Eigenpair[] {
  const size = rows.length;
  const vectors = rows.map((_, i) => new Float64Array(size).fill(1, i, i + 1));
  const beside = new Float64Array(size);
  const scratch = new Float64Array(size);
  for (let row = size - 1; row > 0; row--) beside[row - 1] = reduceRow(rows, row, scratch);
  for (let row = 2; row < size; row++) reflect(vectors, rows[row], row);
  const diagonal = Float64Array.from(rows, (row, i) => row[i]);

  const isCoupled = (i: number): boolean =>
    Math.abs(beside[i]) > Number.EPSILON * (Math.abs(diagonal[i]) + Math.abs(diagonal[i + 1]));
  for (let last = size - 1, sweeps = 0; last > 0 && sweeps < MOST_SWEEPS_PER_VALUE * size;) {
    let first = last;
    while (first > 0 && isCoupled(first - 1)) first--;
    if (first === last) last--;
    else {
      sweep(diagonal, beside, vectors, first, last);
      sweeps++;
    }
  }
  return vectors.map((vector, i) => ({ value: diagonal[i], vector })).toSorted((a, b) => b.value - a.value);
}

/** Clears a row up to the entry beside the diagonal, which it returns, and keeps there the u of the reflection I − u uᵀ. */
function reduceRow(rows: readonly Float64Array[], row: number, change: Float64Array): number {
  const u = rows[row];
  if (row === 1) return u[0];
  const norm = Math.sqrt(dot(u, u, row));
  if (norm === 0) return 0;
  const kept = u[row - 1] > 0 ? -norm : norm;
  u[row - 1] -= kept;
  const scale = 1 / Math.sqrt(-kept * u[row - 1]);
  for (let i = 0; i < row; i++) u[i] *= scale;
  for (let i = 0; i < row; i++) change[i] = dot(rows[i], u, row);
  const half = dot(change, u, row) / 2;
  for (let i = 0; i < row; i++) change[i] -= half * u[i];
  for (let i = 0; i < row; i++) {
    const target = rows[i];
    for (let j = 0; j < row; j++) target[j] -= u[i] * change[j] + change[i] * u[j];
  }
  return kept;
}

function reflect(vectors: readonly Float64Array[], u: Float64Array, length: number): void {
  for (let i = 0; i < length; i++) {
    const vector = vectors[i];
    const along = dot(vector, u, length);
    for (let j = 0; j < length; j++) vector[j] -= along * u[j];
  }
}

/** Chases the bulge of Wilkinson's shift down the rows `first` to `last` of a tridiagonal matrix. */
function sweep(
  diagonal: Float64Array,
  beside: Float64Array,
  vectors: Float64Array[],
  first: number,
  last: number,
): void {
  const ratio = (diagonal[last - 1] - diagonal[last]) / (2 * beside[last - 1]);
  const shift = diagonal[last] - beside[last - 1] / (ratio + (ratio < 0 ? -1 : 1) * Math.sqrt(ratio * ratio + 1));
  let lead = diagonal[first] - shift;
  let bulge = beside[first];
  for (let i = first; i < last; i++) {
    const length = Math.sqrt(lead * lead + bulge * bulge);
    const cos = length > 0 ? lead / length : 1;
    const sin = length > 0 ? bulge / length : 0;
    if (i > first) beside[i - 1] = length;
    const turn = sin * (diagonal[i + 1] - diagonal[i]) + 2 * cos * beside[i];
    diagonal[i] += sin * turn;
    diagonal[i + 1] -= sin * turn;
    lead = beside[i] = cos * turn - beside[i];
    if (i + 1 < last) {
      bulge = sin * beside[i + 1];
      beside[i + 1] *= cos;
    }
    rotate(vectors[i], vectors[i + 1], cos, sin);
  }
}

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < a.length; i++) {
    const first = a[i];
    a[i] = cos * first + sin * b[i];
    b[i] = cos * b[i] - sin * first;
  }
}
