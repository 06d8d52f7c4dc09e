import type { DelaunayEditor } from '../edit/delaunayEditor.ts';
import { NONE, next, previous, triangleOf, type Triangulation } from '../edit/triangulation.ts';

/** A move shorter than this share of the edges round a point gains nothing that can be seen. */
const SMALLEST_MOVE = 0.02;
/** A point with more neighbours than this is left where it is. */
const MOST_NEIGHBOURS = 32;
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

/** Whether every triangle from (x, y) to a ring of `count` points keeps its angles at 45° or more. */
function isWellShaped(ring: Float64Array, count: number, x: number, y: number): boolean {
  let ax = ring[2 * count - 2] - x;
  let ay = ring[2 * count - 1] - y;
  for (let i = 0; i < count; i++) {
    const bx = ring[2 * i] - x;
    const by = ring[2 * i + 1] - y;
    const a = ax * ax + ay * ay;
    const b = bx * bx + by * by;
    const dot = ax * bx + ay * by;
    const cross = ax * by - ay * bx;
    // Each cotangent is a dot product over the cross product, and must not pass 1.
    if (dot > cross || a - dot > cross || b - dot > cross) return false;
    ax = bx;
    ay = by;
  }
  return true;
}

/** Moves a point unless that spoils an angle. Returns whether it did. */
function moveWithCare(editor: DelaunayEditor, point: number, x: number, y: number): boolean {
  const mesh = editor.triangulation;
  const { points } = mesh;
  const homeX = points[2 * point];
  const homeY = points[2 * point + 1];
  const wanted = Math.min(COMFORTABLE, worstAround(mesh, point));
  points[2 * point] = x;
  points[2 * point + 1] = y;
  if (worstAround(mesh, point) > wanted) {
    editor.restoreAround(point);
    return true;
  }
  points[2 * point] = homeX;
  points[2 * point + 1] = homeY;
  return false;
}

/**
 * Laplacian smoothing of a range of free points, with flips where triangles come out obtuse. Only points marked in
 * `isRestless` are looked at, and a move marks the neighbours.
 */
export function relaxPoints(editor: DelaunayEditor, from: number, to: number, isRestless: Uint8Array): void {
  const { points, origin, twin, leaving } = editor.triangulation;
  const neighbours = new Int32Array(MOST_NEIGHBOURS);
  const ring = new Float64Array(2 * MOST_NEIGHBOURS);
  for (let point = from; point < to; point++) {
    if (!isRestless[point]) continue;
    isRestless[point] = 0;
    const x = points[2 * point];
    const y = points[2 * point + 1];
    let sumX = 0;
    let sumY = 0;
    let sumSquares = 0;
    let count = 0;
    const first = leaving[point];
    let spoke = first;
    do {
      const inward = previous(spoke);
      const neighbour = (neighbours[count] = origin[inward]);
      const dx = (ring[2 * count] = points[2 * neighbour] - x);
      const dy = (ring[2 * count + 1] = points[2 * neighbour + 1] - y);
      sumX += dx;
      sumY += dy;
      sumSquares += dx * dx + dy * dy;
      spoke = twin[inward];
    } while (++count < MOST_NEIGHBOURS && spoke !== first);
    if (spoke !== first || sumX * sumX + sumY * sumY < SMALLEST_MOVE * SMALLEST_MOVE * sumSquares * count) continue;

    if (isWellShaped(ring, count, sumX / count, sumY / count)) {
      points[2 * point] = x + sumX / count;
      points[2 * point + 1] = y + sumY / count;
    } else if (!moveWithCare(editor, point, x + sumX / count, y + sumY / count)) {
      continue;
    }
    for (let i = 0; i < count; i++) isRestless[neighbours[i]] = 1;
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
