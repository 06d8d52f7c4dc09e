import { nodesOfCell } from '../../kernel/mesh/cellNodes.ts';
import type { Mesh } from '../../kernel/mesh/mesh.ts';

/** The file's own number for a cell of the highest dimension, or else its place among them, counted from 1. */
export function cellNumber(mesh: Mesh, cell: number): number {
  const { block, index } = nodesOfCell(mesh, cell);
  return block.numbers?.[index] ?? cell + 1;
}

export function nodeNumber(mesh: Mesh, node: number): number {
  return mesh.origin?.nodeNumbers[node] ?? node + 1;
}
