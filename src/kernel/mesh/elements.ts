import { cellBlocks, cellCount, type CellBlock, type ElementType, type Mesh } from './mesh.ts';

/** Whether the mesh is a structural model, whose cells of lower dimension are shells and beams, and no markers. */
export const isDeck = ({ origin }: Mesh): boolean => origin?.elementTypes !== undefined;

/** Of a cell of any block. Undefined outside decks, and for a cell that only shows a spring or the face of a surface. */
export function elementTypeAt({ origin }: Mesh, { types }: CellBlock, index: number): ElementType | undefined {
  return types && origin?.elementTypes?.[types[index]];
}

/** For each of the cells proper, its place in `origin.elementTypes`. Undefined outside decks. */
export function typesOfCells(mesh: Mesh): Int32Array | undefined {
  if (!isDeck(mesh)) return undefined;
  const all = new Int32Array(cellCount(mesh)).fill(-1);
  let first = 0;
  for (const { types, entities } of cellBlocks(mesh)) {
    if (types) all.set(types, first);
    first += entities.length;
  }
  return all;
}

/** 1 for each of the cells proper that has the role. Undefined where none has. */
export function cellsInRole(mesh: Mesh, role: ElementType['role']): Uint8Array | undefined {
  const hasRole = mesh.origin?.elementTypes?.map((type) => type.role === role);
  if (!hasRole?.includes(true)) return undefined;
  const types = typesOfCells(mesh)!;
  const flags = new Uint8Array(types.length);
  for (let cell = 0; cell < flags.length; cell++) if (hasRole[types[cell]]) flags[cell] = 1;
  return flags.includes(1) ? flags : undefined;
}
