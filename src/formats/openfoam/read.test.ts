import { gzipSync, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import type { Mesh } from '../../kernel/mesh/mesh.ts';
import { CORNERS, expectStraightAndUpright, pointsOf, written } from '../decks/decks.testkit.ts';
import { bytesOf } from '../formats.testkit.ts';
import {
  cellTally,
  expectCutsNoticed,
  expectDamageSurvived,
  faultOfFiles,
  groupTally,
  readFiles,
  type Files,
} from '../reading/reading.testkit.ts';

const header = (kind: string, more = 'format ascii;'): string =>
  `/*--*\\\n| banner |\n\\*--*/\nFoamFile\n{\n ${more}\n class ${kind};\n}\n// * * //\n`;

/** A pyramid on a cube. The cube's bottom is in two halves, which makes it a polyhedron. */
const POINTS = [...pointsOf('hexahedron'), [1, 1, 3]];
const FACES = '4567 021 032 0154 1265 2376 3047 458 568 678 748'.split(' ').map((word) => Array.from(word, Number));
const OWNERS = FACES.map((_, face) => Number(face > 6));
const TEXT = {
  faces: `${header('faceList')}11\n(\n${FACES.map((face) => `${face.length}(${face.join(' ')})\n`).join('')})\n`,
  points: `${header('vectorField')}9(${POINTS.map((point) => `(${point.join(' ')})`).join(' ')})\n`,
  owner: `${header('labelList')}11(${OWNERS.join(' ')})\n`,
  neighbour: `${header('labelList')}1{1}\n`,
  boundary: `${header('polyBoundaryMesh')}2(\nhouse { type symmetry; inGroups 1(symmetry); extra { a 1; } nFaces 6; startFace 1; }\nroof\n{ type wall; nFaces 4; /* last */ startFace 7; })\n`,
  cellZones: `${header('regIOobject')}1(attic { type cellZone; cellLabels List<label> 1(1); })\n`,
};

function binaryFiles(bits: 32 | 64): Files {
  const labels = (values: number[]): ArrayBufferView =>
    bits === 32 ? Int32Array.from(values) : BigInt64Array.from(values, BigInt);
  const file = (kind: string, ...lists: [number, ArrayBufferView][]): Uint8Array =>
    Uint8Array.from([
      ...bytesOf(header(kind, `format binary; arch "LSB;label=${bits};scalar=64";`)),
      ...lists.flatMap(([count, { buffer }]) => [
        ...bytesOf(`\n${count}\n(`),
        ...new Uint8Array(buffer),
        ...bytesOf(')'),
      ]),
    ]);
  const starts = [0, ...FACES.map((_, face) => FACES.slice(0, face + 1).flat().length)];
  return {
    ...TEXT,
    faces: file('faceCompactList', [starts.length, labels(starts)], [FACES.flat().length, labels(FACES.flat())]),
    points: file('vectorField', [9, Float64Array.from(POINTS.flat())]),
    owner: file('labelList', [11, labels(OWNERS)]),
  };
}

const inCase = (files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`case/constant/polyMesh/${name}`, content]));
const rewritten = async (mesh: Mesh): Promise<Mesh> =>
  (await readFiles({ 'a.zip': (await written('openfoam', mesh)).bytes })).mesh;

describe('reading OpenFOAM meshes', () => {
  it.each([
    ['text', TEXT],
    ['binary', binaryFiles(32)],
    ['binary with long labels', binaryFiles(64)],
    [
      'gzipped files',
      Object.fromEntries(Object.entries(TEXT).map(([name, text]) => [`${name}.gz`, gzipSync(bytesOf(text))])),
    ],
    ["the case's controlDict", { 'case/system/controlDict': header('dictionary'), ...inCase(TEXT) }],
  ])('reads cells, patches and zones from %s', async (_, files) => {
    const { mesh, notes } = await readFiles(files);
    expect(cellTally(mesh)).toEqual({ pyramid: 1, polyhedron: 1, triangle: 6, quad: 4 });
    expect([groupTally(mesh), notes]).toEqual([{ house: 6, roof: 4, attic: 1 }, []]);
    expectStraightAndUpright(mesh);
  });

  it('names the file of a fault', async () => {
    const fault = await faultOfFiles({ ...TEXT, owner: `${header('labelList')}2(0 1)` });
    expect([fault.place.file, fault.reason]).toEqual(['owner', 'There are 2 owners, but 11 faces.']);
    expect((await faultOfFiles({ faces: TEXT.faces })).reason).toContain('"points" is missing');
  });

  it.each(Object.keys(TEXT))('notices cuts and survives damage in %s', async (target) => {
    for (const files of [TEXT, binaryFiles(64)]) {
      await expectCutsNoticed(files, { target, trials: 30 });
      await expectDamageSurvived(files, { target, trials: 40 });
    }
  });
});

describe('writing meshes from files for OpenFOAM', () => {
  it('keeps polyhedra, zones and the types of patches', async () => {
    const { mesh } = await readFiles(TEXT);
    const again = await rewritten(mesh);
    expect([cellTally(again), groupTally(again)]).toEqual([cellTally(mesh), { ...groupTally(mesh), unnamed: 1 }]);
    const boundary = unzipSync((await written('openfoam', mesh)).bytes)['constant/polyMesh/boundary'];
    expect(new TextDecoder().decode(boundary)).toContain('type symmetry;');
  });

  it.each(Object.keys(CORNERS) as (keyof typeof CORNERS)[])(
    'writes a %s so that its faces point outward',
    async (shape) => {
      const points = pointsOf(shape);
      const deck = `*NODE\n${points.map((point, i) => `${i + 1},${point.join()}\n`).join('')}*ELEMENT,TYPE=C3D${points.length}\n1,${points.map((_, i) => i + 1).join()}\n`;
      const mesh = await rewritten((await readFiles({ 'a.inp': deck })).mesh);
      expect(mesh.blocks[0].shape).toBe(shape);
      expectStraightAndUpright(mesh);
    },
  );

  it('takes a plane mesh that runs clockwise, has an unused node and names a part of its boundary', async () => {
    const deck =
      '*NODE\n9,5,5\n1,0,0\n2,1,0\n3,1,1\n4,0,1\n5,2,0\n*ELEMENT,TYPE=CPS4\n1,1,4,3,2\n*ELEMENT,TYPE=CPS3\n2,2,5,3\n*SURFACE,NAME=inlet\n1,S1\n';
    const mesh = await rewritten((await readFiles({ 'a.inp': deck })).mesh);
    expect(cellTally(mesh)).toMatchObject({ wedge: 1, hexahedron: 1 });
    expect([mesh.points.length / 3, groupTally(mesh)]).toEqual([
      10,
      expect.objectContaining({ inlet: 1, frontAndBack: 4 }),
    ]);
    expectStraightAndUpright(mesh);
  });
});
