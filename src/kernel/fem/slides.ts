import type { Work } from '../base/work.ts';
import type { Model } from '../geometry/model.ts';
import { departure, endsAtCorners } from '../geometry/smoothSide.ts';
import { length, turnBetween } from '../math/plane.ts';
import { blockOf } from '../mesh/mesh.ts';
import { assembleLoad } from './assemble.ts';
import { NORMAL } from './coefficient.ts';
import { dofsOnEdges } from './fixings.ts';
import { value } from './form.ts';
import type { Constraints } from './reduction.ts';
import { dofsOf, type Space } from './space.ts';
import type { Tie } from './ties.ts';

/** In radians. Sides that turn by less are the facets of one curve, and a node between them slides on. */
const SLIDING_KINK = (20 * Math.PI) / 180;

/** The corners at which sliding edges meet at an angle, and so hold a node both ways. */
function kinksOf(model: Model, sliding: ReadonlySet<number>): Set<number> {
  const kinks = endsAtCorners(model).flatMap((ends, corner) => {
    const headings = ends.flatMap(({ edge, end }) =>
      sliding.has(edge) ? [departure(model.edges[edge], end).heading] : [],
    );
    const isKink = headings.some((own) => Math.abs(Math.sin(turnBetween(headings[0], own))) > Math.sin(SLIDING_KINK));
    return isKink ? corner : [];
  });
  return new Set(kinks);
}

function nodesAt({ edges, corners, tolerance }: Model, space: Space, sliding: ReadonlySet<number>, kinks: Set<number>) {
  const { perCell, indices } = dofsOf(space, 'line');
  const nodes = new Set<number>();
  for (const [line, edge] of blockOf(space.mesh, 'line').entities.entries()) {
    for (const [end, corner] of sliding.has(edge) ? [edges[edge].start, edges[edge].end].entries() : []) {
      const node = indices[perCell * line + end];
      const [x, y] = corners[corner];
      if (kinks.has(corner) && length(space.points[2 * node] - x, space.points[2 * node + 1] - y) <= 2 * tolerance)
        nodes.add(node);
    }
  }
  return nodes;
}

/**
 * Makes the vector of the first two unknown functions tangent to some edges at their nodes, by tying one component to the
 * other or by adding to `constraints`. A node's normal is ∮ φ n, so that an even pressure does no work on any sliding.
 */
export function* tieSlides(
  model: Model,
  space: Space,
  edges: readonly number[],
  { isFixed, values }: Constraints,
): Work<Map<number, Tie>> {
  const sliding = new Set(edges);
  const normals = yield* assembleLoad(
    [space, space],
    NORMAL.map((normal, axis) => ({
      over: 'lines',
      coefficients: model.edges.map((_, edge) => (sliding.has(edge) ? normal : undefined)),
      products: [{ test: value(axis) }],
    })),
  );
  const cornered = nodesAt(model, space, sliding, kinksOf(model, sliding));
  const followers = new Map<number, Tie>();
  for (const node of new Set(dofsOnEdges(space, edges))) {
    const [x, y] = [node, space.size + node];
    const size = length(normals[x], normals[y]);
    if (cornered.has(node) || size === 0) {
      isFixed[x] = isFixed[y] = 1;
      continue;
    }
    if (isFixed[x] && isFixed[y]) continue;
    const [leader, follower] =
      isFixed[x] || (!isFixed[y] && Math.abs(normals[x]) < Math.abs(normals[y])) ? [x, y] : [y, x];
    // A fixed component that is all but the normal one says the same again.
    if (Math.abs(normals[follower]) <= Math.sin(SLIDING_KINK) * size) continue;
    const sign = -normals[leader] / normals[follower];
    if (isFixed[leader]) [isFixed[follower], values[follower]] = [1, sign * values[leader]];
    else followers.set(follower, { leader, sign, offset: 0 });
  }
  return followers;
}
