import { ALONE, facetsOf } from '../../src/kernel/mesh/facets.ts';
import { cellBlocks, cellCount, nodeCount, type CellBlock, type Mesh } from '../../src/kernel/mesh/mesh.ts';
import { centreOf, cornerNodes, endCorner, firstCorner } from './cellRings.ts';
import type { Vector } from './skin.ts';

// A set of cells, or of nodes, has a byte for each: 1 where it belongs.

export function eachCell(mesh: Mesh, visit: (block: CellBlock, index: number, cell: number) => void): void {
  let cell = 0;
  for (const block of cellBlocks(mesh))
    for (let index = 0; index < block.entities.length; index++) visit(block, index, cell++);
}

export function cornersOfCells(mesh: Mesh, cells: Uint8Array): Uint8Array {
  const corners = new Uint8Array(nodeCount(mesh));
  eachCell(mesh, (block, index, cell) => {
    if (!cells[cell]) return;
    const nodes = cornerNodes(block);
    for (let i = firstCorner(block, index), end = endCorner(block, index); i < end; i++) corners[nodes[i]] = 1;
  });
  return corners;
}

export function cellsAtCorners(mesh: Mesh, corners: Uint8Array): Uint8Array {
  const cells = new Uint8Array(cellCount(mesh));
  eachCell(mesh, (block, index, cell) => {
    const nodes = cornerNodes(block);
    for (let i = firstCorner(block, index), end = endCorner(block, index); i < end; i++)
      cells[cell] |= corners[nodes[i]];
  });
  return cells;
}

export const withNeighbours = (mesh: Mesh, cells: Uint8Array): Uint8Array =>
  cellsAtCorners(mesh, cornersOfCells(mesh, cells));

/** The cells that touch the boundary. */
export function outerLayer(mesh: Mesh): Uint8Array {
  const facets = facetsOf(mesh);
  const [onBoundary, corners] = [new Uint8Array(nodeCount(mesh)), new Int32Array(facets.mostCorners)];
  for (let facet = 0; facet < facets.count; facet++) {
    if (facets.across[facet] !== ALONE) continue;
    for (let i = facets.cornersOf(facet, corners) - 1; i >= 0; i--) onBoundary[corners[i]] = 1;
  }
  return cellsAtCorners(mesh, onBoundary);
}

/** How far along a direction a cell's centre lies. */
export function heightOf({ points, dimension }: Mesh, block: CellBlock, index: number, normal: Vector): number {
  let height = 0;
  for (let axis = 0; axis < 3; axis++)
    if (normal[axis] !== 0) height += normal[axis] * centreOf(points, dimension, block, index, axis);
  return height;
}
