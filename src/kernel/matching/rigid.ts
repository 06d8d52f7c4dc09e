import { length, similarity, type Affine, type Point } from '../math/plane.ts';

/**
 * The rigid map that lays the segment ab on the segment cd, middle on middle. It is a translation where a turn would move
 * the ends by no more than `tolerance`.
 */
export function mapBetween([a, b]: readonly Point[], [c, d]: readonly Point[], tolerance: number): Affine {
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], d[0] - c[0], d[1] - c[1]];
  const [cos, sin] = [ux * vx + uy * vy, ux * vy - uy * vx];
  const size = length(cos, sin);
  const isShift = size === 0 || (cos > 0 && Math.abs(sin / size) * length(ux, uy) <= tolerance);
  const turn: Point = isShift ? [1, 0] : [cos / size, sin / size];
  return similarity(turn, [a[0] + ux / 2, a[1] + uy / 2], [c[0] + vx / 2, c[1] + vy / 2]);
}

/** The angle in degrees and the centre of a rigid map; nothing for a translation. */
export function rotationOf([cos, sin, , , x, y]: Affine): { degrees: number; centre: Point } | undefined {
  if (sin === 0 && cos > 0) return undefined;
  const half = Math.atan2(sin, cos) / 2;
  const cotangent = 1 / Math.tan(half);
  return { degrees: (360 * half) / Math.PI, centre: [(x - cotangent * y) / 2, (y + cotangent * x) / 2] };
}

/** As `a shift by (1, 0)`, with numbers under `tolerance` as 0. */
export function describeMap(map: Affine, tolerance: number): string {
  const shown = (point: Point): string =>
    `(${point.map((part) => (Math.abs(part) <= tolerance ? 0 : Number(part.toPrecision(6)))).join(', ')})`;
  const rotation = rotationOf(map);
  if (!rotation) return `a shift by ${shown([map[4], map[5]])}`;
  return `a turn by ${Number(rotation.degrees.toPrecision(6))}° about ${shown(rotation.centre)}`;
}
