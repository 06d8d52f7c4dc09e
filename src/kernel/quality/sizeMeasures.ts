import type { CellFrame } from './cellFrame.ts';
import type { Skeleton } from './skeleton.ts';

const ROOT_THREE = Math.sqrt(3);

/** The area or volume of the regular cell with edges of 1. A polyhedron is compared with a cube. */
function unitContent({ shape, corners }: Skeleton): number {
  if (shape === 'triangle' || shape === 'wedge') return ROOT_THREE / 4;
  if (shape === 'polygon') return corners / (4 * Math.tan(Math.PI / corners));
  return shape === 'tetra' ? Math.SQRT2 / 12 : shape === 'pyramid' ? Math.SQRT2 / 6 : 1;
}

/** The edge of the regular cell of the same shape and the same area or volume. */
export function size(frame: CellFrame): number {
  const scaled = Math.abs(frame.content()) / unitContent(frame.skeleton);
  return frame.dimension === 3 ? Math.cbrt(scaled) : frame.dimension === 2 ? Math.sqrt(scaled) : scaled;
}

/** A quotient that is at its worst, not NaN, in a cell that has shrunk to nothing. */
export const over = (above: number, below: number): number => (below > 0 ? above / below : Infinity);

export function edgeRatio(frame: CellFrame): number {
  const { edges, edgeCount } = frame.skeleton;
  let least = Infinity;
  for (let i = 0; i < 2 * edgeCount; i += 2) least = Math.min(least, frame.squared(edges[i], edges[i + 1]));
  return frame.dimension < 2 ? NaN : Math.sqrt(over(frame.longestSquared(), least));
}

export function squaredEdges(frame: CellFrame): number {
  const { edges, edgeCount } = frame.skeleton;
  let sum = 0;
  for (let i = 0; i < 2 * edgeCount; i += 2) sum += frame.squared(edges[i], edges[i + 1]);
  return sum;
}

/** The perimeter of a plane cell, or the surface of a solid. */
function boundaryOf(frame: CellFrame): number {
  const { edges, edgeCount, faceCount } = frame.skeleton;
  let sum = 0;
  if (frame.dimension === 3) for (let face = 0; face < faceCount; face++) sum += frame.faceArea(face);
  else for (let i = 0; i < 2 * edgeCount; i += 2) sum += Math.sqrt(frame.squared(edges[i], edges[i + 1]));
  return sum;
}

/** Leaves a hexahedron's three principal axes, from the middle of one face to that of the opposite, in `normals`. */
export function principalAxes({ xyz: p, normals: axes }: CellFrame): Float64Array {
  for (let i = 0; i < 3; i++) {
    axes[i] = p[3 + i] + p[6 + i] + p[15 + i] + p[18 + i] - p[9 + i] - p[12 + i] - p[21 + i];
    axes[3 + i] = p[6 + i] + p[9 + i] + p[18 + i] + p[21 + i] - p[3 + i] - p[12 + i] - p[15 + i];
    axes[6 + i] = p[12 + i] + p[15 + i] + p[18 + i] + p[21 + i] - p[3 + i] - p[6 + i] - p[9 + i];
  }
  return axes;
}

export const squaredAt = (vectors: Float64Array, at: number): number =>
  vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2;

function squaredDiameter(frame: CellFrame): number {
  let most = 0;
  for (let a = 0; a < 3 * frame.skeleton.corners; a += 3)
    for (let b = 0; b < a; b += 3) most = Math.max(most, frame.squared(a, b));
  return most;
}

/** The perimeter or surface of the regular cell with edges of 1. */
function unitBoundary({ shape, corners }: Skeleton): number {
  if (shape === 'tetra' || shape === 'pyramid') return ROOT_THREE + corners - 4;
  return shape === 'wedge' ? 3 + ROOT_THREE / 2 : corners;
}

export function aspectRatio(frame: CellFrame): number {
  const { skeleton } = frame;
  if (frame.dimension < 2) return NaN;
  switch (skeleton.shape) {
    case 'hexahedron': {
      const axes = principalAxes(frame);
      const longest = Math.max(squaredAt(axes, 0), squaredAt(axes, 3), squaredAt(axes, 6));
      return Math.sqrt(over(longest, Math.min(squaredAt(axes, 0), squaredAt(axes, 3), squaredAt(axes, 6))));
    }
    case 'polyhedron': {
      const spread = Math.sqrt(squaredDiameter(frame) / 3) * boundaryOf(frame);
      return Math.max(1, over(spread, 6 * Math.abs(frame.content())));
    }
    default: {
      const spread = Math.sqrt(frame.longestSquared()) * boundaryOf(frame);
      return over(spread, (unitBoundary(skeleton) / unitContent(skeleton)) * Math.abs(frame.content()));
    }
  }
}

function tetraRadiusRatio(frame: CellFrame): number {
  const { vector } = frame;
  let x = 0;
  let y = 0;
  let z = 0;
  for (let i = 0; i < 3; i++) {
    const weight = frame.squared(0, 3 + 3 * i);
    frame.cross(0, 3 + 3 * ((i + 1) % 3), 3 + 3 * ((i + 2) % 3));
    x += weight * vector[0];
    y += weight * vector[1];
    z += weight * vector[2];
  }
  return over(Math.sqrt(x * x + y * y + z * z) * boundaryOf(frame), 108 * frame.content() ** 2);
}

export function radiusRatio(frame: CellFrame): number {
  switch (frame.skeleton.shape) {
    case 'triangle': {
      const product = Math.sqrt(frame.squared(0, 3) * frame.squared(3, 6) * frame.squared(6, 0));
      return over(product * boundaryOf(frame), 4 * frame.cross(0, 3, 6));
    }
    case 'quad': {
      const least = Math.min(frame.cross(0, 3, 9), frame.cross(3, 6, 0), frame.cross(6, 9, 3), frame.cross(9, 0, 6));
      return Math.sqrt(over(squaredEdges(frame) * squaredDiameter(frame), 8 * least));
    }
    case 'tetra':
      return tetraRadiusRatio(frame);
    default:
      return NaN;
  }
}
