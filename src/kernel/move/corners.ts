import { orientation } from '../math/predicates.ts';
import { cellBlocks, type Mesh } from '../mesh/mesh.ts';

/** Every corner of every cell of a linear mesh, as three nodes: its own, the next and the one before. */
export function cornerTriples(mesh: Mesh): Int32Array {
  const blocks = cellBlocks(mesh);
  const corners = new Int32Array(3 * blocks.reduce((count, block) => count + block.nodes.length, 0));
  let filled = 0;
  for (const { nodes, nodesPerCell } of blocks) {
    for (let first = 0; first < nodes.length; first += nodesPerCell) {
      for (let i = 0; i < nodesPerCell; i++) {
        corners[filled++] = nodes[first + i];
        corners[filled++] = nodes[first + ((i + 1) % nodesPerCell)];
        corners[filled++] = nodes[first + ((i + nodesPerCell - 1) % nodesPerCell)];
      }
    }
  }
  return corners;
}

/** The corner of a mesh that is nearest to folding. */
export interface WorstCorner {
  readonly node: number;
  /** In degrees. Infinite where the cell is not convex, or does not run anticlockwise. */
  readonly angle: number;
}

export function worstCorner(corners: Int32Array, points: Float64Array): WorstCorner {
  let node = 0;
  let leastCotangent = Infinity;
  for (let i = 0; i < corners.length; i += 3) {
    const x = points[2 * corners[i]];
    const y = points[2 * corners[i] + 1];
    const next = 2 * corners[i + 1];
    const last = 2 * corners[i + 2];
    const cross = orientation(x, y, points[next], points[next + 1], points[last], points[last + 1]);
    if (!(cross > 0)) return { node: corners[i], angle: Infinity };
    const dot = (points[next] - x) * (points[last] - x) + (points[next + 1] - y) * (points[last + 1] - y);
    if (dot >= leastCotangent * cross) continue;
    leastCotangent = dot / cross;
    node = corners[i];
  }
  return { node, angle: (Math.atan2(1, leastCotangent) * 180) / Math.PI };
}
