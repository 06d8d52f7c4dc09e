import { inputFault } from '../../kernel/base/fault.ts';
import { counted } from '../../kernel/base/wording.ts';
import { facetsOf } from '../../kernel/mesh/facets.ts';
import { markersOf } from '../../kernel/mesh/groups.ts';
import { cellBlocks, cornerCount, nodeCount, SHAPES, type Mesh } from '../../kernel/mesh/mesh.ts';
import { boundaryFacets } from '../facetMarkers.ts';
import type { Tell } from '../writer.ts';

export interface SkinFace {
  /** Points of the skin. */
  readonly corners: number[];
  /** The cell that it is, or is a face of. */
  readonly cell: number;
  readonly name: string | undefined;
}

/** A mesh as a format of surfaces holds it. */
export interface Skin {
  /** Three coordinates for each. */
  readonly points: Float64Array;
  /** For each point, the mesh's node. */
  readonly nodes: readonly number[];
  readonly faces: readonly SkinFace[];
  readonly lines: readonly SkinFace[];
}

function cellsOf(mesh: Mesh, dimension: number): SkinFace[] {
  const groups = markersOf(mesh.groups, dimension);
  const cells: SkinFace[] = [];
  for (const block of mesh.blocks.filter(({ shape }) => SHAPES[shape].dimension === dimension)) {
    block.entities.forEach((entity, cell) => {
      const corners = Array.from({ length: cornerCount(block) }, (_, i) => block.nodes[block.nodesPerCell * cell + i]);
      cells.push({ corners, cell: cells.length, name: groups.get(entity)?.name });
    });
  }
  return cells;
}

function outerFaces(mesh: Mesh, format: string, tell: Tell): SkinFace[] {
  const facets = facetsOf(mesh);
  const { outer, unplaced } = boundaryFacets(mesh);
  const corners = new Int32Array(facets.mostCorners);
  tell(`${format} holds surfaces, so the skin of the solid is written: ${counted(outer.size, 'face')}.`);
  if (unplaced > 0) tell(`Left out: ${counted(unplaced, 'named face')} off the skin.`);
  return Array.from(outer, ([facet, marker]) => ({
    corners: [...corners.subarray(0, facets.cornersOf(facet, corners))],
    cell: facets.cells[facet],
    name: marker?.name,
  }));
}

/** The faces of a surface or a plane mesh, or those on the boundary of a solid, by their corners. */
export function skinOf(mesh: Mesh, format: string, tell: Tell, { withLines = false } = {}): Skin {
  const isSolid = SHAPES[cellBlocks(mesh)[0].shape].dimension === 3;
  const faces = isSolid ? outerFaces(mesh, format, tell) : cellsOf(mesh, 2);
  const lines = withLines && !isSolid ? cellsOf(mesh, 1) : [];
  if (faces.length + lines.length === 0) throw inputFault(`The mesh has no faces to write as ${format}.`);
  if (mesh.blocks.some(({ order }) => order > 1))
    tell(`${format} takes straight cells, so these are written by their corners.`);
  const lower = mesh.blocks.reduce(
    (sum, { shape, entities }) => sum + (SHAPES[shape].dimension < 2 ? entities.length : 0),
    0,
  );
  if (lower > lines.length) tell(`Left out: ${counted(lower - lines.length, 'line or point', 'lines and points')}.`);

  const pointOf = new Int32Array(nodeCount(mesh));
  for (const list of [faces, lines]) for (const { corners } of list) for (const node of corners) pointOf[node] = 1;
  const nodes = [...pointOf.keys()].filter((node) => pointOf[node]);
  const points = new Float64Array(3 * nodes.length);
  nodes.forEach((node, point) => {
    pointOf[node] = point;
    for (let axis = 0; axis < mesh.dimension; axis++)
      points[3 * point + axis] = mesh.points[mesh.dimension * node + axis];
  });
  for (const list of [faces, lines])
    for (const { corners } of list) corners.forEach((node, i) => (corners[i] = pointOf[node]));
  return { points, nodes, faces, lines };
}

/** By their names, in the order in which those first come. */
export function byName(faces: readonly SkinFace[]): Map<string | undefined, SkinFace[]> {
  const lists = new Map<string | undefined, SkinFace[]>();
  for (const face of faces) if (!lists.get(face.name)?.push(face)) lists.set(face.name, [face]);
  return lists;
}
