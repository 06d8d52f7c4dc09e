import type { Work } from '../../kernel/base/work.ts';
import type { Field } from '../../kernel/mesh/mesh.ts';
import type { MeshBuilder } from '../reading/builder.ts';
import { numberedName } from '../reading/grouping.ts';
import { misfitOf, reorderNodes } from '../reading/nodeOrder.ts';
import type { MeshFile } from '../reading/reader.ts';
import { settleWedges } from '../reading/wedges.ts';
import type { DataArray } from './arrays.ts';
import { CellReader } from './cells.ts';
import { swappedUprights } from './cellTypes.ts';
import { GMSH_ARRAY, GROUP_ARRAY, NODE_SET_PREFIX, TAG_ARRAYS } from './names.ts';
import { cellCountOf, faultAt, type Piece } from './piece.ts';

/** An array with more different values is a numbering, and no sorting into groups. */
const MOST_GROUPS = 10_000;

/** The arrays that every piece has, each joined through the pieces. */
function joinedArrays(builder: MeshBuilder, pieces: readonly Piece[], location: Field['location']): DataArray[] {
  const sizeOf = (piece: Piece): number => (location === 'node' ? piece.points.values.length / 3 : cellCountOf(piece));
  const filled = pieces.filter((piece) => sizeOf(piece) > 0);
  const lists = filled.map((piece) => (location === 'node' ? piece.pointData : piece.cellData));
  for (const [index, list] of lists.entries()) {
    const wrong = list.find(({ values, components }) => values.length !== components * sizeOf(filled[index]));
    const things = `${sizeOf(filled[index])} ${location === 'node' ? 'points' : 'cells'}`;
    if (wrong) throw faultAt(wrong, 0, `The array "${wrong.name}" has ${wrong.values.length} values for ${things}.`);
  }
  if (lists.length === 1) return [...lists[0]];
  return [...new Map(lists.flat().map((array) => [array.name, array])).values()].flatMap((array) => {
    const parts = lists.flatMap(
      (list) => list.find((own) => own.name === array.name && own.components === array.components) ?? [],
    );
    if (parts.length < lists.length) {
      builder.note(`The array "${array.name}" is left out, as some pieces lack it.`);
      return [];
    }
    const values = new Float64Array(parts.reduce((total, part) => total + part.values.length, 0));
    parts.reduce((at, part) => (values.set(part.values, at), at + part.values.length), 0);
    return [{ ...array, values }];
  });
}

function holdsTags({ values, components }: DataArray): boolean {
  const seen = new Set<number>();
  for (let i = 0; i < values.length && seen.size <= MOST_GROUPS; i++)
    if (values[i] !== values[i - 1]) seen.add(values[i]);
  return components === 1 && seen.size <= MOST_GROUPS && [...seen].every((tag) => tag === (tag | 0));
}

/** Gives the field data that it has used. */
function nameGroups({ groups }: MeshBuilder, source: string, fieldData: readonly DataArray[]): DataArray[] {
  const tags = groups.usedTags();
  const unnamed = new Set(tags);
  const byNumber = new Map<number, typeof tags>();
  for (const own of tags) byNumber.set(own.tag, [...(byNumber.get(own.tag) ?? []), own]);
  const used = fieldData.filter(({ name, values }) => {
    if (source !== GROUP_ARRAY && !(source === GMSH_ARRAY && values.length === 2)) return false;
    const named =
      source === GROUP_ARRAY
        ? [...values].flatMap((tag) => byNumber.get(tag) ?? [])
        : (byNumber.get(values[0]) ?? []).filter(({ dimension }) => dimension === values[1]);
    for (const own of named) {
      groups.nameTag(name, own.dimension, own.tag, values[0]);
      unnamed.delete(own);
    }
    return named.length > 0;
  });
  for (const { dimension, tag } of unnamed) {
    const meansNone =
      tag === 0 && (source === GROUP_ARRAY || source === GMSH_ARRAY || tags.every((own) => own.tag === 0));
    if (!meansNone) groups.nameTag(numberedName(dimension, tag), dimension, tag, tag);
  }
  return used;
}

function addPoints(builder: MeshBuilder, { points }: Piece): void {
  const { values } = points;
  let at = 0;
  builder.reserveNodes(values.length / 3);
  builder.locator = { mark: 0, placeOf: () => points.placeOf(at) };
  for (; at < values.length; at += 3) builder.addNode(builder.nodeCount, values[at], values[at + 1], values[at + 2]);
}

/** A mesh from the arrays of a legacy or an XML file. */
export function* assemble(
  builder: MeshBuilder,
  pieces: readonly Piece[],
  fieldData: readonly DataArray[],
): Work<MeshFile> {
  const { locator } = builder;
  const cellData = joinedArrays(builder, pieces, 'cell');
  const tags = TAG_ARRAYS.flatMap((name) => cellData.filter((array) => array.name.toLowerCase() === name)).find(
    holdsTags,
  );
  const reader = new CellReader(builder, tags?.values);
  for (const piece of pieces) {
    addPoints(builder, piece);
    for (const cells of piece.cells) yield* reader.read(cells, piece.points.values.length / 3);
  }
  builder.locator = locator;
  if (pieces.length > 1) builder.note(`The ${pieces.length} pieces are read as one mesh. Each keeps its own points.`);

  const isNode = (index: number): boolean => Number.isInteger(index) && index >= 0 && index < builder.nodeCount;
  const sets = fieldData.filter(({ name, values }) => name.startsWith(NODE_SET_PREFIX) && values.every(isNode));
  for (const { name, values } of sets) builder.addNodeSet(name.slice(NODE_SET_PREFIX.length), values);
  const others = fieldData.filter((array) => !sets.includes(array));
  const names = tags ? nameGroups(builder, tags.name, others) : [];
  for (const { name } of others.filter((array) => !names.includes(array))) builder.skip(`field data array "${name}"`);

  for (const { name, components, values } of joinedArrays(builder, pieces, 'node'))
    builder.addField(name, 'node', components, values instanceof Float64Array ? values : new Float64Array(values));
  const sources = cellData.length > 0 ? builder.cellNumbers() : [];
  for (const { name, components, values } of cellData.filter((array) => array !== tags || array.name !== GROUP_ARRAY)) {
    const spread = new Float64Array(components * builder.cellCount);
    for (let cell = 0; cell < builder.cellCount; cell++)
      for (let k = 0; k < components; k++) spread[components * cell + k] = values[components * sources[cell] + k];
    builder.addField(name, 'cell', components, spread);
  }
  yield { activity: 'gathering cells', share: 1 };
  const file = settleWedges(builder.finish());
  settleUprights(file);
  return file;
}

/** Not every writer keeps to the order of nodes that its file's version stands for, so their positions decide. */
function settleUprights({ mesh }: MeshFile): void {
  for (const block of mesh.blocks.filter(({ shape, nodesPerCell }) => shape === 'hexahedron' && nodesPerCell >= 27)) {
    const swapped = swappedUprights(block);
    if (misfitOf(block, mesh, swapped) < misfitOf(block, mesh) / 2) reorderNodes(block, swapped);
  }
}
