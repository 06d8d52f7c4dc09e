import type { DelaunayEditor } from './delaunayEditor.ts';
import { NONE, next, previous } from './triangulation.ts';

/** Lists the edges that the line between two points crosses, as pairs of points. Returns a point in the way, or `NONE`. */
function listCrossings(editor: DelaunayEditor, start: number, end: number, crossed: number[]): number {
  const { triangulation } = editor;
  const { origin, twin } = triangulation;
  let spoke = triangulation.leaving[start];
  while (
    triangulation.turn(start, end, origin[next(spoke)]) >= 0 ||
    triangulation.turn(start, end, triangulation.apex(spoke)) < 0
  ) {
    spoke = triangulation.around(spoke);
  }
  if (triangulation.turn(start, end, triangulation.apex(spoke)) === 0) return triangulation.apex(spoke);
  for (let edge = next(spoke); ;) {
    if (editor.isKept(edge)) return origin[edge];
    crossed.push(origin[edge], origin[next(edge)]);
    const beyond = triangulation.apex(twin[edge]);
    if (beyond === end) return NONE;
    const side = triangulation.turn(start, end, beyond);
    if (side === 0) return beyond;
    edge = side > 0 ? next(twin[edge]) : previous(twin[edge]);
  }
}

/**
 * Makes an edge between two points that have none, by Sloan's method: it flips the crossing edges away, putting off
 * those whose quadrilateral is not yet convex. Returns `NONE`, or else, with nothing changed, a point that is in the way
 * or that ends a kept edge which is. The half-edges that may no longer be Delaunay are added to `disturbed`.
 */
export function recoverEdge(editor: DelaunayEditor, start: number, end: number, disturbed?: number[]): number {
  const { triangulation } = editor;
  const crossed: number[] = [];
  const obstacle = listCrossings(editor, start, end, crossed);
  if (obstacle !== NONE) return obstacle;
  for (let i = 0; i < crossed.length; i += 2) {
    const a = crossed[i];
    const b = crossed[i + 1];
    // Of the ends of a crossing edge only a point of the frame cannot be circled, and that comes after the outline's.
    const edge = editor.edgeBetween(Math.min(a, b), Math.max(a, b));
    if (!triangulation.canFlip(edge)) {
      crossed.push(a, b);
      continue;
    }
    const other = triangulation.twin[edge];
    const c = triangulation.apex(edge);
    const d = triangulation.apex(other);
    triangulation.flip(edge);
    disturbed?.push(edge, next(edge), previous(edge), other, next(other), previous(other));
    if (triangulation.turn(start, end, c) * triangulation.turn(start, end, d) < 0) crossed.push(c, d);
  }
  return NONE;
}
