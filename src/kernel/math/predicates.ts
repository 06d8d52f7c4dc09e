import { incircle, orient2d } from 'robust-predicates';
import type { Point } from './plane.ts';

// The package assumes that y points down; these wrappers are the only place that knows.

/** Positive if a, b, c turn anticlockwise, zero if they are collinear. The sign is exact; the value is near twice the area. */
export function orientation(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  return 0 - orient2d(ax, ay, bx, by, cx, cy);
}

/** Positive if d lies inside the circle through the anticlockwise a, b, c, zero if on it. The sign is exact. */
// prettier-ignore
export function inCircle(
  ax: number, ay: number, bx: number, by: number, cx: number, cy: number, dx: number, dy: number,
): number {
  return incircle(ax, ay, bx, by, cx, cy, dx, dy);
}

/** Where the segments ab and cd properly cross, as a share of each. */
export function crossingShares(a: Point, b: Point, c: Point, d: Point): [number, number] | undefined {
  const [atA, atB] = [orientation(...c, ...d, ...a), orientation(...c, ...d, ...b)];
  const [atC, atD] = [orientation(...a, ...b, ...c), orientation(...a, ...b, ...d)];
  if (Math.sign(atA) * Math.sign(atB) >= 0 || Math.sign(atC) * Math.sign(atD) >= 0) return undefined;
  return [atA / (atA - atB), atC / (atC - atD)];
}
