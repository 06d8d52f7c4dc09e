import type { CellBlock } from './mesh.ts';

type Triangles = Pick<CellBlock, 'nodes' | 'nodesPerCell'>;

/** Twice the signed area within a triangle's corners. */
export function twiceAreaOf(points: Float64Array, { nodes, nodesPerCell }: Triangles, cell: number): number {
  const a = 2 * nodes[nodesPerCell * cell];
  const b = 2 * nodes[nodesPerCell * cell + 1];
  const c = 2 * nodes[nodesPerCell * cell + 2];
  return (
    (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
    (points[c] - points[a]) * (points[b + 1] - points[a + 1])
  );
}

/** The mean of a triangle's corners. */
export function centroidOf(points: Float64Array, { nodes, nodesPerCell }: Triangles, cell: number): [number, number] {
  const [a, b, c] = nodes.subarray(nodesPerCell * cell, nodesPerCell * cell + 3);
  return [
    (points[2 * a] + points[2 * b] + points[2 * c]) / 3,
    (points[2 * a + 1] + points[2 * b + 1] + points[2 * c + 1]) / 3,
  ];
}

/** The cosine of a triangle's largest angle. */
export function largestCosine(points: Float64Array, a: number, b: number, c: number): number {
  const abX = points[2 * b] - points[2 * a];
  const abY = points[2 * b + 1] - points[2 * a + 1];
  const bcX = points[2 * c] - points[2 * b];
  const bcY = points[2 * c + 1] - points[2 * b + 1];
  const caX = points[2 * a] - points[2 * c];
  const caY = points[2 * a + 1] - points[2 * c + 1];
  const ab = abX * abX + abY * abY;
  const bc = bcX * bcX + bcY * bcY;
  const ca = caX * caX + caY * caY;
  if (ab >= bc && ab >= ca) return -(bcX * caX + bcY * caY) / Math.sqrt(bc * ca);
  if (bc >= ca) return -(caX * abX + caY * abY) / Math.sqrt(ca * ab);
  return -(abX * bcX + abY * bcY) / Math.sqrt(ab * bc);
}
