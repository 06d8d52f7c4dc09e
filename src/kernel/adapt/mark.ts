import { sumOf } from '../fem/norms.ts';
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
