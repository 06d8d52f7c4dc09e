import type { CellShape } from '../../kernel/mesh/mesh.ts';
import { layoutOf, spelledLayout, type Layout, type NodeOrders } from '../decks/layouts.ts';
import type { Card } from './cards.ts';

export interface ElementType {
  /** None for springs, masses and rigid elements. */
  readonly layout?: Layout;
  /** The fields that hold its grids. */
  readonly grids: readonly number[];
  /** Whether field 1 is a property's number. */
  readonly hasProperty: boolean;
  /** The first of the fields that hold a thickness for each corner. */
  readonly thicknesses?: number;
  /** A field that holds a grid for the direction of the section, where it holds a whole number. */
  readonly direction?: number;
}

const ORDERS: NodeOrders = {
  tetra: '01 12 02 03 13 23',
  pyramid: '01 12 23 03 04 14 24 34',
  wedge: '01 12 02 03 14 25 34 45 35',
  hexahedron: '01 12 23 03 04 15 26 37 45 56 67 47',
};

export const nastranLayout = (shape: CellShape, count: number): Layout => layoutOf(shape, count, ORDERS);

const fieldsFrom = (first: number, length: number): number[] => Array.from({ length }, (_, i) => first + i);

function cell(shape: CellShape, count: number, more: Partial<ElementType> = {}): ElementType {
  return { layout: nastranLayout(shape, count), grids: fieldsFrom(2, count), hasProperty: true, ...more };
}

const link = (grids: number[], more: Partial<ElementType> = {}): ElementType => ({
  grids,
  hasProperty: false,
  ...more,
});

const TYPES: readonly (readonly [names: string, type: ElementType])[] = [
  // The names that end in a low line are meshio's for quadratic solids.
  ['CTETRA CTETRA_', cell('tetra', 10)],
  ['CPYRAM CPYRA CPYRA_', cell('pyramid', 13)],
  ['CPENTA CPENTA_', cell('wedge', 15)],
  ['CHEXA CHEXA_', cell('hexahedron', 20)],
  ['CTRIA3 CTRIAR', cell('triangle', 3, { thicknesses: 10 })],
  ['CTRIA6', cell('triangle', 6, { thicknesses: 10 })],
  ['CQUAD4 CQUADR', cell('quad', 4, { thicknesses: 10 })],
  ['CQUAD8', cell('quad', 8, { thicknesses: 10 })],
  ['CPLSTN3 CPLSTS3 CTRAX3 CTRMEM CTRIA1 CTRIA2', cell('triangle', 3)],
  ['CPLSTN6 CPLSTS6 CTRAX6 CTRIAX', cell('triangle', 6)],
  ['CTRIAX6', cell('triangle', 6, { layout: spelledLayout('triangle', '0 01 1 12 2 02'), hasProperty: false })],
  ['CPLSTN4 CPLSTS4 CQUADX4 CSHEAR CQDMEM CQUAD1 CQUAD2', cell('quad', 4)],
  ['CPLSTN8 CPLSTS8 CQUADX8', cell('quad', 8)],
  ['CQUAD CQUADX CQUAD9', cell('quad', 9)],
  ['CBAR CBEAM CBEND', cell('line', 2, { direction: 4 })],
  ['CBEAM3', cell('line', 3, { direction: 5 })],
  ['CROD CTUBE', cell('line', 2)],
  ['CONROD', cell('line', 2, { grids: [1, 2], hasProperty: false })],
  ['CBUSH CGAP', link([2, 3], { direction: 4 })],
  ['CBUSH1D CBUSH2D CVISC', link([2, 3])],
  ['CELAS1 CELAS2 CDAMP1 CDAMP2 CMASS1 CMASS2', link([2, 4])],
  ['CONM1 CONM2', link([1])],
  ['PLOTEL RBAR RBAR1 RROD RJOINT', link([1, 2])],
  ['RTRPLT RTRPLT1', link([1, 2, 3])],
];

const ELEMENT_TYPES = new Map(TYPES.flatMap(([names, type]) => names.split(' ').map((name) => [name, type])));

/** Shells, membranes and shear panels, as against plane and axisymmetric solids. */
export const SHELL = /^C(?:TRIA[1236R]|QUAD[12489R]|TRMEM|QDMEM|SHEAR)$/;

const inGmshOrder = (shape: CellShape, count: number): ElementType =>
  cell(shape, count, { layout: layoutOf(shape, count) });

/** Gmsh writes complete quadratic solids, which Nastran lacks, in its own order. */
const COMPLETE = new Map([
  ['CHEXA', inGmshOrder('hexahedron', 27)],
  ['CPENTA', inGmshOrder('wedge', 18)],
  ['CPYRAM', inGmshOrder('pyramid', 14)],
]);

/** It does so with every quadratic pyramid. */
export function elementTypeOf({ name, fields }: Card, isFromGmsh = false): ElementType | undefined {
  const complete = COMPLETE.get(name);
  const isComplete = complete && (fields[complete.grids.at(-1)!] || (isFromGmsh && name === 'CPYRAM'));
  return isComplete ? complete : ELEMENT_TYPES.get(name);
}

/** The fields of a rigid element's grids, the one that the others are tied to first. */
export function spiderFields(name: string, fields: readonly string[]): number[] | undefined {
  const isGrid = (index: number): boolean => /^\d+$/.test(fields[index]);
  if (name === 'RBE2') return [1, ...[...fields.keys()].filter((index) => index > 2 && isGrid(index))];
  if (name !== 'RBE3') return undefined;
  const grids = [2];
  // Each weight, which is a real, is followed by components and then by grids.
  for (let index = 4, afterWeight = false; index < fields.length && !/^[a-z]/i.test(fields[index]); index++) {
    if (!fields[index]) continue;
    if (isGrid(index) && !afterWeight) grids.push(index);
    afterWeight = !isGrid(index);
  }
  return grids;
}
