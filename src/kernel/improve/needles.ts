import { NONE, next, triangleOf, type Triangulation } from '../edit/triangulation.ts';
import { largestCosine } from '../mesh/triangles.ts';
import { isFree } from './widenAngles.ts';

/** The eye of a needle is an edge under this share of every other edge at both its ends. A stretched cell's never is. */
const EYE = 0.45;
/** A collapse leaves no angle wider than this, or than there was; what is too wide can be narrowed afterwards. */
const WIDEST = Math.cos((135 * Math.PI) / 180);

/** For each point, the squared length of its second shortest edge. */
function secondShortest(mesh: Triangulation): Float64Array {
  const { origin, face } = mesh;
  const shortest = new Float64Array(mesh.pointCount).fill(Infinity);
  const second = shortest.slice();
  for (let edge = 0; edge < 3 * mesh.triangleCount; edge++) {
    if (face[triangleOf(edge)] === NONE) continue;
    const point = origin[edge];
    const squared = mesh.squaredDistance(point, origin[next(edge)]);
    second[point] = Math.min(second[point], Math.max(shortest[point], squared));
    shortest[point] = Math.min(shortest[point], squared);
  }
  return second;
}

function mayCollapse(mesh: Triangulation, edge: number): boolean {
  const { points, origin } = mesh;
  const kept = origin[next(edge)];
  let [before, after] = [WIDEST, 1];
  for (let spoke = mesh.around(edge); spoke !== edge; spoke = mesh.around(spoke)) {
    const [b, c] = [origin[next(spoke)], mesh.apex(spoke)];
    before = Math.min(before, largestCosine(points, origin[edge], b, c));
    if (c !== kept) after = Math.min(after, mesh.turn(kept, b, c) > 0 ? largestCosine(points, kept, b, c) : -2);
  }
  return after >= before;
}

/** Collapses the eyes of needles, where `mayJoin` lets their ends become one. Returns the point that took each lost one in. */
export function collapseNeedles(
  mesh: Triangulation,
  mayJoin: (lost: number, kept: number) => boolean,
): Map<number, number> {
  const { origin, face } = mesh;
  const second = secondShortest(mesh);
  const heirs = new Map<number, number>();
  for (let edge = 0; edge < 3 * mesh.triangleCount; edge++) {
    const lost = origin[edge];
    const kept = origin[next(edge)];
    if (mesh.squaredDistance(lost, kept) >= EYE * EYE * Math.min(second[lost], second[kept])) continue;
    if (face[triangleOf(edge)] === NONE || !isFree(mesh, lost) || !mayJoin(lost, kept) || !mayCollapse(mesh, edge))
      continue;
    mesh.collapse(edge);
    heirs.set(lost, kept);
    // One collapse at a point is enough, and keeps the heirs from having heirs.
    second[kept] = 0;
  }
  return heirs;
}
