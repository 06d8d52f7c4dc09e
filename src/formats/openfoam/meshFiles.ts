import { cellBlocks, SHAPES, type Mesh } from '../../kernel/mesh/mesh.ts';
import type { ByteSink } from '../byteSink.ts';
import { cellsByMarker } from '../markers.ts';
import { distinctNames, plainWord } from '../names.ts';
import type { Tell } from '../writer.ts';
import { dictionary, foamFile, MESH_FOLDER, writeLabels, writeList, type CaseFiles } from './foamFile.ts';

/** In a dictionary a dot parts scopes, and a word that starts with a digit reads as a number. */
const clean = (name: string): string => plainWord(name, /\W+/g).replace(/^(?=\d)/, '_');

/** Patches form a group by their type, which no patch may be named after. */
export function patchNames(names: readonly string[], tell: Tell, reserved: readonly string[] = []): string[] {
  return distinctNames(names, { clean, reserved: [...reserved, 'wall', 'empty'] }, tell);
}

export const entriesOfType = (type: string): string[] => [
  `type ${type}`,
  ...(type === 'patch' ? [] : [`inGroups 1(${type})`]),
];

/** A mesh as OpenFOAM orders it: the internal faces, then those of each patch. */
export interface FoamMesh {
  readonly pointCount: number;
  readonly cellCount: number;
  readonly writePoints: (sink: ByteSink) => void;
  readonly writeFaces: (sink: ByteSink) => void;
  readonly owners: Int32Array;
  readonly neighbours: Int32Array;
  readonly patches: readonly { name: string; entries: readonly string[]; count: number }[];
}

function writeBoundary(sink: ByteSink, { patches, neighbours }: FoamMesh): void {
  let start = neighbours.length;
  writeList(sink, patches.length, (index) => {
    const { name, entries, count } = patches[index];
    sink.text(dictionary(name, [...entries, `nFaces ${count}`, `startFace ${start}`]));
    start += count;
  });
}

function writeCellZones(sink: ByteSink, mesh: Mesh, tell: Tell): void {
  const blocks = cellBlocks(mesh);
  const zones = cellsByMarker(
    mesh,
    SHAPES[blocks[0].shape].dimension,
    blocks.flatMap(({ entities }) => Array.from(entities)),
  );
  const names = distinctNames([...zones.keys()], { clean }, tell);
  const members = [...zones.values()];
  writeList(sink, zones.size, (zone) => {
    sink.text(`${names[zone]}\n{\n    type cellZone;\n    cellLabels List<label> `);
    writeLabels(sink, members[zone]);
    sink.text(';\n}\n');
  });
}

export function meshFiles(foam: FoamMesh, mesh: Mesh, tell: Tell): CaseFiles {
  const { owners, neighbours } = foam;
  const counts = `nPoints:${foam.pointCount} nCells:${foam.cellCount} nFaces:${owners.length} nInternalFaces:${neighbours.length}`;
  const file = (name: string, kind: string, write: (sink: ByteSink) => void): CaseFiles =>
    foamFile(`${MESH_FOLDER}/${name}`, kind, write, kind === 'labelList' ? counts : undefined);
  return {
    ...file('points', 'vectorField', foam.writePoints),
    ...file('faces', 'faceList', foam.writeFaces),
    ...file('owner', 'labelList', (sink) => writeLabels(sink, owners)),
    ...file('neighbour', 'labelList', (sink) => writeLabels(sink, neighbours)),
    ...file('boundary', 'polyBoundaryMesh', (sink) => writeBoundary(sink, foam)),
    ...file('cellZones', 'regIOobject', (sink) => writeCellZones(sink, mesh, tell)),
  };
}
