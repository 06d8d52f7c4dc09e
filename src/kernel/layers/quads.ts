import type { DelaunayEditor } from '../edit/delaunayEditor.ts';
import { NONE, next, previous, triangleOf, type Triangulation } from '../edit/triangulation.ts';
import { length } from '../math/plane.ts';
import type { Gap } from './gap.ts';

/** A quad of a pipe stays whole up to the first angle; two other triangles make one only up to the second. */
const WIDEST_IN_PIPE = Math.cos((135 * Math.PI) / 180);
const WIDEST_ELSEWHERE = Math.cos((115 * Math.PI) / 180);
/** Of the Jacobians at a quad's corners, the least over the greatest. It leaves curving some room above its own limit. */
const LEAST_JACOBIAN = 0.33;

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

/** Whether the quad round a diagonal has no angle wider than a cosine, and is evenly enough shaped for a finite element. */
function isGoodQuad(mesh: Triangulation, diagonal: number, widest: number): boolean {
  const { points, origin, twin } = mesh;
  const other = twin[diagonal];
  let least = Infinity;
  let most = 0;
  for (let corner = 0; corner < 4; corner++) {
    // The sides of the quad in turn, each after the one before it.
    const half = corner < 2 ? diagonal : other;
    const side = corner % 2 === 0 ? next(half) : previous(half);
    const before = corner % 2 === 0 ? previous(twin[half]) : next(half);
    const at = 2 * origin[side];
    const backX = points[2 * origin[before]] - points[at];
    const backY = points[2 * origin[before] + 1] - points[at + 1];
    const onX = points[2 * origin[next(side)]] - points[at];
    const onY = points[2 * origin[next(side)] + 1] - points[at + 1];
    if (backX * onX + backY * onY < widest * length(backX, backY) * length(onX, onY)) return false;
    least = Math.min(least, onX * backY - onY * backX);
    most = Math.max(most, onX * backY - onY * backX);
  }
  return least > LEAST_JACOBIAN * most;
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
    if (!isGoodQuad(mesh, edge, widest)) return false;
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
