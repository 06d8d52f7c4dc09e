import { cellBlocks, SHAPES, type CellBlock, type Mesh } from './mesh.ts';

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

/** The mean of a cell's corners. */
export function cellCentre(mesh: Mesh, cell: number): number[] {
  const { points, dimension } = mesh;
  const { block, nodes } = nodesOfCell(mesh, cell);
  const corners = nodes.subarray(0, SHAPES[block.shape].corners);
  return Array.from(
    { length: dimension },
    (_, axis) => corners.reduce((sum, node) => sum + points[dimension * node + axis], 0) / corners.length,
  );
}
