import { cellKind, type CellKind } from '../reading/cellKind.ts';

/** SU2 numbers its cells as VTK does. */
export const SU2_KINDS: ReadonlyMap<number, CellKind> = new Map([
  [1, cellKind('vertex', 1)],
  [3, cellKind('line', 2)],
  [5, cellKind('triangle', 3)],
  [9, cellKind('quad', 4)],
  [10, cellKind('tetra', 4)],
  [12, cellKind('hexahedron', 8)],
  [13, cellKind('wedge', 6)],
  [14, cellKind('pyramid', 5)],
]);
