import { placeOnSide } from '../../../workers/cellPlace.ts';
import type { Curve } from '../../kernel/geometry/curve.ts';
import { clampedKnots } from '../../kernel/geometry/nurbs.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { blockOf, type Mesh } from '../../kernel/mesh/mesh.ts';
import { endToEnd } from './endToEnd.ts';
import { strandOf, type Strand } from './strands.ts';

/** By order: the weights of evenly spaced nodes in each inner Bézier control point, and what they add up to. */
const CONTROL_WEIGHTS: Record<number, readonly (readonly number[])[]> = {
  2: [[-1, 4, -1]],
  3: [
    [-5, 18, -9, 2],
    [2, -9, 18, -5],
  ],
  4: [
    [-13, 48, -36, 16, -3],
    [13, -64, 120, -64, 13],
    [-3, 16, -36, 48, -13],
  ],
};

/** The edge of a cell through its evenly spaced nodes, as an exact curve over 0 to 1. */
export function strandThrough(nodes: readonly Point[]): Strand {
  const degree = nodes.length - 1;
  const [from, to] = [nodes[0], nodes[degree]];
  const inner = (CONTROL_WEIGHTS[degree] ?? []).map((weights): Point => {
    const total = weights.reduce((sum, weight) => sum + weight);
    const along = (axis: number): number =>
      from[axis] + weights.reduce((sum, weight, k) => sum + weight * (nodes[k][axis] - from[axis]), 0) / total;
    return [along(0), along(1)];
  });
  const curve: Curve =
    degree === 1
      ? { kind: 'line', from, to }
      : { kind: 'nurbs', degree, knots: clampedKnots(degree + 1, degree), points: [from, ...inner, to] };
  return strandOf(curve, 0, 1);
}

const known = new WeakMap<Mesh, Map<number, Strand[]>>();

/** The sides of the cells along each edge of the model, in order. They lie off the true curve by many times a thin layer's height. */
export function meshSidesOf(mesh: Mesh): ReadonlyMap<number, readonly Strand[]> {
  let byEdge = known.get(mesh);
  if (byEdge) return byEdge;
  known.set(mesh, (byEdge = new Map()));
  const { nodes, nodesPerCell, order, entities } = blockOf(mesh, 'line');
  const linesByEdge = new Map([...new Set(entities)].map((edge): [number, number[]] => [edge, []]));
  entities.forEach((edge, line) => linesByEdge.get(edge)!.push(line));
  const strandOfLine = (line: number): Strand => {
    const points = Array.from({ length: nodesPerCell }, (_, step): Point => {
      const node = nodes[nodesPerCell * line + placeOnSide(2, order, 0, step)];
      return [mesh.points[2 * node], mesh.points[2 * node + 1]];
    });
    return strandThrough(points);
  };
  const [startOf, endOf] = [0, 1].map((end) => (line: number) => nodes[nodesPerCell * line + end]);
  for (const [edge, lines] of linesByEdge) byEdge.set(edge, endToEnd(lines, startOf, endOf).map(strandOfLine));
  return byEdge;
}
