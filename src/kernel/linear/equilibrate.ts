import type { Work } from '../base/work.ts';
import type { Arrows } from './arrows.ts';

/** A number for each row and each column, by steps. */
export interface Scales {
  readonly rows: Float64Array;
  readonly columns: Float64Array;
}

/** Each sweep halves the exponents that are left, so these are enough for the whole range of doubles. */
const MOST_SWEEPS = 12;
/** Rows and columns whose largest entries are within this factor of one are balanced well enough to choose pivots. */
const BALANCED = 4;
const SCALING = { activity: 'factorising' };

/**
 * Scales the matrix in place until the largest entry of each row and column is about one (Ruiz 2001), and returns the
 * factors. They are powers of two, so nothing is rounded.
 */
export function* equilibrate(arrows: Arrows): Work<Scales> {
  const size = arrows.diagonal.length;
  const largest = { rows: new Float64Array(size), columns: new Float64Array(size) };
  const scales = scalesFromDiagonal(arrows, largest);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    yield SCALING;
    measure(arrows, scales, largest);
    if (isBalanced(largest.rows, scales.rows) && isBalanced(largest.columns, scales.columns)) break;
    rebalance(largest.rows, scales.rows);
    rebalance(largest.columns, scales.columns);
  }
  roundToPowersOfTwo(scales.rows);
  roundToPowersOfTwo(scales.columns);
  apply(arrows, scales);
  return scales;
}

/**
 * Many scalings balance a saddle point matrix, and some leave its leading block negligible. This start does not depend
 * on units or cell sizes: ones on the diagonal, and where that is zero, a one as the largest coupling with the others.
 */
function scalesFromDiagonal(arrows: Arrows, largest: Scales): Scales {
  const { diagonal } = arrows;
  const rows = diagonal.map((entry) => (entry === 0 ? 0 : 1 / Math.sqrt(Math.abs(entry))));
  const scales = { rows, columns: rows.slice() };
  if (!diagonal.includes(0)) return scales;
  measure(arrows, scales, largest);
  for (let step = 0; step < diagonal.length; step++) {
    if (diagonal[step] !== 0) continue;
    scales.rows[step] = 1 / (largest.rows[step] || 1);
    scales.columns[step] = 1 / (largest.columns[step] || 1);
  }
  return scales;
}

/** The largest entry of each row with only the columns scaled, and the other way round. */
function measure(
  { start, later, diagonal, inRow, inColumn }: Arrows,
  { rows, columns }: Scales,
  largest: Scales,
): void {
  const { rows: ofRow, columns: ofColumn } = largest;
  for (let step = diagonal.length - 1; step >= 0; step--) {
    const rowScale = rows[step];
    const columnScale = columns[step];
    let rowMost = Math.abs(diagonal[step]) * columnScale;
    let columnMost = Math.abs(diagonal[step]) * rowScale;
    for (let pair = start[step], end = start[step + 1]; pair < end; pair++) {
      const other = later[pair];
      const across = Math.abs(inRow[pair]);
      const down = Math.abs(inColumn[pair]);
      if (across * columns[other] > rowMost) rowMost = across * columns[other];
      if (down * rows[other] > columnMost) columnMost = down * rows[other];
      if (across * rowScale > ofColumn[other]) ofColumn[other] = across * rowScale;
      if (down * columnScale > ofRow[other]) ofRow[other] = down * columnScale;
    }
    ofRow[step] = rowMost;
    ofColumn[step] = columnMost;
  }
}

function isBalanced(largest: Float64Array, scales: Float64Array): boolean {
  for (let step = 0; step < scales.length; step++) {
    const entry = largest[step] * scales[step];
    if (entry > BALANCED || (entry > 0 && entry < 1 / BALANCED)) return false;
  }
  return true;
}

function rebalance(largest: Float64Array, scales: Float64Array): void {
  for (let step = 0; step < scales.length; step++) scales[step] /= Math.sqrt(largest[step] * scales[step]) || 1;
}

function roundToPowersOfTwo(scales: Float64Array): void {
  const EXPONENT_BITS = 0x7ff00000;
  for (let step = 0; step < scales.length; step++) scales[step] *= Math.SQRT2;
  // WebAssembly, which the solver needs anyway, runs on little-endian words.
  const words = new Int32Array(scales.buffer);
  for (let low = 0; low < words.length; low += 2) {
    words[low] = 0;
    words[low + 1] &= EXPONENT_BITS;
  }
}

function apply({ start, later, diagonal, inRow, inColumn }: Arrows, { rows, columns }: Scales): void {
  for (let step = 0; step < diagonal.length; step++) {
    diagonal[step] = diagonal[step] * rows[step] * columns[step];
    for (let pair = start[step], end = start[step + 1]; pair < end; pair++) {
      inRow[pair] = inRow[pair] * rows[step] * columns[later[pair]];
      inColumn[pair] = inColumn[pair] * rows[later[pair]] * columns[step];
    }
  }
}
