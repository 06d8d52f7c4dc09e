import { inputFault } from '../../kernel/base/fault.ts';
import { counted } from '../../kernel/base/wording.ts';
import { facetsOf } from '../../kernel/mesh/facets.ts';
import { cellBlocks, cornerCount, nodeCount, type CellBlock, type Mesh } from '../../kernel/mesh/mesh.ts';
import { boundaryFacets } from '../facetMarkers.ts';
import type { Tell } from '../writer.ts';
import { innerFacets } from './solidMesh.ts';

/** No group has it. */
const NO_ENTITY = -1;

function anticlockwise({ points }: Mesh, block: CellBlock): CellBlock {
  const corners = cornerCount(block);
  const nodes = new Int32Array(corners * block.entities.length);
  for (let cell = 0; cell < block.entities.length; cell++) {
    const own = block.nodes.subarray(block.nodesPerCell * cell, block.nodesPerCell * cell + corners);
    const span = (from: number, to: number, axis: number): number =>
      points[2 * own[to] + axis] - points[2 * own[from] + axis];
    // The product of the diagonals, which for a triangle are two of its edges.
    const twiceArea = span(0, 2, 0) * span(1, 3 % corners, 1) - span(0, 2, 1) * span(1, 3 % corners, 0);
    nodes.set(twiceArea < 0 ? own.toReversed() : own, corners * cell);
  }
  return { shape: block.shape, order: 1, nodesPerCell: corners, nodes, entities: block.entities };
}

/** A plane mesh from a file, as one of our own is: straight, anticlockwise, without unused nodes, and with lines all round. */
export function tidyPlane(file: Mesh, tell: Tell): Mesh {
  const given = cellBlocks(file).toSorted((a, b) => cornerCount(a) - cornerCount(b));
  if (given.some(({ shape }) => shape !== 'triangle' && shape !== 'quad'))
    throw inputFault('A plane mesh for OpenFOAM may hold only triangles and quads.');
  const cells = given.map((block) => anticlockwise(file, block));
  const turned = { ...file, blocks: [...cells, ...file.blocks.filter(({ shape }) => shape === 'line')] };
  const facets = facetsOf(turned);
  const { outer, unplaced } = boundaryFacets(turned);
  if (unplaced > 0) tell(`Left out: ${counted(unplaced, 'named line')} off the boundary.`);
  const inner = innerFacets(turned, facets);
  const folded = inner.find((facet) => facets.nodesOf(facet)[0] === facets.nodesOf(facets.across[facet])[0]);
  const flawed =
    2 * inner.length + outer.size < facets.count
      ? facets.across.findIndex((other, facet) => other < 0 && !outer.has(facet))
      : folded;
  if (flawed !== undefined) {
    const first = 2 * facets.nodesOf(flawed)[0];
    throw inputFault('Cells here are folded over or collapsed, which OpenFOAM cannot take.', {
      point: [...file.points.subarray(first, first + 2)],
    });
  }
  const nodes = Int32Array.from([...outer.keys()].flatMap((facet) => facets.nodesOf(facet)));
  const entities = Int32Array.from(outer.values(), (marker) => marker?.entity ?? NO_ENTITY);
  const numbers = new Int32Array(nodeCount(file));
  for (const block of cells) for (const node of block.nodes) numbers[node] = 1;
  const used = [...numbers.keys()].filter((node) => numbers[node]);
  used.forEach((node, index) => (numbers[node] = index));
  const blocks: CellBlock[] = [...cells, { shape: 'line', order: 1, nodesPerCell: 2, nodes, entities }];
  return {
    dimension: 2,
    points: new Float64Array(2 * used.length).map((_, i) => file.points[2 * used[i >> 1] + (i & 1)]),
    blocks: blocks.map((block) => ({ ...block, nodes: block.nodes.map((node) => numbers[node]) })),
    groups: file.groups,
  };
}
