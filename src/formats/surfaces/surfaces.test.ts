import { describe, expect, it } from 'vitest';
import { nodeCount, type Mesh } from '../../kernel/mesh/mesh.ts';
import { written } from '../decks/decks.testkit.ts';
import { pointAt } from '../decks/plainParts.ts';
import { bytesOf } from '../formats.testkit.ts';
import {
  cellTally,
  expectCutsNoticed,
  expectDamageSurvived,
  faultOfFiles,
  groupTally,
  readFiles,
} from '../reading/reading.testkit.ts';
import { cross, dot, minus } from '../vectors.ts';

const facet = (...corners: string[]): string =>
  `facet normal 0 0 0\nouter loop\n${corners.map((corner) => `vertex ${corner}\n`).join('')}endloop\nendfacet\n`;
const STL = `solid left wing\n${facet('0 0 0', '1 0 0', '0 1 1')}endsolid\nSOLID right\n${facet('1 -0 1e-17', '1 1 0', '0 1.0000001 1').toUpperCase()}ENDSOLID\n`;
const OBJ =
  'o box\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 1\nvt 0 0\ng lid outer\nf 1/1 2/1/1 \\\n 3//1\nv -1 .5 0 1 0 0\ng\nf -5 -4 -3 -2 -1 # five\nl 1 3 5\n';
const OFF =
  '# coloured\nCOFF4 2 0\n0 0 0 1 1 1 1\n1 0 0 1 1 1 1\n1 1 0 1 1 1 1\n0 1 1 1 1 1 1\n3 0 1 2 255 0 0\n3 0 2 3\n';
const plyHeader = (format: string): string =>
  `ply\nformat ${format} 1.0\nelement vertex 3\nproperty short heat\nproperty float z\nproperty float y\nproperty float x\nelement face 1\nproperty list uchar uchar marks\nproperty list uint8 int32 vertex_index\nproperty double wear\nend_header\n`;
const PLY = `${plyHeader('ascii')}-1 0 0 0\n2 0 0 1\n3 1 1 0\n1 9 3 0 1 2 0.25\n`;
const BRICK = `*NODE\n${['0,0,0', '1,0,0', '1,2,0', '0,2,0', '0,0,3', '1,0,3', '1,2,3', '0,2,3'].map((point, i) => `${i + 1},${point}\n`).join('')}*ELEMENT,TYPE=C3D8\n1,1,2,3,4,5,6,7,8\n*SURFACE,NAME=lid\n1,S2\n`;

function binaryPly(little: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(65));
  [
    [-1, 0, 0, 0],
    [2, 0, 0, 1],
    [3, 1, 1, 0],
  ].forEach(([heat, ...point], vertex) => {
    view.setInt16(14 * vertex, heat, little);
    point.forEach((value, i) => view.setFloat32(14 * vertex + 2 + 4 * i, value, little));
  });
  [1, 9, 3].forEach((byte, i) => view.setUint8(42 + i, byte));
  for (const vertex of [0, 1, 2]) view.setInt32(45 + 4 * vertex, vertex, little);
  view.setFloat64(57, 0.25, little);
  return Uint8Array.from([
    ...bytesOf(plyHeader(`binary_${little ? 'little' : 'big'}_endian`)),
    ...new Uint8Array(view.buffer),
  ]);
}

/** The area of the faces, and the volume that they enclose if they face outward. */
function measuresOf(mesh: Mesh): number[] {
  let [area, volume] = [0, 0];
  for (const { nodes, nodesPerCell } of mesh.blocks) {
    for (let first = 0; first < nodes.length; first += nodesPerCell) {
      for (let i = 2; i < nodesPerCell; i++) {
        const [a, b, c] = [0, i - 1, i].map((place) => pointAt(mesh, nodes[first + place]));
        area += Math.hypot(...cross(minus(b, a), minus(c, a)));
        volume += dot(cross(a, b), c);
      }
    }
  }
  return [area / 2, volume / 6];
}

const meshOf = async (name: string, content: string | Uint8Array): Promise<Mesh> =>
  (await readFiles({ [name]: content })).mesh;

describe('STL', () => {
  it('makes groups of solids, and one node of corners that differ by rounding', async () => {
    const mesh = await meshOf('a.stl', STL);
    expect([nodeCount(mesh), groupTally(mesh)]).toEqual([4, { 'left wing': 1, right: 1 }]);
  });

  it('keeps corners apart that are near only beside their distance from the origin', async () => {
    const far =
      facet('4e6 0 0', '4000001 0 0', '4e6 1 1') + facet('4000000.25 0 0', '4000001.25 0 0', '4000000.25 1 1');
    expect(nodeCount(await meshOf('a.stl', `solid\n${far}endsolid\n`))).toBe(6);
  });

  it('reads a binary file whose header starts with "solid", and refuses one that is cut', async () => {
    const { bytes } = await written('stl', await meshOf('a.inp', BRICK));
    bytes.set(bytesOf('solid facet normal'));
    expect(cellTally(await meshOf('a', bytes))).toEqual({ triangle: 12 });
    expect((await faultOfFiles({ 'a.stl': bytes.subarray(0, 300) })).place).toEqual({ file: 'a.stl', byte: 80 });
    await expectCutsNoticed({ 'a.stl': bytes });
    await expectDamageSurvived({ 'a.stl': bytes });
  });

  it('cuts a concave polygon into triangles that do not overlap', async () => {
    const mesh = await meshOf('a.obj', 'v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 2 0 0\nf 1 2 3 4 5 6\n');
    expect(measuresOf(await meshOf('a.stl', (await written('stl', mesh)).bytes))[0]).toBe(3);
  });
});

describe('OBJ, OFF and PLY', () => {
  it('reads the indices, polygons, lines and groups of OBJ', async () => {
    const mesh = await meshOf('a.obj', OBJ);
    expect(mesh.blocks.map(({ nodes }) => nodes.join(''))).toEqual(['012', '01234', '0224']);
    expect(groupTally(mesh)).toEqual({ box: 4, lid: 1, outer: 1 });
    expect((await faultOfFiles({ 'a.obj': `${OBJ}f 1 2 -6\n` })).place.line).toBe(14);
  });

  it.each([
    OFF,
    '4 2\n0 0 0\n1 0 0\n1 1 0\n0 1 1\n3 0 1 2\n3 0 2 3\n',
    '4nOFF\n3\n4 2 5\n0 0 0 1\n2 0 0 2\n1 1 0 1\n0 3 3 3\n3 0 1 2\n3 0 2 3\n',
  ])('reads variant %# of OFF', async (text) => {
    const { points, blocks } = await meshOf('a.off', text);
    expect([points.join(''), blocks[0].nodes.join('')]).toEqual(['000100110011', '012023']);
  });

  it.each([PLY, PLY.replace('0.25', '0.25 7'), binaryPly(true), binaryPly(false)])(
    'reads encoding %# of PLY, with its properties as fields',
    async (content) => {
      const { mesh, fields, notes } = await readFiles({ 'a.ply': content });
      expect([mesh.points.join(''), mesh.blocks[0].nodes.join('')]).toEqual(['000100011', '012']);
      expect(fields.map(({ name, location, values }) => [name, location, ...values])).toEqual([
        ['heat', 'node', -1, 2, 3],
        ['wear', 'cell', 0.25],
      ]);
      expect(notes.at(-1)).toBe('Skipped: 1 list of marks.');
      expect((await readFiles({ 'b.ply': (await written('ply', mesh, fields)).bytes })).fields).toEqual(fields);
    },
  );

  it.each([
    ['a.stl', STL],
    ['a.obj', OBJ],
    ['a.off', OFF],
    ['a.ply', PLY],
    ['b.ply', binaryPly(false)],
  ])('notices cuts and survives damage in %s', async (name, content) => {
    // OBJ has no counts and no last line, and an STL file may end after any solid.
    const ends = { 'a.obj': /\s$|# ?\w*$|[/\\a-z]$/, 'a.stl': /endsolid\s*$/ }[name];
    await expectCutsNoticed(
      { [name]: content },
      { isWhole: (left) => ends?.test(new TextDecoder().decode(left)) ?? false },
    );
    await expectDamageSurvived({ [name]: content });
  });

  it.each(['stl', 'stl-text', 'obj', 'ply', 'off'] as const)(
    "writes a solid's skin as %s, facing outward",
    async (format) => {
      const { bytes, notes } = await written(format, await meshOf('a.inp', BRICK));
      const skin = await meshOf('skin', bytes);
      expect(notes).toContain('the skin of the solid is written: 6 faces');
      expect(measuresOf(skin)).toEqual([22, 6]);
      expect('lid' in groupTally(skin)).toBe(format === 'stl-text' || format === 'obj');
    },
  );
});

describe('surfaces of careless writers', () => {
  it('passes over a face of two corners in OBJ, and a comment right after a number', async () => {
    const { mesh, notes } = await readFiles({ a: 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1// 2//\nf 1 2 3# lid\n' });
    expect([cellTally(mesh), notes]).toEqual([{ triangle: 1 }, ['Skipped: 1 "f" with too few vertices.']]);
  });

  it('takes a name that touches "endsolid", and remarks after it, but no stray facet', async () => {
    const one = facet('0 0 0', '1 0 0', '0 1 0');
    const { mesh, notes } = await readFiles({ a: `solid lid\n${one}endsolidlid\n; by hand\n` });
    expect([cellTally(mesh), notes]).toEqual([{ triangle: 1 }, ['Skipped: 1 line outside any solid.']]);
    expect((await faultOfFiles({ a: `solid\n${one}endsolid\n${one}` })).reason).toMatch(/Expected solid/);
  });

  it('keeps fractions that a PLY header declares as bytes', async () => {
    const vertex = 'element vertex 3\nproperty float x\nproperty float y\nproperty uchar red';
    const header = `ply\nformat ascii 1.0\n${vertex}\nelement face 1\nproperty list uchar int vertex_indices\nend_header`;
    const { fields } = await readFiles({ a: `${header}\n0 0 0.5\n1 0 1\n0 1 0\n3 0 1 2\n` });
    expect([...fields[0].values]).toEqual([0.5, 1, 0]);
  });
});
