import { distance, type Point } from '../src/kernel/math/plane.ts';
import { nodesOfCell } from '../src/kernel/mesh/cellNodes.ts';
import type { Mesh } from '../src/kernel/mesh/mesh.ts';

/** Which of a cell's nodes lies `step` of `order` steps along a side. */
export function placeOnSide(corners: number, order: number, side: number, step: number): number {
  return step === 0 ? side : step === order ? (side + 1) % corners : corners + side * (order - 1) + step - 1;
}

export interface CellPlace {
  readonly center: Point;
  /** From the centre to the farthest node. */
  readonly radius: number;
  /** The spread of the nodes across the cell's length, its bend included. */
  readonly height: number;
}

export function placeOfCell(mesh: Mesh, cell: number): CellPlace {
  const { corners: cornerNodes, nodes } = nodesOfCell(mesh, cell);
  const points = Array.from(nodes, (node): Point => [mesh.points[2 * node], mesh.points[2 * node + 1]]);
  const mean = (axis: number): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  const center: Point = [mean(0), mean(1)];
  const corners = cornerNodes.length;
  const heights = points.slice(0, corners).map((from, side) => {
    const to = points[(side + 1) % corners];
    const across = points.map(([x, y]) => (y - from[1]) * (to[0] - from[0]) - (x - from[0]) * (to[1] - from[1]));
    return (Math.max(...across) - Math.min(...across)) / distance(from, to);
  });
  return {
    center,
    radius: Math.max(...points.map((point) => distance(center, point))),
    height: Math.min(...heights.filter(Number.isFinite)),
  };
}

/** A view of a cell takes in this many times its reach, or for a stretched one this many times its height. */
const CONTEXT = { radii: 5, heights: 12 };

/** How much to show around a cell's centre, so that the cell can be seen. */
export function reachAround({ radius, height }: Omit<CellPlace, 'center'>): number {
  return Math.min(CONTEXT.radii * radius, CONTEXT.heights * height || Infinity);
}
