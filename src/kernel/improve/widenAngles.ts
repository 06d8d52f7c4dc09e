import { NONE, next, previous, triangleOf, type Triangulation } from '../edit/triangulation.ts';
import { searchPosition } from './patternSearch.ts';

/** The squared sine of a triangle's smallest angle, negative if it is inverted. It needs no root and no arc function. */
export function squaredSine(points: Float64Array, a: number, b: number, c: number): number {
  const abX = points[2 * b] - points[2 * a];
  const abY = points[2 * b + 1] - points[2 * a + 1];
  const acX = points[2 * c] - points[2 * a];
  const acY = points[2 * c + 1] - points[2 * a + 1];
  const ab = abX * abX + abY * abY;
  const ac = acX * acX + acY * acY;
  const bc = (acX - abX) * (acX - abX) + (acY - abY) * (acY - abY);
  const cross = abX * acY - abY * acX;
  return (cross * Math.abs(cross)) / Math.max(ab * ac, ab * bc, ac * bc);
}

/** The least `squaredSine` of the triangles round a point. */
function worstAround(mesh: Triangulation, point: number): number {
  const { points, origin, twin } = mesh;
  const first = mesh.leaving[point];
  let worst = 1;
  let spoke = first;
  do {
    worst = Math.min(worst, squaredSine(points, point, origin[next(spoke)], origin[previous(spoke)]));
    spoke = twin[previous(spoke)];
  } while (spoke !== first);
  return worst;
}

/** Whether a point lies inside the domain, on no segment and at no corner of the model. */
export function isFree(mesh: Triangulation, point: number): boolean {
  if (point < mesh.cornerCount) return false;
  const first = mesh.leaving[point];
  let spoke = first;
  do {
    if (mesh.segment[spoke] !== NONE) return false;
    spoke = mesh.around(spoke);
  } while (spoke !== first);
  return mesh.face[triangleOf(first)] !== NONE;
}

/** Moves a free point to where its worst angle is largest, by pattern search, if that brings it to `wanted`. */
export function widenAngles(mesh: Triangulation, point: number, wanted: number): boolean {
  const stride = Math.sqrt(mesh.squaredDistance(point, mesh.origin[next(mesh.leaving[point])])) / 4;
  return searchPosition(mesh.points, point, stride, () => worstAround(mesh, point), wanted);
}
