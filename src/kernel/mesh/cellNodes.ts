import { cellBlocks, cornerCount, type CellBlock, type Mesh } from './mesh.ts';

export interface CellNodes {
  readonly block: CellBlock;
  /** The cell's place in its block. */
  readonly index: number;
  /** Corners first. A polyhedron's are those of its faces, each once. */
  readonly nodes: Int32Array;
  readonly corners: Int32Array;
}

/** The nodes of a cell of any block. */
export function nodesInBlock(block: CellBlock, index: number): CellNodes {
  const { faces, nodesPerCell } = block;
  if (faces) {
    const { cellStarts, faceStarts } = faces;
    const all = faces.nodes.subarray(faceStarts[cellStarts[index]], faceStarts[cellStarts[index + 1]]);
    const nodes = Int32Array.from(new Set(all));
    return { block, index, nodes, corners: nodes };
  }
  const nodes = block.nodes.subarray(nodesPerCell * index, nodesPerCell * (index + 1));
  return { block, index, nodes, corners: nodes.subarray(0, cornerCount(block)) };
}

/** The block that holds a cell of the mesh, and the cell's nodes. */
export function nodesOfCell(mesh: Mesh, cell: number): CellNodes {
  let within = cell;
  for (const block of cellBlocks(mesh)) {
    if (within < block.entities.length) return nodesInBlock(block, within);
    within -= block.entities.length;
  }
  throw new RangeError(`The mesh has no cell ${cell}.`);
}

/** The mean of some nodes. */
export function meanOfNodes({ points, dimension }: Mesh, nodes: Iterable<number>): number[] {
  const all = [...nodes];
  return Array.from(
    { length: dimension },
    (_, axis) => all.reduce((sum, node) => sum + points[dimension * node + axis], 0) / all.length,
  );
}

/** The mean of a cell's corners. */
export function cellCentre(mesh: Mesh, cell: number): number[] {
  return meanOfNodes(mesh, nodesOfCell(mesh, cell).corners);
}
