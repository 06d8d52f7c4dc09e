import { latticeOf } from '../../kernel/mesh/topology.ts';
import { cellKind, HIGHEST_ORDER, lagrangeNodeCount, type CellKind } from '../reading/cellKind.ts';
import { placesAmong } from '../reading/nodeOrder.ts';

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

/**
 * SU2's high-order solver adds to a type 100 for each order of the cell above the first, and a multiple of 10,000 for the
 * order of the solution. A curved cell lists its nodes row by row, and layer by layer.
 */
export function su2KindOf(type: number): CellKind | undefined {
  const straight = SU2_KINDS.get(type % 100);
  const order = 1 + Math.floor((type % 10_000) / 100);
  if (!straight || order === 1) return straight;
  if (order > HIGHEST_ORDER || straight.shape === 'vertex') return undefined;
  const curved = cellKind(straight.shape, lagrangeNodeCount(straight.shape, order));
  const rows = latticeOf(curved).sort((a, b) => a[2] - b[2] || a[1] - b[1] || a[0] - b[0]);
  return cellKind(curved.shape, placesAmong(curved, rows));
}
