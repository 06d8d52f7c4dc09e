import type { Affine, Point } from '../../kernel/math/plane.ts';
import { cross, scaled, type Vector } from '../vectors.ts';

/** An affine map of space: the images of the three axes, and of the origin. */
export type Frame = readonly [x: Vector, y: Vector, z: Vector, origin: Vector];

export const WORLD: Frame = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [0, 0, 0],
];

export function turned([x, y, z]: Frame, [a, b, c]: Vector): Vector {
  return [a * x[0] + b * y[0] + c * z[0], a * x[1] + b * y[1] + c * z[1], a * x[2] + b * y[2] + c * z[2]];
}

export function placed(frame: Frame, point: Vector): Vector {
  const [x, y, z] = turned(frame, point);
  return [x + frame[3][0], y + frame[3][1], z + frame[3][2]];
}

/** The map that applies `inner`, then `outer`. */
export function nested(inner: Frame, outer: Frame): Frame {
  return [turned(outer, inner[0]), turned(outer, inner[1]), turned(outer, inner[2]), placed(outer, inner[3])];
}

const unit = (vector: Vector): Vector => scaled(vector, 1 / Math.hypot(...vector));

/** An entity's own coordinate system, from its extrusion direction, by the reference's "arbitrary axis algorithm". */
export function objectFrame(extrusion: Vector): Frame {
  if (extrusion[0] === 0 && extrusion[1] === 0 && extrusion[2] >= 0) return WORLD;
  const z = unit(extrusion);
  const x = unit(cross(Math.abs(z[0]) < 1 / 64 && Math.abs(z[1]) < 1 / 64 ? WORLD[1] : WORLD[2], z));
  return [x, unit(cross(z, x)), z, WORLD[3]];
}

export const flat = (vector: Vector): Point => [vector[0], vector[1]];

/** The frame's x and y, seen from above. */
export const fromAbove = ([x, y, , origin]: Frame): Affine => [x[0], x[1], y[0], y[1], origin[0], origin[1]];
