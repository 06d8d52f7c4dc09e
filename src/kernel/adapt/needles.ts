import { next, NONE, previous, type Triangulation } from '../edit/triangulation.ts';

/** A triangle this many times as long as its shortest side is one of a layer: neither meshers nor bisection make such. */
export const NEEDLE = 8;

function squaredLength(triangulation: Triangulation, edge: number): number {
  return triangulation.squaredDistance(triangulation.origin[edge], triangulation.origin[next(edge)]);
}

/** Where a half-edge is a long side of a triangle that is at least so slender, the other long side; else `NONE`. */
export function otherLongSide(triangulation: Triangulation, edge: number, slenderness = NEEDLE): number {
  if (edge === NONE) return NONE;
  const own = squaredLength(triangulation, edge);
  const after = squaredLength(triangulation, next(edge));
  const before = squaredLength(triangulation, previous(edge));
  if (Math.max(own, after, before) < slenderness * slenderness * Math.min(after, before)) return NONE;
  return own < Math.min(after, before) ? NONE : after > before ? next(edge) : previous(edge);
}

export function isNeedle(triangulation: Triangulation, triangle: number): boolean {
  const { origin } = triangulation;
  const edge = 3 * triangle;
  const first = triangulation.squaredDistance(origin[edge], origin[edge + 1]);
  const second = triangulation.squaredDistance(origin[edge + 1], origin[edge + 2]);
  const third = triangulation.squaredDistance(origin[edge + 2], origin[edge]);
  return Math.max(first, second, third) >= NEEDLE * NEEDLE * Math.min(first, second, third);
}

export function hasNeedles(triangulation: Triangulation): boolean {
  for (let triangle = 0; triangle < triangulation.triangleCount; triangle++)
    if (isNeedle(triangulation, triangle)) return true;
  return false;
}
