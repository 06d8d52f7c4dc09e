import { DisjointSets } from '../math/disjointSets.ts';
import { cornerCount } from '../mesh/mesh.ts';
import type { Laid } from './lay.ts';
import { UNMATED } from './seams.ts';

export interface WeldedNodes {
  readonly points: Float64Array;
  /** For each node of the copies, the node that it is now. */
  readonly numbers: Int32Array;
  /** The nodes that are corners of cells, which come first. */
  readonly corners: number;
}

/** Nodes are joined only through mated lines, so the two faces of a crack that opens on a seam stay apart. */
export function weldNodes({ points, cells, lines }: Laid, mates: Int32Array): WeldedNodes {
  const total = points.length / 2;
  const sets = new DisjointSets(total);
  const { nodes, nodesPerCell } = lines;
  mates.forEach((mate, line) => {
    for (let slot = 0; mate !== UNMATED && slot < nodesPerCell; slot++) {
      const opposite = slot < 2 ? 1 - slot : nodesPerCell + 1 - slot;
      sets.join(nodes[nodesPerCell * line + slot], nodes[nodesPerCell * mate + opposite]);
    }
  });
  const isCorner = new Uint8Array(total);
  for (const block of cells) {
    const corners = cornerCount(block);
    for (let first = 0; first < block.nodes.length; first += block.nodesPerCell)
      for (let at = first; at < first + corners; at++) isCorner[block.nodes[at]] = 1;
  }
  const numbers = new Int32Array(total);
  const kept = new Float64Array(points.length);
  let count = 0;
  const numberAll = (flag: number): number => {
    for (let node = 0; node < total; node++) {
      if (isCorner[node] !== flag) continue;
      const root = sets.find(node);
      numbers[node] = root === node ? count++ : numbers[root];
      kept[2 * numbers[node]] = points[2 * root];
      kept[2 * numbers[node] + 1] = points[2 * root + 1];
    }
    return count;
  };
  const corners = numberAll(1);
  return { points: kept.slice(0, 2 * numberAll(0)), numbers, corners };
}
