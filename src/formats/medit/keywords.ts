import type { CellShape } from '../../kernel/mesh/mesh.ts';
import type { CellType } from '../../kernel/mesh/topology.ts';
import { cellKind, lagrangeNodeCount, type CellKind } from '../reading/cellKind.ts';

/** A section's name in a text file, and its code in a binary one. */
export interface Keyword {
  readonly name: string;
  readonly code: number;
}

export interface CellKeyword extends Keyword {
  readonly shape: CellShape;
  readonly order: number;
  /** The section that may give each node's lattice point. */
  readonly ordering?: Keyword;
  /** The section with values on such cells. */
  readonly solution?: Keyword;
}

/** For each shape: its name, the letter of its orders, and the codes of its cells by order, of its orderings from order 2, and of its values. */
const FAMILIES: readonly (readonly [CellShape, string, string, number[], number[], number])[] = [
  ['line', 'Edges', 'P', [5, 25, 92, 93], [127, 128, 142], 63],
  ['triangle', 'Triangles', 'P', [6, 24, 90, 91], [129, 130, 144], 64],
  ['quad', 'Quadrilaterals', 'Q', [7, 27, 88, 89], [131, 132, 146], 65],
  ['tetra', 'Tetrahedra', 'P', [8, 30, 96, 97], [133, 134, 148], 66],
  ['pyramid', 'Pyramids', 'P', [49, 87, 100, 101], [], 26],
  ['wedge', 'Prisms', 'P', [9, 86, 102, 103], [], 67],
  ['hexahedron', 'Hexahedra', 'Q', [10, 33, 98, 99], [139, 140, 154], 68],
];

export const CELL_KEYWORDS: readonly CellKeyword[] = FAMILIES.flatMap(
  ([shape, stem, letter, codes, orderings, solution]) =>
    codes.map((code, index) => {
      const name = index === 0 ? stem : `${stem}${letter}${index + 1}`;
      const ordering = orderings[index - 1] ? { name: `${name}Ordering`, code: orderings[index - 1] } : undefined;
      return { name, code, shape, order: index + 1, ordering, solution: { name: `SolAt${stem}`, code: solution } };
    }),
);

export const DIMENSION: Keyword = { name: 'Dimension', code: 3 };
export const VERTICES: Keyword = { name: 'Vertices', code: 4 };
export const END: Keyword = { name: 'End', code: 54 };
export const AT_VERTICES: Keyword = { name: 'SolAtVertices', code: 62 };

/** Lists of vertices, or of cells of a shape, that a remesher treats apart. They become node sets and groups of these names. */
export const FLAGS: readonly (Keyword & { readonly shape?: CellShape })[] = [
  { name: 'Corners', code: 13 },
  { name: 'RequiredVertices', code: 15 },
  { name: 'Ridges', code: 14, shape: 'line' },
  { name: 'RequiredEdges', code: 16, shape: 'line' },
  { name: 'RequiredTriangles', code: 17, shape: 'triangle' },
  { name: 'RequiredQuadrilaterals', code: 18, shape: 'quad' },
];

/** The node set of the vertices with a reference. */
export const referenceSetName = (reference: number): string => `vertices ${reference}`;

const UNREAD = { NormalAtVertices: 20, Tangents: 59, Normals: 60, TangentAtVertices: 61, Iterations: 77, Time: 78 };

export const KEYWORDS: readonly Keyword[] = [
  DIMENSION,
  VERTICES,
  END,
  AT_VERTICES,
  ...FLAGS,
  ...CELL_KEYWORDS,
  ...CELL_KEYWORDS.flatMap(({ ordering, solution }) => [ordering ?? [], solution ?? []].flat()),
  ...Object.entries(UNREAD).map(([name, code]) => ({ name, code })),
];

/** Whether writers agree on the order of a cell's nodes without an ordering section. */
export const hasSettledOrder = ({ shape, order }: Pick<CellType, 'shape' | 'order'>): boolean =>
  order === 1 || (order === 2 && ['line', 'triangle', 'quad', 'tetra'].includes(shape));

/** Gmsh's order, but for two edges of the quadratic tetrahedron. It is its own inverse. */
export function meditKind({ shape, order }: Pick<CellType, 'shape' | 'order'>): CellKind {
  return cellKind(
    shape,
    shape === 'tetra' && order === 2 ? [0, 1, 2, 3, 4, 5, 6, 7, 9, 8] : lagrangeNodeCount(shape, order),
  );
}

/** For each component of a symmetric tensor in VTK's order, its place in Medit's, which is the lower triangle row by row. */
export const tensorPlaces = (dimension: number): number[] => (dimension === 2 ? [0, 2, 1] : [0, 2, 5, 1, 4, 3]);
