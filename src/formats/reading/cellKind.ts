import type { CellShape } from '../../kernel/mesh/mesh.ts';

/** A kind of cell as a format lists it. Make one for each type, not for each cell. */
export interface CellKind {
  readonly shape: CellShape;
  readonly order: number;
  readonly nodesPerCell: number;
  /** For each node in Gmsh's order, its place in the file's list, which may be longer. */
  readonly taken: Int32Array;
}

/** The nodes of a complete Lagrange cell. */
export function lagrangeNodeCount(shape: CellShape, order: number): number {
  const n = order + 1;
  const counts: Partial<Record<CellShape, number>> = {
    vertex: 1,
    line: n,
    triangle: (n * (n + 1)) / 2,
    quad: n * n,
    tetra: (n * (n + 1) * (n + 2)) / 6,
    pyramid: (n * (n + 1) * (2 * n + 1)) / 6,
    wedge: (n * n * (n + 1)) / 2,
    hexahedron: n * n * n,
  };
  return counts[shape] ?? 0;
}

export const SERENDIPITY_NODES: Partial<Record<CellShape, number>> = {
  quad: 8,
  pyramid: 13,
  wedge: 15,
  hexahedron: 20,
};

/** As far as Gmsh goes. */
export const HIGHEST_ORDER = 10;

/** The order of a complete or a quadratic serendipity cell with so many nodes, if there is one. */
export function orderOf(shape: CellShape, nodesPerCell: number): number | undefined {
  if (shape === 'polygon' || shape === 'polyhedron') return 1;
  if (SERENDIPITY_NODES[shape] === nodesPerCell) return 2;
  for (let order = 1; order <= HIGHEST_ORDER; order++)
    if (lagrangeNodeCount(shape, order) === nodesPerCell) return order;
  return undefined;
}

/** `nodes` is a count where the file's order is Gmsh's, and else what `taken` is to be. */
export function cellKind(shape: CellShape, nodes: number | ArrayLike<number>): CellKind {
  const taken = typeof nodes === 'number' ? Int32Array.from({ length: nodes }, (_, i) => i) : Int32Array.from(nodes);
  const order = orderOf(shape, taken.length);
  if (order === undefined) throw new Error(`No ${shape} has ${taken.length} nodes.`);
  return { shape, order, nodesPerCell: taken.length, taken };
}

const FACE_KINDS = new Map<number, CellKind>();

/** A straight face: a vertex, a line, a triangle, a quad or a polygon, by its number of corners from 1. */
export function faceKind(corners: number): CellKind {
  let kind = FACE_KINDS.get(corners);
  if (!kind) {
    kind = cellKind((['vertex', 'line', 'triangle', 'quad'] as const)[corners - 1] ?? 'polygon', corners);
    if (corners <= 256) FACE_KINDS.set(corners, kind);
  }
  return kind;
}
