import { deflateSync, constants } from 'node:zlib';
import { expect, test } from 'vitest';
import { expectStraightSolids, fixture, isRightHanded, written } from '../grids.testkit.ts';
import { cellTally, faultOfFiles, groupTally, readFiles, seededRandom } from '../reading/reading.testkit.ts';
import { COMPRESSORS } from './compressors.ts';

const legacy = (kind: string, body: string): Record<string, string> => ({
  'a.vtk': `# vtk DataFile Version 2.0\n\nASCII\nDATASET ${kind}\nPOINTS 6 float\n0 0 0 1 0 0 0 1 0 0 0 1 1 0 1 0 1 1\n${body}\n`,
});
const array = (name: string, values: string): string =>
  `<DataArray type="Int64" Name="${name}" format="ascii">${values}</DataArray>`;
const POINTS =
  '<Points><DataArray type="Float32" NumberOfComponents="3" format="ascii">0 0 0 1 0 0 0 1 0 0 0 1</DataArray></Points>';
const xml = (kind: string, counts: string, body: string): string =>
  `<VTKFile type="${kind}"><${kind}><Piece NumberOfPoints="4" ${counts}>${POINTS}${body}</Piece></${kind}></VTKFile>`;

test.each(['big-endian.vtu', 'zlib.vtu', 'lz4.vtu', 'lzma.vtu', '42-binary.vtk', '51.vtk'])(
  '%s holds what the text does',
  async (name) => {
    const [text, other] = [
      await readFiles(fixture('vtk-mixed-text.vtu')),
      await readFiles(fixture(`vtk-mixed-${name}`)),
    ];
    expect([other.mesh.points, other.mesh.blocks, other.fields]).toEqual([
      text.mesh.points,
      text.mesh.blocks,
      text.fields,
    ]);
    expect(groupTally(other.mesh)).toEqual({ 'volume 1': 4, 'volume 2': 3 });
    expect(other.notes).toEqual([expect.stringMatching(/Skipped: .*"labels"/)]);
  },
);

test('pieces index their own points, in one file or in several', async () => {
  const files = fixture('two_pieces_raw.vtu');
  expect(cellTally((await readFiles(files)).mesh)).toEqual({ triangle: 2, quad: 1 });
  const list = `<VTKFile type="PUnstructuredGrid"><PUnstructuredGrid>${'<Piece Source="two_pieces_raw.vtu"/>'.repeat(2)}</PUnstructuredGrid></VTKFile>`;
  const { mesh } = await readFiles({ 'a.pvtu': list, ...files });
  expect([mesh.points.length / 2, Math.max(...mesh.blocks.flatMap(({ nodes }) => [...nodes]))]).toEqual([16, 15]);
});

test('strips and polylines become several cells, with the values of the whole', async () => {
  const { mesh, fields } = await readFiles(
    legacy('POLYDATA', 'TRIANGLE_STRIPS 1 5\n4 0 1 2 3\nLINES 1 4\n3 0 1 2\nCELL_DATA 2\nSCALARS t int\n8 9'),
  );
  expect(mesh.blocks.map(({ nodes }) => [...nodes])).toEqual([
    [0, 1, 2, 2, 1, 3],
    [0, 1, 1, 2],
  ]);
  expect([...fields[0].values]).toEqual([9, 9]);
  const polydata = xml(
    'PolyData',
    'NumberOfPolys="1"',
    `<Polys>${array('connectivity', '0 1 3')}${array('offsets', '3')}</Polys>`,
  );
  expect(cellTally((await readFiles({ polydata })).mesh)).toEqual({ triangle: 1 });
});

test.each([
  ['0 1 2 3 4 5', '0 2 1 3 5 4'],
  ['0 2 1 3 5 4', '0 1 2 3 4 5'],
])('wedges wound %s are sound, and the odd one out is not', async (most, odd) => {
  const { mesh } = await readFiles(
    legacy('UNSTRUCTURED_GRID', `CELLS 3 21\n6 ${most}\n6 ${odd}\n6 ${most}\nCELL_TYPES 3\n13 13 13`),
  );
  expect([0, 1, 2].map((cell) => isRightHanded(mesh, mesh.blocks[0], cell))).toEqual([true, false, true]);
});

test('a Lagrange hexahedron is written in the order that VTK expects of the version', async () => {
  const given = await readFiles(fixture('vtk-lagrange.vtu'));
  const textOf = async (format: 'vtk' | 'vtu-text'): Promise<string> =>
    new TextDecoder().decode(Object.values((await written(format, given)).files)[0] as Uint8Array).replace(/\s+/g, ' ');
  // The nodes of the last two upright edges, which the fixture numbers in VTK 9's order.
  expect(await textOf('vtu-text')).toContain(' 158 159 160 161 162 163 ');
  expect(await textOf('vtk')).toContain(' 158 161 162 159 160 163 ');
});

test('polyhedra that list their faces, as from VTK 9.4', async () => {
  const arrays = {
    connectivity: '0 1 2 3',
    offsets: '4',
    types: '42',
    face_connectivity: '0 2 1 0 1 3 0 3 2 1 2 3',
    face_offsets: '3 6 9 12',
    polyhedron_to_faces: '3 0 1 2',
    polyhedron_offsets: '4',
  };
  const cells = Object.entries(arrays).map(([name, values]) => array(name, values));
  const { mesh } = await readFiles({
    a: xml('UnstructuredGrid', 'NumberOfCells="1"', `<Cells>${cells.join('')}</Cells>`),
  });
  expect([...mesh.blocks[0].faces!.nodes]).toEqual([1, 2, 3, 0, 2, 1, 0, 1, 3, 0, 3, 2]);
});

test.each([
  ['CELLS 2 8\n3 0 1 2\n3 0 1 6\nCELL_TYPES 2\n5 5', 9, /Cell 1 refers to point 6/],
  ['CELLS 1 4\n3 0 1 2\nCELL_TYPES 1\n10', 10, /3 points, which no cell of type 10 has/],
  ['CELLS 1 5\n3 0 1 2\n0\nCELL_TYPES 1\n5', 9, /announces 5 entries/],
])('a fault names its line and cause: %#', async (body, line, reason) => {
  expect(await faultOfFiles(legacy('UNSTRUCTURED_GRID', body))).toMatchObject({
    place: { line },
    reason: expect.stringMatching(reason),
  });
});

test("zlib's stored, fixed and dynamic blocks are unpacked, and a changed bit is noticed", () => {
  const random = seededRandom(3);
  const unpack = COMPRESSORS.get('vtkzlibdatacompressor')!.start();
  for (const length of [0, 1, 1001, 150_000]) {
    const bytes = new Uint8Array(length).map((_, i) =>
      i % 9000 < 600 ? 255 : i % 8 > 2 ? 0 : random(1 + random(1 + random(256))),
    );
    for (const options of [
      { level: 0 },
      { strategy: constants.Z_FIXED },
      { level: 9 },
      { strategy: constants.Z_HUFFMAN_ONLY },
    ]) {
      const [packed, into] = [deflateSync(bytes, options), new Uint8Array(length)];
      expect([unpack(packed, into), Buffer.compare(into, bytes)]).toEqual([true, 0]);
      packed[packed.length - 1] ^= 1;
      expect(unpack(packed, into)).toBe(false);
    }
  }
});

test('a cut between two sections is told of, where it leaves a sign', async () => {
  const notesOf = async (body: string): Promise<readonly string[]> => (await readFiles(legacy('POLYDATA', body))).notes;
  const [lines, faces] = ['LINES 1 3\n2 0 1\n', 'POLYGONS 2 8\n3 0 1 2\n3 3 4 5\n'];
  expect(await notesOf(lines + faces)).toEqual([]);
  expect(await notesOf(lines)).toEqual([expect.stringMatching(/ends after LINES.*cut short/)]);
  expect(await notesOf(`${lines}${faces}CELL_DATA 3`)).toEqual([expect.stringMatching(/follows CELL_DATA.*cut short/)]);
});

test("an array's name may hold a hash", async () => {
  const data = 'CELL_DATA 1\nSCALARS u#1 int\n7\nFIELD f 1\nmode#2 1 1 int\n8';
  const { fields } = await readFiles(legacy('POLYDATA', `LINES 1 3\n2 0 1\n${data}`));
  expect(fields.map(({ name, values }) => `${name} ${values[0]}`)).toEqual(['u#1 7', 'mode#2 8']);
});

test("Gmsh's quadratic pyramids come under the straight type", async () => {
  const points = '000 200 220 020 002 100 010 001 210 101 120 111 011'.replaceAll(' ', '').split('').join(' ');
  const cells = 'CELLS 1 14\n13 0 1 2 3 4 5 6 7 8 9 10 11 12\nCELL_TYPES 1\n14\n';
  const { mesh } = await readFiles({
    a: `# vtk DataFile Version 2.0\n\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 13 float\n${points}\n${cells}`,
  });
  expect(cellTally(mesh)).toEqual({ pyramid13: 1 });
  expectStraightSolids(mesh);
});

test('a beam beside cells with values puts no NaN into legacy text', async () => {
  const cells = 'CELLS 2 8\n4 0 1 2 3\n2 4 5\nCELL_TYPES 2\n10 3\nCELL_DATA 2\nSCALARS t float\n8 9';
  const { files, notes } = await written('vtk', await readFiles(legacy('UNSTRUCTURED_GRID', cells)));
  expect(new TextDecoder().decode(files['out.vtk'] as Uint8Array)).toMatch(/t 1 2 double\s+8\s+0\s*$/);
  expect(notes).toEqual([]);
});
