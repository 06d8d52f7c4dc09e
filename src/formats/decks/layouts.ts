import { SHAPES, type CellShape } from '../../kernel/mesh/mesh.ts';

/** The order of an element's nodes. Each node is known by the corners that it lies between, as a mask of bits. */
export interface Layout {
  readonly shape: CellShape;
  readonly masks: readonly number[];
}

/** For each shape, the nodes after the corners: "13" is the middle of the edge from corner 1 to corner 3. */
export type NodeOrders = Partial<Record<CellShape, string>>;

const GMSH: NodeOrders = {
  line: '01',
  triangle: '01 12 02',
  quad: '01 12 23 03 0123',
  tetra: '01 12 02 03 23 13',
  pyramid: '01 03 04 12 14 23 24 34 0123',
  wedge: '01 02 03 12 14 25 34 35 45 0134 0235 1245',
  hexahedron: '01 03 04 12 15 23 26 37 45 47 56 67 0123 0145 0347 1256 2367 4567 01234567',
};

const COUNTS: Partial<Record<CellShape, readonly number[]>> = {
  vertex: [1],
  line: [2, 3],
  triangle: [3, 6],
  quad: [4, 8, 9],
  tetra: [4, 10],
  pyramid: [5, 13, 14],
  wedge: [6, 15, 18],
  hexahedron: [8, 20, 27],
};

/** The numbers of nodes that a deck's elements of a shape may have, rising. */
export const nodeCountsOf = (shape: CellShape): readonly number[] => COUNTS[shape] ?? [];

export const maskOf = (corners: readonly number[]): number => corners.reduce((mask, corner) => mask | (1 << corner), 0);

/** Corner lists from their digits, as in "012 031". */
export const cornerLists = (text: string): number[][] =>
  (text.match(/\d+/g) ?? []).map((word) => word.split('').map(Number));

/** All the nodes in their order, corners included. */
export const spelledLayout = (shape: CellShape, nodes: string): Layout => ({
  shape,
  masks: cornerLists(nodes).map(maskOf),
});

/** The corners, then the other nodes as `orders` has them, or else as Gmsh does. */
export function layoutOf(shape: CellShape, count: number, orders: NodeOrders = GMSH): Layout {
  const corners = Array.from({ length: SHAPES[shape].corners }, (_, corner) => corner).join(' ');
  return {
    shape,
    masks: spelledLayout(shape, `${corners} ${orders[shape] ?? GMSH[shape] ?? ''}`).masks.slice(0, count),
  };
}

/** For each node of `to`, its place in `from`. */
export const placesIn = (from: Layout, to: Layout): number[] => to.masks.map((mask) => from.masks.indexOf(mask));

/** A mask over the corners of one cell, as one over those of another, of which `corners` gives one for each. */
export function carriedMask(mask: number, corners: readonly number[]): number {
  return maskOf(corners.filter((_, corner) => mask & (1 << corner)));
}
