import { SHAPES, type CellShape } from '../../kernel/mesh/mesh.ts';
import type { CellType } from '../../kernel/mesh/topology.ts';
import { cellKind, lagrangeNodeCount, SERENDIPITY_NODES, type CellKind } from '../reading/cellKind.ts';

type Types = Partial<Record<CellShape, readonly number[]>>;

/** By order, from 1. */
const COMPLETE: Types = {
  vertex: [15],
  line: [1, 8, 26, 27, 28, 62, 63, 64, 65, 66],
  triangle: [2, 9, 21, 23, 25, 42, 43, 44, 45, 46],
  quad: [3, 10, 36, 37, 38, 47, 48, 49, 50, 51],
  tetra: [4, 11, 29, 30, 31, 71, 72, 73, 74, 75],
  pyramid: [7, 14, 118, 119, 120, 121, 122, 123, 124],
  wedge: [6, 13, 90, 91, 106, 107, 108, 109, 110],
  hexahedron: [5, 12, 92, 93, 94, 95, 96, 97, 98],
};

/** Cells with nodes on their edges alone. By order, from 2. */
const INCOMPLETE: Types = {
  triangle: [9, 20, 22, 24, 52, 53, 54, 55, 56],
  quad: [16, 39, 40, 41, 57, 58, 59, 60, 61],
  tetra: [11, 137, 32, 33, 79, 80, 81, 82, 83],
  pyramid: [19, 125, 126, 127, 128, 129, 130, 131],
  wedge: [18, 111, 112, 113, 114, 115, 116, 117],
  hexahedron: [17, 99, 100, 101, 102, 103, 104, 105],
};

const EDGES: Partial<Record<CellShape, number>> = {
  triangle: 3,
  quad: 4,
  tetra: 6,
  pyramid: 8,
  wedge: 9,
  hexahedron: 12,
};

export interface ElementType {
  readonly kind: CellKind;
  readonly dimension: number;
  /** As the file lists them. More than the kind has, where an incomplete cell above order 2 is taken by its corners. */
  readonly nodes: number;
}

function findType(type: number): ElementType | undefined {
  for (const shape of Object.keys(COMPLETE) as CellShape[]) {
    const { dimension, corners } = SHAPES[shape];
    const order = COMPLETE[shape]!.indexOf(type) + 1;
    const between = (INCOMPLETE[shape]?.indexOf(type) ?? -1) + 1;
    if (order === 0 && between === 0) continue;
    const nodes = order > 0 ? lagrangeNodeCount(shape, order) : corners + between * EDGES[shape]!;
    return { kind: cellKind(shape, order > 0 || between === 1 ? nodes : corners), dimension, nodes };
  }
  return undefined;
}

export const ELEMENT_TYPES: readonly (ElementType | undefined)[] = Array.from({ length: 138 }, (_, type) =>
  findType(type),
);

export const MOST_NODES = lagrangeNodeCount('hexahedron', 9);

export function gmshTypeOf({ shape, order, nodesPerCell }: CellType): number | undefined {
  return order === 2 && nodesPerCell === SERENDIPITY_NODES[shape]
    ? INCOMPLETE[shape]![0]
    : COMPLETE[shape]?.[order - 1];
}
