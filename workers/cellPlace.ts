import { distance, type Point } from '../src/kernel/math/plane.ts';
import { cellBlocks, SHAPES, type CellBlock, type Mesh } from '../src/kernel/mesh/mesh.ts';

/** The block that holds a cell of the mesh, and the cell's nodes. */
export function nodesOfCell(mesh: Mesh, cell: number): { block: CellBlock; nodes: Int32Array } {
  let within = cell;
  for (const block of cellBlocks(mesh)) {
    const { nodes, nodesPerCell, entities } = block;
    if (within < entities.length)
      return { block, nodes: nodes.subarray(nodesPerCell * within, nodesPerCell * (within + 1)) };
    within -= entities.length;
  }
  throw new RangeError(`The mesh has no cell ${cell}.`);
}

/** Which of a cell's nodes lies `step` of `order` steps along a side. */
export function placeOnSide(corners: number, order: number, side: number, step: number): number {
  return step === 0 ? side : step === order ? (side + 1) % corners : corners + side * (order - 1) + step - 1;
}

/** The middle of a cell, and the distance from there to its farthest corner. */
export function placeOfCell(mesh: Mesh, cell: number): { center: Point; radius: number } {
  const { block, nodes } = nodesOfCell(mesh, cell);
  const corners = Array.from(nodes.subarray(0, SHAPES[block.shape].corners), (node): Point => [
    mesh.points[2 * node],
    mesh.points[2 * node + 1],
  ]);
  const mean = (axis: number): number => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length;
  const center: Point = [mean(0), mean(1)];
  return { center, radius: Math.max(...corners.map((corner) => distance(center, corner))) };
}
