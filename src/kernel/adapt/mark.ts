import { sumOf } from '../linear/vectors.ts';
import { cutoffForSum } from '../math/select.ts';

/** Dörfler marking: the fewest cells that together hold `fraction` of the squared error, in linear time. */
export function markBulk(squaredError: Float64Array, fraction: number): Int32Array {
  let missing = fraction * sumOf(squaredError);
  if (!(missing > 0)) return new Int32Array(0);
  const cutoff = cutoffForSum(squaredError.slice(), missing);
  const marked = new Int32Array(squaredError.length);
  let count = 0;
  for (let cell = 0; cell < marked.length; cell++) {
    if (squaredError[cell] <= cutoff) continue;
    marked[count++] = cell;
    missing -= squaredError[cell];
  }
  for (let cell = 0; cell < marked.length && cutoff > 0 && (missing > 0 || count === 0); cell++) {
    if (squaredError[cell] !== cutoff) continue;
    marked[count++] = cell;
    missing -= cutoff;
  }
  return marked.subarray(0, count);
}

/** The cells whose value exceeds a limit. */
export function markAbove(values: Float64Array, limit: number): Int32Array {
  const marked = new Int32Array(values.length);
  let count = 0;
  for (let cell = 0; cell < values.length; cell++) if (values[cell] > limit) marked[count++] = cell;
  return marked.subarray(0, count);
}

/** The `count` cells with the largest errors, but none without any. */
export function markWorst(squaredError: Float64Array, count: number): Int32Array {
  const wanted = Math.max(1, Math.min(squaredError.length, Math.round(count)));
  const cutoff = squaredError.toSorted()[squaredError.length - wanted];
  let ties = cutoff > 0 ? wanted - markAbove(squaredError, cutoff).length : 0;
  return markAbove(squaredError, 0).filter(
    (cell) => squaredError[cell] > cutoff || (squaredError[cell] === cutoff && ties-- > 0),
  );
}

/** Of some cells, the fewest that hold `fraction` of the squared error of them all. */
export function markBulkAmong(cells: Int32Array, squaredError: Float64Array, fraction: number): Int32Array {
  return markBulk(
    Float64Array.from(cells, (cell) => squaredError[cell]),
    fraction,
  ).map((position) => cells[position]);
}
