import type { DelaunayEditor } from '../edit/delaunayEditor.ts';
import { NONE, next, previous, triangleOf, type Triangulation } from '../edit/triangulation.ts';
import type { Gap } from './gap.ts';

/** A quad of a pipe stays whole up to the first angle; two other triangles make one only up to the second. */
const WIDEST_IN_PIPE = Math.cos((135 * Math.PI) / 180);
const WIDEST_ELSEWHERE = Math.cos((115 * Math.PI) / 180);

/** The diagonal of the quad between two successive rungs, as a half-edge of the triangle on the first; else `NONE`. */
export function diagonalOf(editor: DelaunayEditor, rungs: readonly number[], at: number): number {
  const mesh = editor.triangulation;
  const base = editor.edgeBetween(rungs[at], rungs[at + 1]);
  if (base === NONE) return NONE;
  const isLeft = mesh.apex(base) === rungs[at + 2];
  if (!isLeft && mesh.apex(base) !== rungs[at + 3]) return NONE;
  const diagonal = isLeft ? next(base) : previous(base);
  const isWhole = mesh.segment[diagonal] === NONE && mesh.apex(mesh.twin[diagonal]) === rungs[isLeft ? at + 3 : at + 2];
  return isWhole ? diagonal : NONE;
}

function cosineAt(points: Float64Array, from: number, corner: number, to: number): number {
  const ax = points[2 * from] - points[2 * corner];
  const ay = points[2 * from + 1] - points[2 * corner + 1];
  const bx = points[2 * to] - points[2 * corner];
  const by = points[2 * to + 1] - points[2 * corner + 1];
  return bx * ay - by * ax > 0 ? (ax * bx + ay * by) / Math.sqrt((ax * ax + ay * ay) * (bx * bx + by * by)) : -1;
}

/** The cosine of the widest angle of the quad round a diagonal; −1 unless it is convex. */
function widestCosine(mesh: Triangulation, diagonal: number): number {
  const { points, origin, twin } = mesh;
  const a = origin[diagonal];
  const b = mesh.apex(twin[diagonal]);
  const c = origin[twin[diagonal]];
  const d = mesh.apex(diagonal);
  return Math.min(
    cosineAt(points, d, a, b),
    cosineAt(points, a, b, c),
    cosineAt(points, b, c, d),
    cosineAt(points, c, d, a),
  );
}

/**
 * For each triangle, its half-edge that is the diagonal of a quad, or `NONE`. The quads are those of the pipes, and any
 * two built triangles outside the pipes that make a good one.
 */
export function pairTriangles(gap: Gap, pipeDiagonals: readonly number[]): Int32Array {
  const { mesh } = gap;
  const diagonals = new Int32Array(mesh.triangleCount).fill(NONE);
  const isTaken = new Uint8Array(mesh.triangleCount);
  const pair = (edge: number, widest: number): boolean => {
    if (widestCosine(mesh, edge) < widest) return false;
    diagonals[triangleOf(edge)] = edge;
    diagonals[triangleOf(mesh.twin[edge])] = mesh.twin[edge];
    return true;
  };
  const take = (edge: number): void => void (isTaken[triangleOf(edge)] = isTaken[triangleOf(mesh.twin[edge])] = 1);
  for (const edge of pipeDiagonals) {
    pair(edge, WIDEST_IN_PIPE);
    take(edge);
  }
  for (let edge = 0; edge < 3 * mesh.triangleCount; edge++) {
    const other = mesh.twin[edge];
    if (other < edge || isTaken[triangleOf(edge)] || isTaken[triangleOf(other)] || mesh.segment[edge] !== NONE)
      continue;
    if (gap.isBuilt(edge) && gap.isBuilt(other) && pair(edge, WIDEST_ELSEWHERE)) take(edge);
  }
  return diagonals;
}
