import type { DelaunayEditor } from '../edit/delaunayEditor.ts';
import { NONE, next, previous, triangleOf, type Triangulation } from '../edit/triangulation.ts';

/** A move shorter than this share of the edges round a point gains nothing that can be seen. */
const SMALLEST_MOVE = 0.01;
/** A move may make a point's worst triangle worse, for the good of the others, down to this squared sine: about 40°. */
const COMFORTABLE = 0.41;
/** The pattern search halves its stride this often, from a quarter of the shortest edge. */
const HALVINGS = 6;
const MOST_STRIDES = 40;
const HEADINGS = Array.from({ length: 8 }, (_, k) => [Math.cos((k * Math.PI) / 4), Math.sin((k * Math.PI) / 4)]);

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
export function worstAround(mesh: Triangulation, point: number): number {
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

/** Whether a point lies inside the domain and on no segment. */
export function isFree(mesh: Triangulation, point: number): boolean {
  const first = mesh.leaving[point];
  let spoke = first;
  do {
    if (mesh.segment[spoke] !== NONE) return false;
    spoke = mesh.around(spoke);
  } while (spoke !== first);
  return mesh.face[triangleOf(first)] !== NONE;
}

/**
 * Laplacian smoothing of a range of free points, keeping the mesh Delaunay. A move that would spoil an angle is not
 * made. Only points marked in `isRestless` are looked at, and a move marks the neighbours.
 */
export function relaxPoints(editor: DelaunayEditor, from: number, to: number, isRestless: Uint8Array): void {
  const mesh = editor.triangulation;
  const { points, origin, twin, leaving } = mesh;
  for (let point = from; point < to; point++) {
    if (!isRestless[point]) continue;
    isRestless[point] = 0;
    const x = points[2 * point];
    const y = points[2 * point + 1];
    let [sumX, sumY, sumSquares, count] = [0, 0, 0, 0];
    const first = leaving[point];
    let spoke = first;
    do {
      const dx = points[2 * origin[next(spoke)]] - x;
      const dy = points[2 * origin[next(spoke)] + 1] - y;
      sumX += dx;
      sumY += dy;
      sumSquares += dx * dx + dy * dy;
      count++;
      spoke = twin[previous(spoke)];
    } while (spoke !== first);
    if (sumX * sumX + sumY * sumY < SMALLEST_MOVE ** 2 * sumSquares * count) continue;

    points[2 * point] = x + sumX / count;
    points[2 * point + 1] = y + sumY / count;
    const after = worstAround(mesh, point);
    if (!(after >= COMFORTABLE)) {
      points[2 * point] = x;
      points[2 * point + 1] = y;
      if (!(after > Math.max(0, worstAround(mesh, point)))) continue;
      points[2 * point] = x + sumX / count;
      points[2 * point + 1] = y + sumY / count;
    }
    do {
      isRestless[origin[next(spoke)]] = 1;
      spoke = twin[previous(spoke)];
    } while (spoke !== first);
    // Angles of 45° or more leave none over 90°, and such triangles are Delaunay among themselves.
    if (after < 0.5) editor.restoreAround(point);
  }
}

/** Moves a free point to where its worst angle is largest, by pattern search, if that brings it to `wanted`. */
export function widenAngles(mesh: Triangulation, point: number, wanted: number): boolean {
  const { points } = mesh;
  const [homeX, homeY] = [points[2 * point], points[2 * point + 1]];
  let [x, y, best] = [homeX, homeY, worstAround(mesh, point)];
  let stride = Math.sqrt(mesh.squaredDistance(point, mesh.origin[next(mesh.leaving[point])])) / 4;
  for (let halvings = 0, strides = 0; halvings < HALVINGS && strides < MOST_STRIDES; strides++) {
    const before = best;
    for (const [dx, dy] of HEADINGS) {
      points[2 * point] = x + stride * dx;
      points[2 * point + 1] = y + stride * dy;
      const worst = worstAround(mesh, point);
      if (worst > best) [x, y, best] = [points[2 * point], points[2 * point + 1], worst];
    }
    if (best > before) continue;
    stride /= 2;
    halvings++;
  }
  points[2 * point] = best >= wanted ? x : homeX;
  points[2 * point + 1] = best >= wanted ? y : homeY;
  return best >= wanted;
}
