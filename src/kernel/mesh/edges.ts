import { incidenceOf, NO_SIDE, sideFromTo } from './incidence.ts';
import { blockOf, nodeCount, type Mesh } from './mesh.ts';

/** The edges of a mesh of triangles, numbered. */
export interface Edges {
  readonly count: number;
  /** For each side, `3 · cell + side`, its edge. */
  readonly ofSide: Int32Array;
  /** For each side, the neighbour's side along the same edge, or `NO_SIDE`. */
  readonly across: Int32Array;
  /** For each line, its edge. */
  readonly ofLine: Int32Array;
}

export function edgesOf(mesh: Mesh): Edges {
  const { nodes, nodesPerCell, entities } = blockOf(mesh, 'triangle');
  const incidence = incidenceOf(nodes, nodeCount(mesh));
  const ofSide = new Int32Array(3 * entities.length).fill(-1);
  const across = new Int32Array(ofSide.length);
  let count = 0;
  for (let cell = 0; cell < entities.length; cell++) {
    for (let corner = 0; corner < 3; corner++) {
      const side = 3 * cell + corner;
      if (ofSide[side] >= 0) continue;
      const from = nodes[nodesPerCell * cell + corner];
      const to = nodes[nodesPerCell * cell + (corner === 2 ? 0 : corner + 1)];
      const other = sideFromTo(incidence, nodes, nodesPerCell, to, from);
      across[side] = other;
      ofSide[side] = count;
      if (other !== NO_SIDE) {
        across[other] = side;
        ofSide[other] = count;
      }
      count++;
    }
  }
  const lines = blockOf(mesh, 'line');
  const ofLine = lines.entities.map((_, line) => {
    const first = lines.nodesPerCell * line;
    return ofSide[sideFromTo(incidence, nodes, nodesPerCell, lines.nodes[first], lines.nodes[first + 1])];
  });
  return { count, ofSide, across, ofLine };
}
