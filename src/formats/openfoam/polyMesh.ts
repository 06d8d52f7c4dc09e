import { boxAround } from '../../kernel/math/plane.ts';
import { edgesOf } from '../../kernel/mesh/edges.ts';
import { cellBlocks, cellCount, nodeCount, type Field, type Mesh } from '../../kernel/mesh/mesh.ts';
import type { Sides } from '../../kernel/mesh/sides.ts';
import { NEWLINE, SPACE, type ByteSink } from '../byteSink.ts';
import { flowMesh } from '../flowMesh.ts';
import { cellsByMarker } from '../markers.ts';
import { distinctNames, plainWord, type NameRules } from '../names.ts';
import type { Tell } from '../writer.ts';
import { uprightFaces, type UprightFaces } from './faces.ts';
import { dictionary, foamFile, MESH_FOLDER, writeLabels, writeList, type CaseFiles } from './foamFile.ts';
import { tellOfNonOrthogonality } from './orthogonality.ts';
import { patchesOf, type Patch } from './patches.ts';

const EMPTY_PATCH = 'frontAndBack';
const [OPEN, CLOSE] = new TextEncoder().encode('()');

/** In a dictionary a dot parts scopes, and a word that starts with a digit reads as a number. */
const clean = (name: string): string => plainWord(name, /\W+/g).replace(/^(?=\d)/, '_');
/** Patches form a group by their type, which no patch may be named after. */
const PATCH_NAMES: NameRules = { clean, reserved: [EMPTY_PATCH, 'wall', 'empty'] };

/** The largest power of ten up to twice the extent of the walls, so that a unit chord gets a unit span and its forces need no scaling. */
function thicknessOf({ points }: Mesh, { starts }: Sides, patches: readonly Patch[]): number {
  const walls = patches.flatMap(({ type, sides }) => (type === 'wall' ? sides : []));
  const onWalls = walls.flatMap((side) => [points[2 * starts[side]], points[2 * starts[side] + 1]]);
  const [minX, minY, maxX, maxY] = boxAround(walls.length > 1 ? onWalls : points);
  return Number(`1e${Math.floor(Math.log10(2 * Math.max(maxX - minX, maxY - minY)))}`);
}

/** The mesh's nodes at the back, then the same again at the front. */
function writePoints(sink: ByteSink, mesh: Mesh, thickness: number): void {
  const nodes = nodeCount(mesh);
  writeList(sink, 2 * nodes, (point) => {
    sink.byte(OPEN);
    sink.real(mesh.points[2 * (point % nodes)], SPACE);
    sink.real(mesh.points[2 * (point % nodes) + 1], SPACE);
    sink.real(point < nodes ? 0 : thickness, CLOSE);
    sink.byte(NEWLINE);
  });
}

/** The upright faces, then each cell's back and front. Each runs anticlockwise as seen from outside its owner. */
function writeFaces(sink: ByteSink, mesh: Mesh, sides: Sides, upright: Int32Array): void {
  const nodes = nodeCount(mesh);
  const { starts } = sides;
  const writeUpright = (side: number): void => {
    sink.count(4, OPEN);
    sink.count(starts[side], SPACE);
    sink.count(sides.endOf(side), SPACE);
    sink.count(sides.endOf(side) + nodes, SPACE);
    sink.count(starts[side] + nodes, CLOSE);
  };
  const writeLid = (cell: number, isFront: boolean): void => {
    const first = sides.firstOf(cell);
    const corners = sides.firstOf(cell + 1) - first;
    sink.count(corners, OPEN);
    for (let i = 0; i < corners; i++)
      sink.count(
        isFront ? starts[first + i] + nodes : starts[first + corners - 1 - i],
        i + 1 < corners ? SPACE : CLOSE,
      );
  };
  writeList(sink, upright.length + 2 * cellCount(mesh), (face) => {
    const lid = face - upright.length;
    if (lid < 0) writeUpright(upright[face]);
    else writeLid(lid >> 1, lid % 2 === 1);
    sink.byte(NEWLINE);
  });
}

function ownersOf(sides: Sides, upright: Int32Array, cells: number): Int32Array {
  return new Int32Array(upright.length + 2 * cells).map((_, face) =>
    face < upright.length ? sides.cellOf(upright[face]) : (face - upright.length) >> 1,
  );
}

function writeBoundary(
  sink: ByteSink,
  patches: readonly Patch[],
  faces: UprightFaces,
  cells: number,
  tell: Tell,
): void {
  const names = distinctNames(
    patches.map((patch) => patch.name),
    PATCH_NAMES,
    tell,
  );
  const all = [
    ...patches.map(({ type, sides }, index) => ({ name: names[index], type, count: sides.length })),
    { name: EMPTY_PATCH, type: 'empty', count: 2 * cells },
  ];
  let start = faces.neighbours.length;
  writeList(sink, all.length, (index) => {
    const { name, type, count } = all[index];
    const group = type === 'patch' ? [] : [`inGroups 1(${type})`];
    sink.text(dictionary(name, [`type ${type}`, ...group, `nFaces ${count}`, `startFace ${start}`]));
    start += count;
  });
}

function writeCellZones(sink: ByteSink, mesh: Mesh, tell: Tell): void {
  const zones = cellsByMarker(
    mesh,
    2,
    cellBlocks(mesh).flatMap(({ entities }) => Array.from(entities)),
  );
  const names = distinctNames([...zones.keys()], { clean }, tell);
  const members = [...zones.values()];
  writeList(sink, zones.size, (zone) => {
    sink.text(`${names[zone]}\n{\n    type cellZone;\n    cellLabels List<label> `);
    writeLabels(sink, members[zone]);
    sink.text(';\n}\n');
  });
}

/** The mesh one cell thick along z, as hexahedra and prisms that keep the numbers of its cells. */
export function polyMeshFiles(given: Mesh, fields: readonly Field[], tell: Tell): CaseFiles {
  const mesh = flowMesh(given, fields, 'OpenFOAM', tell);
  const [nodes, cells] = [nodeCount(mesh), cellCount(mesh)];
  const edges = edgesOf(mesh);
  const { sides } = edges;
  const patches = patchesOf(mesh, edges, tell);
  const faces = uprightFaces(edges, patches);
  const owners = ownersOf(sides, faces.sides, cells);
  const thickness = thicknessOf(mesh, sides, patches);
  if (thickness !== 1) tell(`The mesh is ${thickness} thick along z, which forces and fluxes scale with.`);
  tellOfNonOrthogonality(mesh, sides, faces, tell);

  const counts = `nPoints:${2 * nodes} nCells:${cells} nFaces:${owners.length} nInternalFaces:${faces.neighbours.length}`;
  const file = (name: string, kind: string, write: (sink: ByteSink) => void): CaseFiles =>
    foamFile(`${MESH_FOLDER}/${name}`, kind, write, kind === 'labelList' ? counts : undefined);
  return {
    ...file('points', 'vectorField', (sink) => writePoints(sink, mesh, thickness)),
    ...file('faces', 'faceList', (sink) => writeFaces(sink, mesh, sides, faces.sides)),
    ...file('owner', 'labelList', (sink) => writeLabels(sink, owners)),
    ...file('neighbour', 'labelList', (sink) => writeLabels(sink, faces.neighbours)),
    ...file('boundary', 'polyBoundaryMesh', (sink) => writeBoundary(sink, patches, faces, cells, tell)),
    ...file('cellZones', 'regIOobject', (sink) => writeCellZones(sink, mesh, tell)),
  };
}
