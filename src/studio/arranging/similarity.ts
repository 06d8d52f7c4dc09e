import { applyLinear, direction, type Affine, type Box, type Point } from '../../kernel/math/plane.ts';

/** The map with this linear part that leaves `still` in place. */
function about(still: Point, a: number, b: number, c: number, d: number): Affine {
  const [x, y] = applyLinear([a, b, c, d, 0, 0], still);
  return [a, b, c, d, still[0] - x, still[1] - y];
}

export function shiftBy([x, y]: Point): Affine {
  return [1, 0, 0, 1, x, y];
}

export function turnAbout(pivot: Point, degrees: number, factor = 1): Affine {
  const [cos, sin] = direction(degrees);
  return about(pivot, factor * cos, factor * sin, -factor * sin, factor * cos);
}

/** The reflection in the line through a point, at an angle from the x axis. */
export function mirrorIn(point: Point, degrees: number): Affine {
  const [cos, sin] = direction(2 * degrees);
  return about(point, cos, sin, sin, -cos);
}

export function middleOf([left, bottom, right, top]: Box): Point {
  return [(left + right) / 2, (bottom + top) / 2];
}

/** Anticlockwise from the bottom left. */
export function cornersOf([left, bottom, right, top]: Box): Point[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}
