import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { bytesOf } from '../formats.testkit.ts';
import { fixture } from '../grids.testkit.ts';
import { expectCutsNoticed, expectDamageSurvived, faultOfFiles, readFiles } from './reading.testkit.ts';
import { meshFormatOf } from './table.ts';

const MESH = 'MeshVersionFormatted 2\nDimension 2\nVertices\n3\n0 0 0\n1.5e0 0 0\n0 1 0\nTriangles\n1\n1 2 3 4\nEnd\n';
const SOL = 'MeshVersionFormatted 2\nDimension 2\nSolAtVertices\n3\n1 1\n1\n2\n3\nEnd\n';
const textOf = (name: string): string => Object.values(fixture(name))[0].toString().replaceAll('\r', '');
const TEXTS = [
  MESH,
  ...[
    'gmsh-parametric-41.msh',
    'gmsh-parametric-22.msh',
    'vtk-mixed-51.vtk',
    'vtk-mixed-text.vtu',
    'windows_extra_columns.su2',
  ].map(textOf),
];

test.each<[string, (text: string) => string | Uint8Array]>([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['lone CR', (text) => text.replaceAll('\n', '\r')],
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['tabs', (text) => text.replace(/(?<=\d) (?=\d)/g, '\t')],
  ['upper case', (text) => text.toUpperCase()],
  ['lower case', (text) => text.toLowerCase()],
  ['blank lines', (text) => `\n${text.replace(/(?<=\d \d+\n)/g, '\n')}`],
  ["Fortran's exponents", (text) => text.replace(/(?<=\s\d\.5)(?=\s)/g, 'D+00')],
  ['gzip', (text) => gzipSync(bytesOf(text))],
  [
    'gzip in two members',
    (text) => Buffer.concat([text.slice(0, 30), text.slice(30)].map((part) => gzipSync(bytesOf(part)))),
  ],
  ['zip', (text) => zipSync({ 'folder/any': bytesOf(text) })],
])("%s gives the clean file's mesh, whatever the file is called", async (_, resave) => {
  for (const text of TEXTS) {
    const [clean, saved] = [await readFiles({ any: text }), await readFiles({ any: resave(text) })];
    expect([saved.mesh.points, saved.mesh.blocks.map(({ nodes }) => nodes)]).toEqual([
      clean.mesh.points,
      clean.mesh.blocks.map(({ nodes }) => nodes),
    ]);
  }
});

test('companions are found in an archive, and gzipped', async () => {
  const archive = zipSync({ 'a/m.mesh': bytesOf(MESH), 'a/m.sol': bytesOf(SOL), 'notes.txt': bytesOf('none') });
  for (const files of [
    { 'm.zip': archive },
    { 'm.mesh.gz': gzipSync(bytesOf(MESH)), 'm.sol.gz': gzipSync(bytesOf(SOL)) },
  ])
    expect([...(await readFiles(files)).fields[0].values]).toEqual([1, 2, 3]);
});

test('cut or damaged archives are noticed', async () => {
  for (const packed of [gzipSync(bytesOf(TEXTS[1])), zipSync({ 'm.msh': bytesOf(TEXTS[1]) })]) {
    await expectCutsNoticed({ packed }, { trials: 40 });
    await expectDamageSurvived({ packed }, { trials: 60 });
  }
  const wrongSum = gzipSync(bytesOf(MESH));
  wrongSum[wrongSum.length - 6] ^= 1;
  expect((await faultOfFiles({ wrongSum })).reason).toMatch(/gzip data are damaged/);
});

test('what would unpack past the limit is refused before it is unpacked', async () => {
  const bomb = new Uint8Array(4e6);
  bomb.set([0x1f, 0x8b, 8]);
  new DataView(bomb.buffer).setUint32(bomb.length - 4, 3e9, true);
  expect((await faultOfFiles({ bomb })).reason).toMatch(/unpacks to more than 2 GB/);
});

test.each([
  ['a.cgns', Uint8Array.of(0x89, ...bytesOf('HDF\r\n\x1a\n')), /CGNS/],
  ['a.msh', bytesOf('(0 "GAMBIT to Fluent File")\n(2 2)\n(10 (0 1 9 1 2))'), /Fluent/],
])('%s gets advice on converting', async (name, bytes, what) => {
  expect(meshFormatOf(bytes, name)).toBe('unread');
  expect(await faultOfFiles({ [name]: bytes })).toMatchObject({
    reason: expect.stringMatching(what),
    advice: expect.stringMatching(/Convert/),
  });
});

test('a .dat file is a deck or an airfoil by its content', () => {
  expect(meshFormatOf(bytesOf('$ deck\nGRID,1,,0.,0.,0.\n'), 'a.dat')).toBe('nastran');
  expect(meshFormatOf(bytesOf('NACA 0012\n1.0 0.0\n0.5 0.06\n0.0 0.0\n'), 'a.dat')).toBeUndefined();
});

test.each([
  ['a.mesh', 'MFEM mesh v1.0\n\ndimension\n2\n', /an MFEM mesh/],
  ['a.msh', '3 1 3\n0 0 1\n1 0 1\n', /a FreeFEM mesh/],
])('another format that is called %s is named', async (name, text, reason) => {
  expect((await faultOfFiles({ [name]: text })).reason).toMatch(reason);
});
