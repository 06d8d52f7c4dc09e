import { SHAPES, type CellBlock, type Mesh } from '../../kernel/mesh/mesh.ts';
import { latticeOf, type CellType } from '../../kernel/mesh/topology.ts';

/** For each node in Gmsh's order, its place in a format's list of lattice points; −1 where that lacks it. */
export function placesAmong(type: CellType, stations: readonly (readonly number[])[]): number[] {
  const places = new Map(stations.map(([i, j = 0, k = 0], place) => [`${i},${j},${k}`, place]));
  return latticeOf(type).map((node) => places.get(node.join()) ?? -1);
}

/** Rewrites a newly read block: node i of each cell becomes its node `taken[i]`. */
export function reorderNodes({ nodes, nodesPerCell }: CellBlock, taken: ArrayLike<number>): void {
  const given = new Int32Array(nodesPerCell);
  for (let first = 0; first < nodes.length; first += nodesPerCell) {
    for (let i = 0; i < nodesPerCell; i++) given[i] = nodes[first + i];
    for (let i = 0; i < nodesPerCell; i++) nodes[first + i] = given[taken[i]];
  }
}

/** The weight of each corner at a point of the reference cell, in a straight cell. */
export function cornerWeights({ shape, order }: CellType, node: readonly number[]): number[] {
  const [u, v, w] = node.map((index) => index / order);
  const square = (s: number, t: number): number[] => [(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t];
  const raised = (base: number[]): number[] => [1 - w, w].flatMap((share) => base.map((weight) => share * weight));
  if (shape === 'quad') return square(u, v);
  if (shape === 'hexahedron') return raised(square(u, v));
  if (shape === 'wedge') return raised([1 - u - v, u, v]);
  if (shape === 'pyramid') return [...square(u / (1 - w || 1), v / (1 - w || 1)).map((weight) => (1 - w) * weight), w];
  return [1 - u - v - w, u, v, w].slice(0, SHAPES[shape].corners);
}

const SAMPLED_CELLS = 32;

/** For some cells of a block, the summed squared distance of each of their nodes from a lattice point of the straight cell. */
function distancesFrom(block: CellBlock, { points, dimension }: Mesh, node: readonly number[]): Float64Array {
  const { nodes, nodesPerCell, entities } = block;
  const weights = cornerWeights(block, node);
  const distances = new Float64Array(nodesPerCell);
  for (let first = 0; first < nodes.length; first += nodesPerCell * Math.ceil(entities.length / SAMPLED_CELLS)) {
    for (let axis = 0; axis < dimension; axis++) {
      const at = (i: number): number => points[dimension * nodes[first + i] + axis];
      const wanted = weights.reduce((sum, weight, corner) => sum + weight * at(corner), 0);
      for (let i = 0; i < nodesPerCell; i++) distances[i] += (at(i) - wanted) ** 2;
    }
  }
  return distances;
}

/** How far a block's nodes lie from where straight cells would have them, as they are or after `reorderNodes`. */
export function misfitOf(block: CellBlock, mesh: Mesh, taken?: readonly number[]): number {
  return latticeOf(block).reduce((sum, node, i) => sum + distancesFrom(block, mesh, node)[taken?.[i] ?? i], 0);
}

/**
 * Where a format does not fix the order of a cell's further nodes, their positions tell: each is nearest to one point of
 * the straight cell's lattice. Gives what `reorderNodes` takes, or undefined where they do not pair off.
 */
export function orderByPosition(block: CellBlock, mesh: Mesh): number[] | undefined {
  const taken = latticeOf(block).map((node, own) => {
    const distances = distancesFrom(block, mesh, node);
    return own < SHAPES[block.shape].corners ? own : distances.indexOf(Math.min(...distances));
  });
  return new Set(taken).size === block.nodesPerCell && !taken.includes(-1) ? taken : undefined;
}
