import type { Samples } from './samples.ts';

/** ∫ k |v|² over one item of a batch, for a vector v. */
export function weightedSquare(
  { perItem, weights }: Samples,
  item: number,
  k: Float64Array,
  x: Float64Array,
  y: Float64Array,
): number {
  let sum = 0;
  for (let point = item * perItem, end = point + perItem; point < end; point++) {
    sum += weights[point] * k[point] * (x[point] * x[point] + y[point] * y[point]);
  }
  return sum;
}

export function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}
