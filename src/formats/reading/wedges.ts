import { mirrorOf } from '../../kernel/mesh/topology.ts';
import { reorderNodes } from './nodeOrder.ts';
import type { MeshFile } from './reader.ts';

const REWOUND =
  'Most wedges are wound against the convention, as some programs write them, so all are read that way round.';

/** Above zero where the first three corners run anticlockwise as seen from the other three. */
function winding(points: Float64Array, nodes: Int32Array, first: number): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    let normal = 0;
    let rise = 0;
    for (let i = 0; i < 3; i++) {
      const from = 3 * nodes[first + i];
      const to = 3 * nodes[first + ((i + 1) % 3)];
      const origin = 3 * nodes[first];
      normal += (points[from + u] - points[origin + u]) * (points[to + v] - points[origin + v]);
      normal -= (points[from + v] - points[origin + v]) * (points[to + u] - points[origin + u]);
      rise += points[3 * nodes[first + 3 + i] + axis] - points[from + axis];
    }
    sum += normal * rise;
  }
  return sum;
}

/**
 * VTK and SU2 files hold wedges in both windings. This takes the one that most wedges of a block have for the file's,
 * and rewrites a newly read mesh to suit, so that only the odd ones out are inverted.
 */
export function settleWedges(file: MeshFile): MeshFile {
  const { points, blocks } = file.mesh;
  let { notes } = file;
  for (const block of blocks.filter(({ shape }) => shape === 'wedge')) {
    const { nodes, nodesPerCell } = block;
    let votes = 0;
    for (let first = 0; first < nodes.length; first += nodesPerCell) votes += Math.sign(winding(points, nodes, first));
    if (votes >= 0) continue;
    reorderNodes(block, mirrorOf(block));
    notes = [...file.notes, REWOUND];
  }
  return { ...file, notes };
}
