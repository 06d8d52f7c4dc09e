import { inputFault } from '../../kernel/base/fault.ts';
import { finish, type Work } from '../../kernel/base/work.ts';
import { MeshBuilder } from '../reading/builder.ts';
import { faceKind } from '../reading/cellKind.ts';
import { Ints } from '../reading/growing.ts';
import type { MeshSource, Reader } from '../reading/reader.ts';
import { quoted } from '../text.ts';
import { CellShapes } from './cellShapes.ts';
import { MESH_FOLDER } from './foamFile.ts';
import { FoamInput } from './foamInput.ts';

/** What `origin.deck` holds: for each patch, its name and its entries but for the range of faces. */
export type PatchEntries = readonly (readonly [name: string, entries: readonly string[]])[];

interface Faces {
  readonly starts: Int32Array;
  readonly nodes: Int32Array;
}

/** From a file of the mesh, of `constant`, of the case, or of `system` or a time. */
const FOLDERS = ['', '../', 'polyMesh/', `${MESH_FOLDER}/`, `../${MESH_FOLDER}/`];
const STRETCH = 1 << 13;

async function folderOf(source: MeshSource): Promise<string> {
  if (source.fileName === 'faces') return '';
  for (const folder of FOLDERS) if (await source.companion(`${folder}boundary`)) return folder;
  return '';
}

/** A face points out of its owner, and into its neighbour. */
function* addCells(
  builder: MeshBuilder,
  { starts, nodes }: Faces,
  owners: Int32Array,
  neighbours: Int32Array,
): Work<void> {
  const count = 1 + [owners, neighbours].reduce((most, list) => list.reduce((a, b) => Math.max(a, b), most), -1);
  const ends = new Int32Array(count + 1);
  for (const list of [owners, neighbours]) for (const cell of list) if (cell >= 0) ends[cell + 1]++;
  const bare = ends.indexOf(0, 1);
  if (bare > 0) throw builder.fault(`No face belongs to cell ${bare - 1}, where there are ${count} cells.`);
  for (let cell = 0; cell < count; cell++) ends[cell + 1] += ends[cell];
  const sides = new Int32Array(ends[count]);
  owners.forEach((cell, face) => (sides[ends[cell]++] = 2 * face));
  neighbours.forEach((cell, face) => cell >= 0 && (sides[ends[cell]++] = 2 * face + 1));

  const shapes = new CellShapes();
  const addFaces = (to: Pick<CellShapes, 'addFace'>, cell: number): void => {
    for (let at = cell > 0 ? ends[cell - 1] : 0; at < ends[cell]; at++) {
      const face = sides[at] >> 1;
      to.addFace(nodes, starts[face], starts[face + 1] - starts[face], sides[at] % 2 === 1);
    }
  };
  for (let cell = 0; cell < count; cell++) {
    addFaces(shapes, cell);
    const kind = shapes.recognise();
    if (kind) builder.addCell(kind, shapes.corners, cell);
    else {
      addFaces(builder, cell);
      builder.addPolyhedron(cell);
    }
    if (cell % STRETCH === 0) yield { activity: 'building cells', share: cell / count };
  }
}

/** The names in a list of dictionaries. The caller reads each dictionary. */
function* namesIn(input: FoamInput, things: string): Generator<string, void, void> {
  if (input.size(things) === 0) return;
  for (input.require('('); !input.takes(')');) yield input.token().replaceAll('"', '');
}

function* addPatches(input: FoamInput, builder: MeshBuilder, { starts, nodes }: Faces): Work<PatchEntries> {
  const patches: [string, string[]][] = [];
  let left = starts.length - 1;
  for (const name of namesIn(input, 'patches')) {
    const entries = input.dictionary();
    const [first, count] = ['startFace', 'nFaces'].map((key) => Number(/^\d+$/.exec(entries.get(key) ?? '')?.[0]));
    if (!(first + count < starts.length && (left -= count) >= 0))
      throw input.fault(
        `The startFace and nFaces of ${quoted(name)} do not lie within the mesh's ${starts.length - 1} faces.`,
      );
    for (let face = first; face < first + count; face++) {
      builder.addCell(faceKind(starts[face + 1] - starts[face]), nodes, face, patches.length, starts[face]);
      if (face % STRETCH === 0) yield { activity: 'building cells' };
    }
    builder.groups.nameTag(name, 2, patches.length);
    patches.push([
      name,
      [...entries].flatMap(([key, value]) => (key === 'startFace' || key === 'nFaces' ? [] : [`${key} ${value}`])),
    ]);
  }
  return patches;
}

function addCellZones(input: FoamInput, builder: MeshBuilder, cells: number): void {
  for (const name of namesIn(input, 'zones')) {
    input.dictionary((key) => {
      if (key !== 'cellLabels') return false;
      const members = new Ints();
      input.takes('List<label>');
      finish(input.labels(members, 'cells of a zone', { bound: cells, most: 1 }));
      builder.groups.nameCells(name, members.done());
      return true;
    });
  }
}

/** An OpenFOAM `polyMesh`, from any file of it or of its case. */
export const readOpenFoam: Reader = async function* (source) {
  const folder = await folderOf(source);
  const openIfThere = async (name: string): Promise<FoamInput | undefined> => {
    const bytes = !folder && name === source.fileName ? source.bytes : await source.companion(folder + name);
    return bytes && new FoamInput(bytes, folder + name);
  };
  const open = async (name: string): Promise<FoamInput> => {
    const input = await openIfThere(name);
    if (input) return input;
    throw inputFault(
      `The mesh's file "${name}" is missing.`,
      {},
      `Open points, faces, owner, neighbour and boundary from ${MESH_FOLDER} together.`,
    );
  };
  const points = await open('points');
  const builder = new MeshBuilder('openfoam', points);
  yield* points.points((x, y, z) => builder.addNode(builder.nodeCount, x, y, z));
  const faces = yield* (await open('faces')).faces(builder.nodeCount);
  const count = faces.starts.length - 1;
  const [owners, neighbours] = [new Ints(), new Ints()];
  const neighbour = await open('neighbour');
  // Old meshes list a neighbour of −1 for each face on the boundary.
  yield* neighbour.labels(neighbours, 'neighbours', { least: -1, bound: count, most: count });
  if (neighbours.length > count)
    throw neighbour.fault(`There are ${neighbours.length} neighbours, but ${count} faces.`);
  const owner = (builder.locator = await open('owner'));
  yield* owner.labels(owners, 'owners', { bound: count, most: count });
  if (owners.length !== count) throw owner.fault(`There are ${owners.length} owners, but ${count} faces.`);
  yield* addCells(builder, faces, owners.done(), neighbours.done());

  const cells = builder.cellCount;
  const deck = yield* addPatches(await open('boundary'), builder, faces);
  const outer = count - neighbours.done().reduce((sum, cell) => sum + Number(cell >= 0), 0);
  if (builder.cellCount - cells !== outer)
    builder.note(`The patches hold ${builder.cellCount - cells} faces, but ${outer} are on the boundary.`);
  const zones = await openIfThere('cellZones');
  if (zones) addCellZones(zones, builder, cells);
  for (const kind of ['face', 'point'])
    builder.skip(`${kind} zone`, (await openIfThere(`${kind}Zones`))?.size('zones') ?? 0);
  return builder.finish({ deck });
};
