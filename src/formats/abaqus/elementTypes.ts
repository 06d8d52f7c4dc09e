import { SHAPES, type CellShape } from '../../kernel/mesh/mesh.ts';
import { cornerLists, layoutOf, nodeCountsOf, spelledLayout, type Layout, type NodeOrders } from '../decks/layouts.ts';

export interface ElementType {
  readonly name: string;
  /** None for springs, masses and the like, and for types that are not read. */
  readonly layout?: Layout;
  /** How many nodes an element must list, and may; unknown without a layout. */
  readonly counts?: readonly [number, number];
  readonly role: 'continuum' | 'shell' | 'interface' | 'discrete' | 'unknown';
}

const ORDERS: NodeOrders = {
  tetra: '01 12 02 03 13 23',
  pyramid: '01 12 23 03 04 14 24 34',
  wedge: '01 12 02 34 45 35 03 14 25',
  hexahedron: '01 12 23 03 45 56 67 47 04 15 26 37 01234567 0123 4567 0145 1256 2367 0347',
};

export function abaqusLayout(shape: CellShape, count: number): Layout {
  return shape === 'line' && count === 3 ? spelledLayout(shape, '0 01 1') : layoutOf(shape, count, ORDERS);
}

/** The corners of the faces S1, S2 and so on, anticlockwise as seen from outside. */
export const FACES: Partial<Record<CellShape, readonly number[][]>> = {
  triangle: cornerLists('01 12 20'),
  quad: cornerLists('01 12 23 30'),
  tetra: cornerLists('021 013 123 203'),
  pyramid: cornerLists('0321 014 124 234 304'),
  wedge: cornerLists('021 345 0143 1254 2035'),
  hexahedron: cornerLists('0321 4567 0154 1265 2376 3047'),
};

/** The number in a name counts the nodes. */
const FAMILIES: readonly (readonly [RegExp, number, ElementType['role']])[] = [
  [/^(?:(?:C|DCC?|AC|EMC|Q|QEC|FC?|EC)3D|SC|CSS)(\d+)/, 3, 'continuum'],
  [/^(?:COH|COD|GK)3D([68])(?!L)/, 3, 'interface'],
  [/^(?:CPS|CPEG?|CG?AX|(?:DCC?|AC|EMC)(?:2D|AX)|WARP2D)(\d)/, 2, 'continuum'],
  [/^(?:CO[HD](?:2D|AX)|GK(?:PS|PE|AX))(4)/, 2, 'interface'],
  [/^(?:(?:M|R|SFM)3D|D?S|STRI|US)(\d)/, 2, 'shell'],
  [/^(?:T[23]D|(?:DCC?|AC)1D|DCCAX|RB?[23]D|RAX|F2D|FAX)([23])/, 1, 'continuum'],
];

/** The number in a name is the order. Cubic beams have two nodes. */
const BY_ORDER = /^(?:(?:B|PIPE|ELBOW)[23]|D?SAX|(?:SF)?MG?AX)([123])|^FRAME[23]D/;
const DISCRETE = /^(?:SPRING|DASHPOT|CONN[23]D|D?GAP|JOINT|ITS|MASS|ROTARYI|HEATCAP|DCOUP|P[CD]3D|GK[23]D2|GKAX2|D$)/;
const SHAPE_NAMES = Object.keys(SHAPES) as CellShape[];

/** Gmsh writes complete quadratic wedges and pyramids, which Abaqus lacks, under the linear names and in its own order. */
const COMPLETE = new Map([
  ['C3D6', layoutOf('wedge', 18)],
  ['C3D5', layoutOf('pyramid', 14)],
]);

/** `listed` is the number of nodes on the first line of data. */
export function elementTypeNamed(given: string, listed = 0): ElementType {
  const name = given.toUpperCase();
  const layout = listed >= 14 ? COMPLETE.get(name) : undefined;
  if (layout) return { name, layout, counts: [layout.masks.length, layout.masks.length], role: 'continuum' };
  if (DISCRETE.test(name)) return { name, role: 'discrete' };
  const beam = BY_ORDER.exec(name);
  if (beam) {
    const count = beam[1] === '2' ? 3 : 2;
    // A further node may give the direction of a beam's section.
    return { name, layout: abaqusLayout('line', count), counts: [count, count + 1], role: 'continuum' };
  }
  for (const [pattern, dimension, role] of FAMILIES) {
    const count = Number(pattern.exec(name)?.[1]);
    const shape = SHAPE_NAMES.find((one) => SHAPES[one].dimension === dimension && nodeCountsOf(one).includes(count));
    if (!shape) continue;
    const most = role === 'interface' && /\dP/.test(name) ? 1.5 * count : name.startsWith('C3D15V') ? 18 : count;
    return { name, layout: abaqusLayout(shape, count), counts: [count === 27 ? 21 : count, most], role };
  }
  return { name, role: 'unknown' };
}

/** The number in the label of an element's first face. Abaqus calls a shell's edges E1 and on, and CalculiX S3 and on. */
export function faceOffset({ role }: ElementType, letters: string): number {
  return role === 'shell' && !letters.startsWith('E') ? 3 : 1;
}
