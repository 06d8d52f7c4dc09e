import { cornerCount, type CellBlock } from '../../src/kernel/mesh/mesh.ts';
import { edgeNodesOf, topologyOf } from '../../src/kernel/mesh/topology.ts';

const known = new WeakMap<CellBlock, number[][]>();

/** For each face of a block's cells, the positions of the nodes round its rim. A line has its nodes from end to end. */
export function ringsOf(block: CellBlock): number[][] {
  let rings = known.get(block);
  if (rings) return rings;
  const edges = edgeNodesOf(block);
  const side = (from: number, to: number): number[] => {
    const [start, , ...between] = edges.find(([a, b]) => (a === from && b === to) || (a === to && b === from))!;
    return [from, ...(start === from ? between : between.toReversed())];
  };
  const { faces } = topologyOf(block);
  if (block.shape === 'line') rings = [[...side(0, 1), 1]];
  else if (block.nodesPerCell === cornerCount(block)) rings = faces.map((face) => [...face]);
  else rings = faces.map((face) => face.flatMap((corner, i) => side(corner, face[(i + 1) % face.length])));
  known.set(block, rings);
  return rings;
}

/** The array that holds the corners of a block's cells. A polyhedron's come once for each face that they are on. */
export const cornerNodes = (block: CellBlock): Int32Array => block.faces?.nodes ?? block.nodes;

export function firstCorner({ faces, nodesPerCell }: CellBlock, index: number): number {
  return faces ? faces.faceStarts[faces.cellStarts[index]] : nodesPerCell * index;
}

export function endCorner(block: CellBlock, index: number): number {
  return block.faces ? firstCorner(block, index + 1) : block.nodesPerCell * index + cornerCount(block);
}

/** One coordinate of the mean of a cell's corners. */
export function centreOf(
  points: Float64Array,
  dimension: number,
  block: CellBlock,
  index: number,
  axis: number,
): number {
  if (axis >= dimension) return 0;
  const nodes = cornerNodes(block);
  const first = firstCorner(block, index);
  const end = endCorner(block, index);
  let sum = 0;
  for (let i = first; i < end; i++) sum += points[dimension * nodes[i] + axis];
  return sum / (end - first);
}
