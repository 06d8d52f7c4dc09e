import { meanOfNodes, nodesOfCell } from '../mesh/cellNodes.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Spot } from './inspection.ts';

/** The place of some nodes, and the cells that are to blame there. */
export function spotAt(mesh: Mesh, nodes: readonly number[], cells: readonly number[] = []): Spot {
  const { points, dimension } = mesh;
  const center = meanOfNodes(mesh, nodes);
  const reach = (node: number): number => Math.hypot(...center.map((at, axis) => points[dimension * node + axis] - at));
  return { center, radius: nodes.reduce((most, node) => Math.max(most, reach(node)), 0), cells, nodes };
}

export function spotOfCells(mesh: Mesh, ...cells: number[]): Spot {
  return spotAt(mesh, [...new Set(cells.flatMap((cell) => [...nodesOfCell(mesh, cell).nodes]))], cells);
}
