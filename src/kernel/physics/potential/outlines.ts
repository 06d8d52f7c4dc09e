import { distance, type Point } from '../../math/plane.ts';

export function nearestOf(nodes: readonly Point[], point: Point): number {
  return nodes.reduce((best, node, i) => (distance(node, point) < distance(nodes[best], point) ? i : best), 0);
}

/** The indices of a closed run of nodes from one to another, both included. */
export function runOf(count: number, first: number, last: number, way: 1 | -1): number[] {
  const steps = (way * (last - first) + count) % count;
  return Array.from({ length: steps + 1 }, (_, step) => (first + way * step + count) % count);
}
