import { SHAPES, type CellShape } from '../../kernel/mesh/mesh.ts';
import { latticeOf, type CellType } from '../../kernel/mesh/topology.ts';
import { cellKind, lagrangeNodeCount, orderOf, type CellKind } from '../reading/cellKind.ts';
import { placesAmong } from '../reading/nodeOrder.ts';
import { lagrangeStations } from './lagrange.ts';

export const VTK = { polyVertex: 2, polyLine: 4, strip: 6, polygon: 7, polyhedron: 42 };

const spelled = (stations: string): number[][] => stations.split(' ').map((word) => Array.from(word, Number));

const HEXAHEDRON = '000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021';
const WEDGE = '000 200 020 002 202 022 100 110 010 102 112 012 001 201 021';
const PYRAMID = '000 200 220 020 002 100 210 120 010 001 101 111 011';

type FixedType = readonly [type: number, shape: CellShape, nodes: number, stations?: string];

/** Types that a mesh holds as they are. Where VTK's order of nodes is not Gmsh's, they are spelled as lattice points. */
const HELD: readonly FixedType[] = [
  [1, 'vertex', 1],
  [3, 'line', 2],
  [5, 'triangle', 3],
  [9, 'quad', 4],
  [10, 'tetra', 4],
  [12, 'hexahedron', 8],
  [13, 'wedge', 6],
  [14, 'pyramid', 5],
  [21, 'line', 3],
  [22, 'triangle', 6],
  [23, 'quad', 8],
  [28, 'quad', 9],
  [24, 'tetra', 10, '000 200 020 002 100 110 010 001 101 011'],
  [25, 'hexahedron', 20, HEXAHEDRON],
  [29, 'hexahedron', 27, `${HEXAHEDRON} 011 211 101 121 110 112 111`],
  [26, 'wedge', 15, WEDGE],
  [32, 'wedge', 18, `${WEDGE} 101 111 011`],
  [27, 'pyramid', 13, PYRAMID],
];

/** Types that are read and not written, with the nodes that a file lists: pixels, voxels, and cells with odd further nodes. */
const OTHERS: readonly (readonly [listed: number, read: FixedType])[] = [
  [4, [8, 'quad', 4, '00 10 01 11']],
  [8, [11, 'hexahedron', 8, '000 100 010 110 001 101 011 111']],
  [4, [35, 'line', 4]],
  [6, [30, 'quad', 4]],
  [12, [31, 'wedge', 6]],
  [24, [33, 'hexahedron', 20, HEXAHEDRON]],
  [7, [34, 'triangle', 6]],
  [19, [37, 'pyramid', 14, `${PYRAMID} 110`]],
];

/** From type 68 on as Lagrange cells, and from 75 on as Bézier cells. */
const ANY_ORDER: readonly CellShape[] = ['line', 'triangle', 'quad', 'tetra', 'hexahedron', 'wedge', 'pyramid'];
const [LAGRANGE, BEZIER] = [68, 75];
export const LAGRANGE_HEXAHEDRON = LAGRANGE + ANY_ORDER.indexOf('hexahedron');

function kindOf(shape: CellShape, nodes: number, stations: readonly (readonly number[])[] | undefined): CellKind {
  return stations ? cellKind(shape, placesAmong(cellKind(shape, nodes), stations)) : cellKind(shape, nodes);
}

const fixedKind = ([, shape, nodes, stations]: FixedType): CellKind =>
  kindOf(shape, nodes, stations ? spelled(stations) : undefined);

/** How a cell of a type and a number of nodes is read: by fewer, where a mesh has no such cells. Undefined where they do not agree. */
export function vtkKindOf(type: number, nodes: number): CellKind | undefined {
  const held = HELD.find(([own]) => own === type);
  // Gmsh writes its quadratic pyramids under the straight type, in its own order.
  if (held?.[1] === 'pyramid' && held[2] === 5 && orderOf('pyramid', nodes) === 2) return cellKind('pyramid', nodes);
  if (held) return held[2] === nodes ? fixedKind(held) : undefined;
  const other = OTHERS.find(([, [own]]) => own === type);
  if (other) return other[0] === nodes ? fixedKind(other[1]) : undefined;
  const shape = ANY_ORDER[(type - LAGRANGE) % ANY_ORDER.length];
  if (!isKnownType(type) || nodes < SHAPES[shape].corners) return undefined;
  const order = orderOf(shape, nodes);
  const isLagrange = type < BEZIER && shape !== 'pyramid' && order && lagrangeNodeCount(shape, order) === nodes;
  return isLagrange ? kindOf(shape, nodes, lagrangeStations(shape, order)) : cellKind(shape, SHAPES[shape].corners);
}

export function isKnownType(type: number): boolean {
  const isFixed = HELD.some(([own]) => own === type) || OTHERS.some(([, [own]]) => own === type);
  return isFixed || (Number.isInteger(type) && type >= LAGRANGE && type < BEZIER + ANY_ORDER.length);
}

/** VTK 9 swapped two upright edges of the Lagrange hexahedron. In Gmsh's order they are the seventh and the eighth. */
export function swappedUprights({ order, nodesPerCell }: CellType): number[] {
  const swapped = Array.from({ length: nodesPerCell }, (_, i) => i);
  const between = order - 1;
  for (let i = 8 + 6 * between; i < 8 + 7 * between; i++) [swapped[i], swapped[i + between]] = [i + between, i];
  return swapped;
}

/** The type that a cell is written as, and for each node in VTK's order its place in Gmsh's. Curved pyramids lose nodes. */
export function vtkLayoutOf(cells: CellType, isBeforeVtk9 = false): { type: number; places: number[] } {
  const { shape, order, nodesPerCell } = cells;
  const inOrder = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
  if (shape === 'polygon' || shape === 'polyhedron') return { type: VTK[shape], places: inOrder(nodesPerCell) };
  const nodes = shape === 'pyramid' && order > 1 ? (order === 2 ? 13 : 5) : nodesPerCell;
  const held = HELD.find(([, own, count]) => own === shape && count === nodes);
  const type = held?.[0] ?? LAGRANGE + ANY_ORDER.indexOf(shape);
  // VTK's volumes and faces of a straight wedge are outward in the winding that mirrors Gmsh's.
  if (shape === 'wedge' && order === 1) return { type, places: [0, 2, 1, 3, 5, 4] };
  if (held && !held[3]) return { type, places: inOrder(nodes) };
  const ours = new Map(latticeOf(cells).map((node, place) => [node.join(), place]));
  const stations = held ? spelled(held[3]!) : lagrangeStations(shape, order);
  const places = stations.map((node) => ours.get(node.join())!);
  const swapped = isBeforeVtk9 && type === LAGRANGE_HEXAHEDRON ? swappedUprights(cells) : undefined;
  return { type, places: swapped ? places.map((place) => swapped[place]) : places };
}
