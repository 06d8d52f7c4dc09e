import { cross, dot, minus, plus, unit, type Vector } from '../vectors.ts';

/** A right-handed frame of unit axes. */
export interface Frame {
  readonly origin: Vector;
  readonly axes: readonly [Vector, Vector, Vector];
}

const DEGREE = Math.PI / 180;

/** Exact at right angles, so that turned parts meet and flat ones stay flat. */
function sine(degrees: number): number {
  const value = Math.sin(degrees * DEGREE);
  return degrees % 90 === 0 ? Math.round(value) : value;
}

const cosine = (degrees: number): number => sine(degrees + 90);

/** The frame with this z axis, whose xz plane holds `towardX`. Undefined where the two are parallel. */
export function frameAbout(origin: Vector, alongZ: Vector, towardX: Vector): Frame | undefined {
  const [z, y] = [unit(alongZ), unit(cross(alongZ, towardX))];
  return z && y && { origin, axes: [cross(y, z), y, z] };
}

export function fromFrame({ origin, axes }: Frame, [x, y, z]: Vector): Vector {
  return plus(plus(plus(origin, axes[0], x), axes[1], y), axes[2], z);
}

export const fromCylindrical = ([radius, degrees, z]: Vector): Vector => [
  radius * cosine(degrees),
  radius * sine(degrees),
  z,
];

/** `polar` is measured from the z axis. */
export function fromSpherical(radius: number, polar: number, azimuth: number): Vector {
  return fromCylindrical([radius * sine(polar), azimuth, radius * cosine(polar)]);
}

/** Rodrigues's formula, about a unit axis through `centre`. */
export function turnedAbout(point: Vector, centre: Vector, axis: Vector, degrees: number): Vector {
  const arm = minus(point, centre);
  const across = plus(arm, axis, -dot(arm, axis));
  return plus(plus(point, across, cosine(degrees) - 1), cross(axis, arm), sine(degrees));
}
