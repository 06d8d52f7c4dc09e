import { nodeCount, type CellBlock, type Faces, type Field, type Mesh } from '../../kernel/mesh/mesh.ts';
import { valuesByBlock } from '../cellValues.ts';
import { exportMarkers, type Markers } from '../markers.ts';
import { distinctNames } from '../names.ts';
import { Ints } from '../reading/growing.ts';
import { tellOfOrigin, type Tell } from '../writer.ts';
import { vtkLayoutOf } from './cellTypes.ts';
import { GROUP_ARRAY, NODE_SET_PREFIX } from './names.ts';

/** An array to be written. Its parts follow one another. */
export interface Column {
  readonly name: string;
  readonly components: number;
  readonly parts: readonly (Float64Array | Int32Array | Uint8Array)[];
}

/** A block's cells as VTK lists them. */
export interface GridCells {
  readonly type: number;
  readonly nodes: Int32Array;
  /** How many of those each cell has. */
  readonly sizes: Int32Array;
}

/** What the legacy and the XML files share. */
export interface Grid {
  readonly points: Column;
  readonly fieldData: readonly Column[];
  readonly pointData: readonly Column[];
  readonly cellData: readonly Column[];
}

/** XML has no way to write most control characters, nor half a surrogate pair. */
const clean = (name: string): string => name.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');

export const column = (name: string, parts: Column['parts'], components = 1): Column => ({ name, components, parts });

/** For each polyhedron: its number of faces, and for each of those its number of nodes and the nodes. */
export function faceStream({ cellStarts, faceStarts, nodes }: Faces): Omit<GridCells, 'type'> {
  const stream = new Ints();
  const sizes = cellStarts.slice(1).map((end, cell) => {
    const before = stream.length;
    stream.push(end - cellStarts[cell]);
    for (let face = cellStarts[cell]; face < end; face++) {
      stream.push(faceStarts[face + 1] - faceStarts[face]);
      for (let i = faceStarts[face]; i < faceStarts[face + 1]; i++) stream.push(nodes[i]);
    }
    return stream.length - before;
  });
  return { nodes: stream.done(), sizes };
}

/** Of a polyhedron, each of its nodes once. */
export function gridCells(block: CellBlock, tell: Tell, isBeforeVtk9 = false): GridCells {
  const { type, places } = vtkLayoutOf(block, isBeforeVtk9);
  const { faces, nodesPerCell, entities } = block;
  if (faces) {
    const all = new Ints();
    const sizes = entities.map((_, cell) => {
      const own = new Set(
        faces.nodes.subarray(faces.faceStarts[faces.cellStarts[cell]], faces.faceStarts[faces.cellStarts[cell + 1]]),
      );
      for (const node of own) all.push(node);
      return own.size;
    });
    return { type, nodes: all.done(), sizes };
  }
  const size = places.length;
  if (size < nodesPerCell)
    tell(`VTK has no pyramids of ${nodesPerCell} nodes, so these are written by their first ${size}.`);
  const nodes = new Int32Array(size * entities.length);
  for (let cell = 0; cell < entities.length; cell++)
    for (let i = 0; i < size; i++) nodes[size * cell + i] = block.nodes[nodesPerCell * cell + places[i]];
  return { type, nodes, sizes: new Int32Array(entities.length).fill(size) };
}

function pointsInSpace(mesh: Mesh): Float64Array {
  if (mesh.dimension === 3) return mesh.points;
  const points = new Float64Array(3 * nodeCount(mesh));
  for (let node = 0; 3 * node < points.length; node++) {
    points[3 * node] = mesh.points[2 * node];
    points[3 * node + 1] = mesh.points[2 * node + 1];
  }
  return points;
}

/** A viewer warps and draws arrows only by three components. A field that is a whole vector gives way to those. */
function withSpaceVectors(fields: readonly Field[]): Field[] {
  const names = new Set(fields.flatMap(({ vector }) => vector ?? []));
  const vectors = Array.from(names, (name): Field => {
    const parts = fields.filter(({ vector }) => vector === name);
    const values = new Float64Array((3 * parts[0].values.length) / (parts[0].components ?? 1));
    let axis = 0;
    for (const { values: own, components = 1 } of parts) {
      for (let i = 0; i < own.length; i++) values[3 * Math.floor(i / components) + axis + (i % components)] = own[i];
      axis += components;
    }
    return { ...parts[0], name, components: 3, values };
  });
  return [
    ...fields.map((field) => (field.vector === field.name ? vectors.find(({ name }) => name === field.name)! : field)),
    ...vectors.filter(({ name }) => !fields.some((field) => field.name === name && field.vector === name)),
  ];
}

/** Each cell has one tag. Cells in several groups get a tag of their own, which the field data list after each group's first. */
function groupColumns({ blocks }: Mesh, { list, tags }: Markers): { names: Column[]; cells: Column[] } {
  if (list.length === 0) return { names: [], cells: [] };
  const nameOf = new Map(list.map(({ tag, name }) => [tag, name]));
  const tagsOf = new Map(list.map(({ name }) => [name, [] as number[]]));
  for (const [tag, name] of nameOf) tagsOf.get(name)!.push(tag);
  const shared = new Map<string, number>();
  let next = 1;
  const sharedTag = (own: readonly number[]): number => {
    if (!shared.has(own.join())) {
      while (nameOf.has(next)) next++;
      for (const tag of own) tagsOf.get(nameOf.get(tag)!)!.push(next);
      shared.set(own.join(), next++);
    }
    return shared.get(own.join())!;
  };
  const parts = blocks.map(({ entities }, block) => {
    const tagOf = new Map(
      [...tags[block]].map(([entity, own]) => [entity, own.length === 1 ? own[0] : sharedTag(own)]),
    );
    return entities.map((entity) => tagOf.get(entity)!);
  });
  return {
    names: [...tagsOf].map(([name, own]) => column(name, [Int32Array.from(own)])),
    cells: [column(GROUP_ARRAY, parts)],
  };
}

/** `filler` is as for `valuesByBlock`. */
export function gridOf(mesh: Mesh, fields: readonly Field[], tell: Tell, filler = NaN): Grid {
  const groups = groupColumns(mesh, exportMarkers(mesh, { clean, sharedTags: true }, tell));
  const sets = (mesh.origin?.nodeSets ?? []).filter(({ nodes }) => nodes.length > 0);
  const setNames = distinctNames(
    sets.map(({ name }) => NODE_SET_PREFIX + name),
    { clean, reserved: groups.names.map(({ name }) => name) },
    tell,
  );
  tellOfOrigin(mesh, tell, () => true);
  const columnsAt = (location: Field['location']): Column[] => {
    const own = withSpaceVectors(fields.filter((field) => field.location === location));
    const names = distinctNames(
      own.map(({ name }) => name),
      { clean, reserved: [GROUP_ARRAY] },
      tell,
    );
    return own.map((field, i) =>
      column(names[i], location === 'node' ? [field.values] : valuesByBlock(mesh, field, filler), field.components),
    );
  };
  return {
    points: column('Points', [pointsInSpace(mesh)], 3),
    fieldData: [...groups.names, ...sets.map(({ nodes }, i) => column(setNames[i], [nodes]))],
    pointData: columnsAt('node'),
    cellData: [...groups.cells, ...columnsAt('cell')],
  };
}

export const tupleCount = ({ parts, components }: Column): number =>
  parts.reduce((total, part) => total + part.length, 0) / components;
