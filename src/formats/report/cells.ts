import { nodesOfCell, type CellNodes } from '../../kernel/mesh/cellNodes.ts';
import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import type { Mesh } from '../../kernel/mesh/mesh.ts';

/** A cell of the highest dimension, with the file's own number for it, or else its place among them, counted from 1. */
export function cellAt(mesh: Mesh, cell: number): CellNodes & { readonly number: number } {
  const found = nodesOfCell(mesh, cell);
  return { ...found, number: found.block.numbers?.[found.index] ?? cell + 1 };
}

export function nodeNumber(mesh: Mesh, node: number): number {
  return mesh.origin?.nodeNumbers[node] ?? node + 1;
}

/** For each entity of a dimension, the names of the groups that it is in. */
export function groupNames(mesh: Mesh, dimension: number): Map<number, string[]> {
  const names = new Map<number, string[]>();
  for (const { name, kind, entities } of mesh.groups.filter((group) => group.dimension === dimension)) {
    if (kind === 'walls' || name === WHOLE_BOUNDARY) continue;
    for (const entity of entities) {
      if (!names.has(entity)) names.set(entity, []);
      names.get(entity)!.push(name);
    }
  }
  return names;
}
