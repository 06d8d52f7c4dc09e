import { incidenceOf, sideFromTo } from './incidence.ts';
import { blockOf, nodeCount, type Mesh } from './mesh.ts';

/** For each line, the sides of the triangles along it, as `3 · cell + side`. On the boundary `right` is `NO_SIDE`. */
export interface LineSides {
  readonly left: Int32Array;
  readonly right: Int32Array;
}

export function lineSidesOf(
  mesh: Mesh,
  incidence = incidenceOf(blockOf(mesh, 'triangle').nodes, nodeCount(mesh)),
): LineSides {
  const { nodes, nodesPerCell } = blockOf(mesh, 'triangle');
  const lines = blockOf(mesh, 'line');
  const sidesFrom = (end: number): Int32Array =>
    lines.entities.map((_, line) => {
      const first = lines.nodesPerCell * line;
      return sideFromTo(incidence, nodes, nodesPerCell, lines.nodes[first + end], lines.nodes[first + 1 - end]);
    });
  return { left: sidesFrom(0), right: sidesFrom(1) };
}
