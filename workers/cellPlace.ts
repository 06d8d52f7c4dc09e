import { distance, type Point } from '../src/kernel/math/plane.ts';
import { blockOf, type Mesh } from '../src/kernel/mesh/mesh.ts';
import { centroidOf } from '../src/kernel/mesh/triangles.ts';

/** The middle of a cell, and the distance from there to its farthest corner. */
export function placeOfCell(mesh: Mesh, cell: number): { center: Point; radius: number } {
  const { nodes, nodesPerCell } = blockOf(mesh, 'triangle');
  const corners = [0, 1, 2].map((k): Point => {
    const node = nodes[nodesPerCell * cell + k];
    return [mesh.points[2 * node], mesh.points[2 * node + 1]];
  });
  const center = centroidOf(mesh.points, { nodes, nodesPerCell }, cell);
  return { center, radius: Math.max(...corners.map((corner) => distance(center, corner))) };
}
