import { placeOnSide } from '../../../workers/cellPlace.ts';
import { distance, type Point } from '../../kernel/math/plane.ts';
import { nodesOfCell } from '../../kernel/mesh/cellNodes.ts';
import type { Mesh } from '../../kernel/mesh/mesh.ts';

/** Where the curved side of a quad passes through the straight side opposite. */
export interface Crossing {
  readonly cell: number;
  readonly point: Point;
  /** From there to the nearer end of the cell. */
  readonly reach: number;
  /** The sine of the angle between the two sides. */
  readonly steepness: number;
}

const SAMPLES = 200;
/** Keeps the search instant on any mesh. */
const MOST_CELLS = 500;

/** The point at `t`, from 0 to 1, of the polynomial through evenly spaced nodes. */
function pointAlong(nodes: readonly Point[], t: number): Point {
  const at = t * (nodes.length - 1);
  const weights = nodes.map((_, i) =>
    nodes.reduce((weight, _node, j) => (j === i ? weight : (weight * (at - j)) / (i - j)), 1),
  );
  const sum = (axis: number): number => nodes.reduce((total, node, i) => total + weights[i] * node[axis], 0);
  return [sum(0), sum(1)];
}

function crossingOf(mesh: Mesh, cell: number, side: number): Crossing | undefined {
  const { block, nodes } = nodesOfCell(mesh, cell);
  if (block.shape !== 'quad') return undefined;
  const pointOf = (place: number): Point => [mesh.points[2 * nodes[place]], mesh.points[2 * nodes[place] + 1]];
  const wall = Array.from({ length: block.order + 1 }, (_, step) => pointOf(placeOnSide(4, block.order, side, step)));
  const [a, b] = [pointOf((side + 2) % 4), pointOf((side + 3) % 4)];
  const depth = ([x, y]: Point): number => ((b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])) / distance(a, b);
  if (depth(wall[0]) <= 0 || depth(pointAlong(wall, 0.5)) >= 0) return undefined;
  for (let sample = 1, from = wall[0]; sample <= SAMPLES; sample++) {
    const to = pointAlong(wall, sample / SAMPLES);
    if (depth(to) < 0) {
      const drop = depth(from) - depth(to);
      const point = pointAlong(wall, (sample - 1 + depth(from) / drop) / SAMPLES);
      return { cell, point, reach: distance(point, wall[0]), steepness: drop / distance(from, to) };
    }
    from = to;
  }
  return undefined;
}

/** Of some invalid cells, the crossing that is easiest to see: in most thin cells the two sides are all but parallel. */
export function steepestCrossing(mesh: Mesh, cells: ArrayLike<number>): Crossing | undefined {
  const stride = Math.ceil(cells.length / MOST_CELLS);
  return Array.from(cells)
    .filter((_, index) => index % stride === 0)
    .flatMap((cell) => [0, 1, 2, 3].flatMap((side) => crossingOf(mesh, cell, side) ?? []))
    .toSorted((a, b) => b.steepness - a.steepness)[0];
}
