import { nearestOnPiece, tangentAt } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import { length, type Point } from '../math/plane.ts';
import { blockOf } from '../mesh/mesh.ts';
import type { Constraints } from './reduction.ts';
import { dofsOf, type Space } from './space.ts';
import type { Tie } from './ties.ts';

/** The sine of 20°. Sides that turn by less are the facets of one curve, and a node between them slides on. */
const KINK = Math.sin(Math.PI / 9);
/** A tangent is taken this share inside its line, since at the very end a curve may have a kink or no speed. */
const INSET = 1e-9;

/** For each node on some edges, the unit tangents there of the true curves of its lines. */
function tangentsAtNodes(model: Model, space: Space, edges: ReadonlySet<number>): Map<number, Point[]> {
  const { entities, parameters } = blockOf(space.mesh, 'line');
  const { perCell, indices } = dofsOf(space, 'line');
  const placeOf = (node: number): Point => [space.points[2 * node], space.points[2 * node + 1]];
  const tangents = new Map<number, Point[]>();
  for (const [line, edge] of entities.entries()) {
    if (!edges.has(edge)) continue;
    const { curve } = model.edges[edge];
    const [from, to] = parameters!.subarray(2 * line, 2 * line + 2);
    const nodes = indices.subarray(perCell * line, perCell * (line + 1));
    const ends = [from + INSET * (to - from), to + INSET * (from - to)];
    for (const [slot, node] of nodes.entries()) {
      const t = ends[slot] ?? nearestOnPiece(curve, from, to, placeOf(nodes[0]), placeOf(nodes[1]), placeOf(node));
      const [x, y] = tangentAt(curve, t);
      tangents.set(node, [...(tangents.get(node) ?? []), [x / length(x, y), y / length(x, y)]]);
    }
  }
  return tangents;
}

/** The unit mean of directions that may run either way, unless they meet at a kink. */
function meanOf([first, ...rest]: readonly Point[]): Point | undefined {
  let [x, y] = first;
  for (const [dx, dy] of rest) {
    if (Math.abs(first[0] * dy - first[1] * dx) > KINK) return undefined;
    const way = Math.sign(first[0] * dx + first[1] * dy);
    [x, y] = [x + way * dx, y + way * dy];
  }
  return [x / length(x, y), y / length(x, y)];
}

/**
 * Makes the vector of the first two unknown functions tangent to some edges at their nodes, by tying one component to the
 * other or by adding to `constraints`. The tangents are the true curve's: with those of the cells, a ring could not turn.
 */
export function tieSlides(
  model: Model,
  space: Space,
  edges: readonly number[],
  { isFixed, values }: Constraints,
): Map<number, Tie> {
  const followers = new Map<number, Tie>();
  for (const [node, tangents] of tangentsAtNodes(model, space, new Set(edges))) {
    const dofs = [node, space.size + node];
    const tangent = meanOf(tangents);
    if (!tangent) isFixed[dofs[0]] = isFixed[dofs[1]] = 1;
    const fixed = [0, 1].filter((axis) => isFixed[dofs[axis]]);
    if (!tangent || fixed.length === 2) continue;
    const leading = fixed.at(0) ?? +(Math.abs(tangent[1]) > Math.abs(tangent[0]));
    // A fixed component that is all but the normal one says the same again.
    if (Math.abs(tangent[leading]) <= KINK) continue;
    const [leader, follower, sign] = [dofs[leading], dofs[1 - leading], tangent[1 - leading] / tangent[leading]];
    if (isFixed[leader]) [isFixed[follower], values[follower]] = [1, sign * values[leader]];
    else followers.set(follower, { leader, sign, offset: 0 });
  }
  return followers;
}
