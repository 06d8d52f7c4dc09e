import { applyAffine, direction, distance, type Point } from '../../kernel/math/plane.ts';
import { useOutlines, type Outline } from './outlines.ts';

export const SNAP_PIXELS = 8;
export const LOCK_DEGREES = 15;

/** The power of ten to which numbers are rounded, given the length of a pixel: from half a pixel to five. */
export function stepFor(pixelLength: number): number {
  return 10 ** Math.ceil(Math.log10(pixelLength / 2));
}

function toDecimals(value: number, decimals: number): number {
  // Adding zero turns −0 into 0.
  return Number(value.toFixed(Math.max(0, Math.min(100, decimals)))) + 0;
}

export function rounded(value: number, step: number): number {
  return toDecimals(Math.round(value / step) * step, -Math.round(Math.log10(step)));
}

export function roundedPoint([x, y]: Point, step: number): Point {
  return [rounded(x, step), rounded(y, step)];
}

/** A sum without the binary noise of 0.1 + 0.2. */
export function tidySum(a: number, b: number): number {
  if (a === 0 || b === 0) return a + b;
  return toDecimals(a + b, 14 - Math.ceil(Math.log10(Math.max(Math.abs(a), Math.abs(b)))));
}

const pointsByOutline = new WeakMap<Outline, Point[]>();

/** The points of a shape that others snap to: its centre if it has one, else its corners. */
export function pointsOf(outline: Outline): readonly Point[] {
  const { shape, placement, strands } = outline;
  const points =
    pointsByOutline.get(outline) ??
    ('center' in shape
      ? [applyAffine(placement, shape.center)]
      : 'points' in shape
        ? shape.points.map((point) => applyAffine(placement, point))
        : strands.map((strand) => strand.points[0]));
  pointsByOutline.set(outline, points);
  return points;
}

export function nearestOf(points: readonly Point[], to: Point, reach = Infinity): Point | undefined {
  let [nearest, least]: [Point | undefined, number] = [undefined, reach];
  for (const point of points) {
    const away = distance(point, to);
    if (away <= least) [nearest, least] = [point, away];
  }
  return nearest;
}

export interface Snap {
  readonly point: Point;
  readonly kind: 'point' | 'midpoint' | 'centre' | 'grid' | 'angle';
}

/** The very point of a shape that lies within snapping distance, so that the two coincide exactly. */
export function snapNear(point: Point, pixelLength: number, except: readonly number[] = []): Snap | undefined {
  const candidates = useOutlines
    .getState()
    .outlines.flatMap((outline) =>
      except.includes(outline.index)
        ? []
        : [nearestOf(pointsOf(outline), point)].filter((found) => found !== undefined),
    );
  const nearest = nearestOf(candidates, point, SNAP_PIXELS * pixelLength);
  return nearest && { point: nearest, kind: 'point' };
}

/** The step from `from` toward `to`, of a round length and at a multiple of 15°. */
export function lockedStep(from: Point, to: Point, step: number): Point {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const [cos, sin] = direction(LOCK_DEGREES * Math.round((Math.atan2(dy, dx) * 180) / Math.PI / LOCK_DEGREES));
  const length = rounded(dx * cos + dy * sin, step);
  // Finer than the usual step, which would spoil the angle.
  return roundedPoint([length * cos, length * sin], step / 1000);
}

export function shifted(point: Point, by: Point): Point {
  return [tidySum(point[0], by[0]), tidySum(point[1], by[1])];
}

/** The corner opposite `from` of the square that reaches as far as `to`. */
export function squared(from: Point, to: Point): Point {
  const [dx, dy] = [tidySum(to[0], -from[0]), tidySum(to[1], -from[1])];
  const side = Math.max(Math.abs(dx), Math.abs(dy));
  return shifted(from, [dx < 0 ? -side : side, dy < 0 ? -side : side]);
}
