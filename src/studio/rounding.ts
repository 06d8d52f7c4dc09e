// How the numbers that the studio works out are shortened before they go into a study.

import type { Point } from '../kernel/math/plane.ts';

/** The power of ten to which numbers are rounded, given the length of a pixel: from half a pixel to five. */
export function stepFor(pixelLength: number): number {
  return 10 ** Math.ceil(Math.log10(pixelLength / 2));
}

function toDecimals(value: number, decimals: number): number {
  // Adding zero turns −0 into 0.
  return Number(value.toFixed(Math.max(0, Math.min(100, decimals)))) + 0;
}

export function rounded(value: number, step: number): number {
  return toDecimals(Math.round(value / step) * step, -Math.floor(Math.log10(step) + 1e-9));
}

export function roundedPoint([x, y]: Point, step: number): Point {
  return [rounded(x, step), rounded(y, step)];
}

/** A sum without the binary noise of 0.1 + 0.2. */
export function tidySum(a: number, b: number): number {
  if (a === 0 || b === 0) return a + b;
  return toDecimals(a + b, 14 - Math.ceil(Math.log10(Math.max(Math.abs(a), Math.abs(b)))));
}

/** Without the last digits of `size`, in which binary arithmetic leaves its noise. */
export function tidy(value: number, size = Math.abs(value)): number {
  const digits = 14 - Math.round(Math.log10(size / Math.abs(value)));
  return digits >= 1 ? Number(value.toPrecision(Math.min(14, digits))) : 0;
}

/** Hides the last bits that a product picks up, as 0.07 × 100 does. */
export const twelveDigits = (value: number): number => Number(value.toPrecision(12));
