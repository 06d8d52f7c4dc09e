import type { SparseMatrix } from './sparse.ts';
import type { Fronts } from './symbolic.ts';

/**
 * A matrix with a symmetric pattern, in the order of elimination. Each step holds its diagonal entry and the later parts
 * of its row and its column, which together look like an arrowhead and are all that its front takes from the matrix.
 */
export interface Arrows {
  readonly start: Int32Array;
  /** The later step that each pair of entries couples with. */
  readonly later: Int32Array;
  readonly diagonal: Float64Array;
  readonly inRow: Float64Array;
  readonly inColumn: Float64Array;
}

/** The `start` of the arrows of a matrix. */
export function countArrows({ size, rowStart, columns }: SparseMatrix, { stepOf }: Fronts): Int32Array {
  const start = new Int32Array(size + 1);
  for (let row = 0; row < size; row++) {
    const step = stepOf[row];
    let count = 0;
    for (let entry = rowStart[row], end = rowStart[row + 1]; entry < end; entry++) {
      count += (step - stepOf[columns[entry]]) >>> 31;
    }
    start[step + 1] = count;
  }
  for (let step = 0; step < size; step++) start[step + 1] += start[step];
  return start;
}

/** Fills in arrows whose `start` is set. */
export function fillArrows(matrix: SparseMatrix, { order, stepOf }: Fronts, arrows: Arrows): void {
  const { size, rowStart, columns, values } = matrix;
  const { start, later, diagonal, inRow, inColumn } = arrows;
  const next = start.slice();
  const place = new Int32Array(size);
  // Going backward, the column of an arrow is complete by the time its row is read.
  for (let step = size - 1; step >= 0; step--) {
    if (next[step] !== start[step + 1]) throw new Error('The pattern of the matrix is not symmetric.');
    for (let pair = start[step], end = start[step + 1]; pair < end; pair++) place[later[pair]] = pair;
    for (let entry = rowStart[order[step]], end = rowStart[order[step] + 1]; entry < end; entry++) {
      const other = stepOf[columns[entry]];
      if (other < step) {
        later[next[other]] = step;
        inColumn[next[other]++] = values[entry];
      } else if (other > step) inRow[place[other]] = values[entry];
      else diagonal[step] = values[entry];
    }
  }
}

/** Turns the right side in `residual` into b − A x, and writes |b| + |A| |x|, the scale of its rounding, to `terms`. */
export function subtractProduct(arrows: Arrows, x: Float64Array, residual: Float64Array, terms: Float64Array): void {
  const { start, later, diagonal, inRow, inColumn } = arrows;
  for (let step = 0; step < x.length; step++) terms[step] = Math.abs(residual[step]);
  for (let step = 0; step < x.length; step++) {
    const own = x[step];
    let sum = diagonal[step] * own;
    let size = Math.abs(sum);
    for (let pair = start[step], end = start[step + 1]; pair < end; pair++) {
      const other = later[pair];
      const here = inRow[pair] * x[other];
      const there = inColumn[pair] * own;
      sum += here;
      size += Math.abs(here);
      residual[other] -= there;
      terms[other] += Math.abs(there);
    }
    residual[step] -= sum;
    terms[step] += size;
  }
}
