import { cellBlocks, SHAPES, type Mesh } from '../mesh/mesh.ts';

export type Severity = 'error' | 'warning' | 'note';

export type MeshKind = 'lines' | 'plane meshes' | 'surfaces' | 'solids';

export function meshKindOf(mesh: Mesh): MeshKind {
  const { dimension } = SHAPES[cellBlocks(mesh)[0]?.shape ?? 'vertex'];
  return dimension < 2 ? 'lines' : dimension === 3 ? 'solids' : mesh.dimension === 2 ? 'plane meshes' : 'surfaces';
}

export interface FlawKind {
  readonly label: string;
  readonly help: string;
  /** As a rule: it can depend on the kind of mesh. */
  readonly severity: Severity;
  /** The option of the `mend` step that deals with it. */
  readonly mendedBy?: 'weld' | 'orient' | 'dropUnused' | 'dropDuplicates';
  /** The meshes in which it is looked for: all, unless given. */
  readonly soughtIn?: readonly MeshKind[];
}

const ALL_BUT_LINES = ['plane meshes', 'surfaces', 'solids'] as const;

/** In the order in which they are reported. */
export const FLAWS = {
  inverted: {
    label: 'Inverted cells',
    help: 'The Jacobian is negative somewhere: the cell is inside out, concave or folded. Only the first can be mended.',
    severity: 'error',
    mendedBy: 'orient',
  },
  degenerate: {
    label: 'Degenerate cells',
    help: 'The cell has no length, area or volume, or a corner of it has none.',
    severity: 'error',
  },
  openCells: {
    label: 'Open cells',
    help: 'The faces of a polyhedron do not close, or some of them face inward.',
    severity: 'error',
    soughtIn: ['solids'],
  },
  duplicateCells: {
    label: 'Duplicate cells',
    help: 'The cell has the same corners as an earlier one, and in a deck the same type and property.',
    severity: 'error',
    mendedBy: 'dropDuplicates',
  },
  nonManifold: {
    label: 'Non-manifold edges and faces',
    help: 'More than two cells share it. Shells may branch so; plane cells and solids then overlap.',
    severity: 'error',
    soughtIn: ALL_BUT_LINES,
  },
  selfIntersections: {
    label: 'Self-intersections',
    help: 'Cells overlap, or a surface or the skin of a solid passes through itself.',
    severity: 'error',
    soughtIn: ALL_BUT_LINES,
  },
  mixedOrientation: {
    label: 'Mixed orientation',
    help: 'Neighbours on a surface face opposite ways. The wrong ones face inward on a closed surface, and are the fewer on an open one.',
    severity: 'warning',
    mendedBy: 'orient',
    soughtIn: ['surfaces'],
  },
  hangingNodes: {
    label: 'Hanging nodes',
    help: 'The node lies on an edge or a face of a cell that does not have it.',
    severity: 'warning',
    soughtIn: ALL_BUT_LINES,
  },
  mismatchedFaces: {
    label: 'Mismatched faces',
    help: 'Faces of two cells lie against each other but are not the same face, as where triangles meet a quad.',
    severity: 'warning',
    soughtIn: ['solids'],
  },
  cracks: {
    label: 'Cracks',
    help: 'Two cells lie side by side without sharing their nodes. A slit, a baffle or a contact is meant to.',
    severity: 'warning',
    mendedBy: 'weld',
    soughtIn: ALL_BUT_LINES,
  },
  duplicateNodes: {
    label: 'Duplicate nodes',
    help: 'The node lies on another, within a small share of the shortest edge at either.',
    severity: 'warning',
    mendedBy: 'weld',
  },
  hinges: {
    label: 'Non-manifold edges of the skin',
    help: 'Solids touch along this edge alone, so that more than two faces of the skin share it.',
    severity: 'warning',
    soughtIn: ['solids'],
  },
  strayMarkers: {
    label: 'Stray markers',
    help: 'A boundary edge or face that the file lists is not a side of any cell.',
    severity: 'warning',
    soughtIn: ALL_BUT_LINES,
  },
  freeEdges: {
    label: 'Free edges',
    help: 'Only one cell of a surface has the edge: it is the rim of a sheet or of a hole.',
    severity: 'note',
    soughtIn: ['surfaces'],
  },
  slits: {
    label: 'Slits',
    help: 'A crack with a named boundary on both sides, and so taken to be meant.',
    severity: 'note',
    soughtIn: ALL_BUT_LINES,
  },
  touchingParts: {
    label: 'Touching parts',
    help: 'The node lies on another part, or on the other side of an interface that is named on both, as at a contact or a tie.',
    severity: 'note',
  },
  insideOut: {
    label: 'Inside out',
    help: 'A closed surface faces inward, and is no cavity in another.',
    severity: 'warning',
    mendedBy: 'orient',
    soughtIn: ['surfaces'],
  },
  clockwise: {
    label: 'Clockwise',
    help: 'The cells of a plane mesh run clockwise. That is a convention, though some solvers want the other.',
    severity: 'note',
    mendedBy: 'orient',
    soughtIn: ['plane meshes'],
  },
  overlays: {
    label: 'Overlaid elements',
    help: 'The element has the corners of one of another type or property, as a membrane on a shell has. Mending keeps both.',
    severity: 'note',
  },
  collapsed: {
    label: 'Collapsed cells',
    help: 'The cell repeats nodes to stand for a simpler shape, as a hexahedron may for a wedge. It is measured as that shape.',
    severity: 'note',
  },
  unusedNodes: {
    label: 'Unused nodes',
    help: 'No cell has the node, and nothing else in the file refers to it.',
    severity: 'note',
    mendedBy: 'dropUnused',
  },
} as const satisfies Record<string, FlawKind>;

export type FlawName = keyof typeof FLAWS;

export function isSought(flaw: FlawName, kind: MeshKind): boolean {
  const { soughtIn }: FlawKind = FLAWS[flaw];
  return soughtIn?.includes(kind) ?? true;
}
