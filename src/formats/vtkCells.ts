import type { CellBlock } from '../kernel/mesh/mesh.ts';
import { referenceCell } from '../kernel/mesh/reference.ts';
import type { CellTypes } from './cellTypes.ts';

/** Linear cells, quadratic ones, and from order 3 the Lagrange cells. */
export const VTK_TYPES: CellTypes = { line: [3, 21, 68, 68], triangle: [5, 22, 69, 69], quad: [9, 28, 70, 70] };

type Station = readonly [i: number, j: number];

/** The corners, then the sides each along its axis, then the inner nodes row by row. */
function vtkQuad(order: number): Station[] {
  const steps = Array.from({ length: order - 1 }, (_, step) => step + 1);
  return [
    [0, 0],
    [order, 0],
    [order, order],
    [0, order],
    ...steps.map((i): Station => [i, 0]),
    ...steps.map((j): Station => [order, j]),
    ...steps.map((i): Station => [i, order]),
    ...steps.map((j): Station => [0, j]),
    ...steps.flatMap((j) => steps.map((i): Station => [i, j])),
  ];
}

/** A block's nodes in VTK's order, which is Gmsh's for all but the quads from order 3. */
export function nodesForVtk({ shape, order, nodes, nodesPerCell }: CellBlock): Int32Array {
  if (shape !== 'quad' || order < 3) return nodes;
  const ours = referenceCell('quad').lattice(order);
  const taken = vtkQuad(order).map(([i, j]) => ours.findIndex((node) => node[1] === i && node[2] === j));
  return nodes.map((_, i) => nodes[i - (i % nodesPerCell) + taken[i % nodesPerCell]]);
}
