import { incircle, orient2d } from 'robust-predicates';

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
