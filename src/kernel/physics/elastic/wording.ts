import type { Point } from '../../math/plane.ts';

/** To six digits of `scale`, so that rounding reads as 0. */
export function pointText(point: Point, scale: number): string {
  const step = 10 ** (Math.floor(Math.log10(scale)) - 5);
  return `(${point.map((value) => Number((Math.round(value / step) * step).toPrecision(15))).join(', ')})`;
}
