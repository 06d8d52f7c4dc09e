import { expect, test } from 'vitest';
import { expectStraightSolids, fixture, written } from '../grids.testkit.ts';
import { NumberSink } from '../numberSink.ts';
import { cellTally, faultOfFiles, groupTally, readFiles } from '../reading/reading.testkit.ts';

const HEAD = 'MeshVersionFormatted 1\nDimension\n3\n';
const MESH = `${HEAD}# a comment\nTetrahedra 1\n1 2 3 4 5\nVertices 4\n0 0 0 0\n1 0 0 2\n0 1 0 0\n0 0 1 2\nEdges 2\n1 2 0\n2 3 8\nRidges 1 2\nCorners 1 4\nNormals 1\n0 0 1\nEnd\n`;
const sol = (rows: number): string =>
  `${HEAD}SolAtVertices\n${rows}\n2 3 1\n${'11 12 22 13 23 33 0.5\n'.repeat(rows)}End\n`;

test('references, ridges and corners are read, and written again', async () => {
  const given = await readFiles({ 'a.mesh': MESH });
  expect(given.notes).toEqual(['Skipped: 1 Normals section.']);
  const { files, notes } = await written('medit', given);
  expect(notes).toEqual([]);
  for (const { mesh } of [given, await readFiles(files)]) {
    expect(groupTally(mesh)).toEqual({ Ridges: 1, 'curve 8': 1, 'volume 5': 1 });
    expect(mesh.origin!.nodeSets.map(({ name, nodes }) => [name, ...nodes])).toEqual([
      ['vertices 2', 1, 3],
      ['Corners', 3],
    ]);
  }
});

test("a tensor is put in VTK's order, whichever file is opened", async () => {
  const { fields } = await readFiles({ 'a.sol': sol(4), 'a.mesh': MESH });
  expect(fields.map(({ name, values, components }) => [name, ...values.subarray(0, components ?? 1)])).toEqual([
    ['tensor', 11, 22, 33, 12, 23, 13],
    ['scalar', 0.5],
  ]);
  expect((await faultOfFiles({ 'a.sol': sol(4) })).advice).toMatch(/together with the .mesh/);
});

test('the solution of another mesh is told of', async () => {
  const { fields, notes } = await readFiles({ 'a.mesh': MESH, 'a.sol': sol(5) });
  expect([fields, notes[0]]).toEqual([
    [],
    'The fields are left out. a.sol, line 5: SolAtVertices has 5 rows, but the mesh has 4.',
  ]);
});

test.each([1, 2, 3, 4].flatMap((version) => [[version, true] as const, [version, false] as const]))(
  'binary version %i, little-endian %s',
  async (version, little) => {
    const sink = new NumberSink('binary', little);
    const whole = (value: number): void => (version === 4 ? sink.long(value) : sink.int(value));
    const real = (value: number): void =>
      version === 1 ? sink.int(new Int32Array(Float32Array.of(value).buffer)[0]) : sink.double(value);
    const open = (code: number): void => {
      sink.int(code);
      if (version >= 3) sink.long(0);
      else sink.int(0);
    };
    for (const word of [1, version]) sink.int(word);
    open(3);
    sink.int(2);
    open(4);
    whole(2);
    for (const x of [0.5, 2]) {
      [x, 1].forEach(real);
      whole(0);
    }
    open(5);
    whole(20);
    for (let edge = 0; edge < 20; edge++) [2, 1, edge < 12 ? 3 : 4].forEach(whole);
    open(54);
    const { mesh } = await readFiles({ 'a.meshb': sink.bytes() });
    expect([[...mesh.points], mesh.blocks[0].nodes[0], groupTally(mesh)]).toEqual([
      [0.5, 1, 2, 1],
      1,
      { 'curve 3': 12, 'curve 4': 8 },
    ]);
  },
);

test('curved cells are ordered by their table, or without one by position', async () => {
  const { mesh } = await readFiles(fixture('gmsh-cubic-41-binary.msh'));
  const blocks = mesh.blocks.filter(({ shape }) => shape === 'tetra' || shape === 'hexahedron');
  const { files } = await written('medit', { mesh: { ...mesh, blocks }, fields: [] });
  const text = new TextDecoder().decode(files['out.mesh'] as Uint8Array);
  const shuffled = text
    .replace(/\w+Ordering[\d\s]+/g, '')
    .replace(/(?<=HexahedraQ3\n1\n(?:\d+ ){8})(\d+ )(\d+ )(\d+ )/, '$2$3$1');
  for (const [own, notes] of [
    [text, 0],
    [shuffled, 2],
  ] as const) {
    const back = await readFiles({ own });
    expectStraightSolids(back.mesh);
    expect([back.mesh.blocks[1].nodesPerCell, back.notes.length]).toEqual([64, notes]);
  }
});

test('many fields on one cell of many do not size memory', async () => {
  const cells = `Tetrahedra 5000\n${'1 2 3 4 0\n'.repeat(5000)}Triangles 1\n1 2 3 0\n`;
  const mesh = `${HEAD}Vertices 4\n0 0 0 0\n1 0 0 0\n0 1 0 0\n0 0 1 0\n${cells}End\n`;
  const many = `${HEAD}SolAtTriangles\n1\n200 ${'4 '.repeat(200)}\n${'0 '.repeat(1800)}\nEnd\n`;
  const { fields, notes } = await readFiles({ 'a.mesh': mesh, 'a.sol': many });
  expect([fields, notes.join()]).toEqual([[], expect.stringContaining('far more fields')]);
});

test('curved cells are known by the length of their rows, and two straight ones on a line are not taken for one', async () => {
  const points = '000 200 020 002 100 110 010 001 101 011'
    .split(' ')
    .map((point) => `${point.split('').join(' ')} 0\n`);
  const cells = 'Tetrahedra 1\n1 2 3 4 5 6 7 8 9 10 1\nEdges 2\n1 2 1 2 3 1\n';
  const { mesh, notes } = await readFiles({ a: `${HEAD}Vertices 10\n${points.join('')}${cells}End\n` });
  expect([cellTally(mesh), notes]).toEqual([{ tetra10: 1, line: 2 }, [expect.stringMatching(/10 nodes each/)]]);
  expectStraightSolids(mesh);
});
