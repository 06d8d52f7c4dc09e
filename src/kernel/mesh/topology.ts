import { cornerCount, SHAPES, type CellBlock, type CellShape } from './mesh.ts';

/** All that decides which nodes a cell has. */
export type CellType = Pick<CellBlock, 'shape' | 'order' | 'nodesPerCell'>;
type Lists = readonly (readonly number[])[];

/** The parts of a shape of cell, by its corners, in Gmsh's order. */
export interface Topology {
  readonly edges: Lists;
  /** Anticlockwise as seen from outside. A plane cell is its own face. */
  readonly faces: Lists;
  /** What it shares with its neighbours: a solid's faces, a plane cell's edges, a line's ends. */
  readonly facets: Lists;
}

const lists = (text: string): number[][] => text.split(' ').map((word) => Array.from(word, Number));

function solid(edges: string, faces: string): Topology {
  return { edges: lists(edges), faces: lists(faces), facets: lists(faces) };
}

function ring(corners: number): Topology {
  const edges = Array.from({ length: corners }, (_, i) => [i, (i + 1) % corners]);
  return { edges, faces: [edges.map(([start]) => start)], facets: edges };
}

const NOTHING: Topology = { edges: [], faces: [], facets: [] };

const TOPOLOGIES: Record<Exclude<CellShape, 'polygon'>, Topology> = {
  vertex: NOTHING,
  line: { edges: [[0, 1]], faces: [], facets: [[0], [1]] },
  triangle: ring(3),
  quad: ring(4),
  tetra: solid('01 12 20 30 32 31', '021 013 032 312'),
  pyramid: solid('01 03 04 12 14 23 24 34', '014 304 124 234 0321'),
  wedge: solid('01 02 03 12 14 25 34 35 45', '021 345 0143 0352 1254'),
  hexahedron: solid('01 03 04 12 15 23 26 37 45 47 56 67', '0321 0154 0473 1265 2376 4567'),
  polyhedron: NOTHING,
};

/** Polyhedra have none in common: their block lists the faces of each. */
export function topologyOf(type: Pick<CellBlock, 'shape' | 'nodesPerCell'>): Topology {
  return type.shape === 'polygon' ? ring(type.nodesPerCell) : TOPOLOGIES[type.shape];
}

const UNIT_CORNERS: Partial<Record<CellShape, Lists>> = {
  vertex: lists('000'),
  line: lists('000 100'),
  triangle: lists('000 100 010'),
  quad: lists('000 100 110 010'),
  tetra: lists('000 100 010 001'),
  pyramid: lists('000 100 110 010 001'),
  wedge: lists('000 100 010 001 101 011'),
  hexahedron: lists('000 100 110 010 001 101 111 011'),
};

/** By how much the order of the nodes inside a cell is less than the cell's. */
const INSET = { line: 2, triangle: 3, quad: 2, tetra: 4, pyramid: 3, hexahedron: 2 };
type Nested = keyof typeof INSET;

function innerLattice(shape: CellShape, order: number): number[][] {
  if (shape === 'wedge') {
    const heights = order < 2 ? [] : fullLattice('line', order - 2);
    return innerLattice('triangle', order).flatMap(([i, j]) => heights.map(([k]) => [i, j, k + 1]));
  }
  const { dimension } = SHAPES[shape];
  return fullLattice(shape, order - INSET[shape as Nested]).map((node) =>
    node.map((index, axis) => (axis < dimension ? index + 1 : 0)),
  );
}

const faceShape = (face: readonly number[]): CellShape => (face.length === 3 ? 'triangle' : 'quad');

/** Where a node of an edge's or a face's own lattice lies in the cell's. */
function placed(shape: CellShape, order: number, part: readonly number[], [i, j]: readonly number[]): number[] {
  const [origin, first, last] = [part[0], part[1], part.at(-1)!].map((corner) => UNIT_CORNERS[shape]![corner]);
  return origin.map((at, axis) => order * at + i * (first[axis] - at) + j * (last[axis] - at));
}

function fullLattice(shape: CellShape, order: number): number[][] {
  if (order <= 0 || shape === 'vertex') return order < 0 ? [] : [[0, 0, 0]];
  const { edges, faces } = topologyOf({ shape, nodesPerCell: 0 });
  const { dimension } = SHAPES[shape];
  const steps = Array.from({ length: order - 1 }, (_, step) => [step + 1, 0]);
  return [
    ...UNIT_CORNERS[shape]!.map((corner) => corner.map((at) => order * at)),
    ...edges.flatMap((edge) => steps.map((step) => placed(shape, order, edge, step))),
    ...faces.flatMap((face) => innerLattice(faceShape(face), order).map((node) => placed(shape, order, face, node))),
    ...(dimension === 3 ? innerLattice(shape, order) : []),
  ];
}

/**
 * Three whole numbers for each node, in Gmsh's order: its reference coordinates times the order. The reference cells have
 * their first corner at the origin and unit edges along the axes; a pyramid's apex is above that corner. Not for polygons
 * and polyhedra.
 */
export function latticeOf({ shape, order, nodesPerCell }: CellType): number[][] {
  return fullLattice(shape, order).slice(0, nodesPerCell);
}

/** Finds nodes by their place in the lattice; those that a serendipity cell lacks are left out. */
function nodesAt(type: CellType, places: Lists): number[] {
  const numbers = new Map(latticeOf(type).map((node, index) => [node.join(), index]));
  return places.flatMap((place) => numbers.get(place.join()) ?? []);
}

/** For each edge, all its nodes as a line of the same order has them: the two ends, then those between. */
export function edgeNodesOf(type: CellType): Lists {
  const corners = cornerCount(type);
  const between = type.nodesPerCell > corners ? type.order - 1 : 0;
  return topologyOf(type).edges.map((edge, index) => [
    ...edge,
    ...Array.from({ length: between }, (_, step) => corners + between * index + step),
  ]);
}

/** A face of a cell, as a cell of its own. */
export interface Face extends CellType {
  /** Positions among the cell's nodes. */
  readonly nodes: readonly number[];
}

/** The faces with all their nodes, outward. Those of a serendipity cell are serendipity cells. */
export function faceNodesOf(type: CellType): Face[] {
  const { shape, order } = type;
  return topologyOf(type).faces.map((face) => {
    if (shape === 'polygon') return { shape, order, nodesPerCell: face.length, nodes: face };
    const places = fullLattice(faceShape(face), order).map((node) => placed(shape, order, face, node));
    const nodes = nodesAt(type, places);
    return { shape: faceShape(face), order, nodesPerCell: nodes.length, nodes };
  });
}

/** For each facet, all its nodes, corners first. */
export function facetNodesOf(type: CellType): Lists {
  const { dimension } = SHAPES[type.shape];
  if (dimension === 3) return faceNodesOf(type).map(({ nodes }) => nodes);
  return dimension === 2 ? edgeNodesOf(type) : topologyOf(type).facets;
}

/** The order of a cell's nodes that turns it inside out: the new node i is the old node `mirror[i]`. */
export function mirrorOf(type: CellType): number[] {
  const { shape, order, nodesPerCell } = type;
  if (shape === 'polygon' || shape === 'polyhedron')
    return Array.from({ length: nodesPerCell }, (_, i) => (nodesPerCell - i) % nodesPerCell);
  return nodesAt(
    type,
    latticeOf(type).map(([i, j, k]) => (shape === 'line' ? [order - i, j, k] : [j, i, k])),
  );
}
