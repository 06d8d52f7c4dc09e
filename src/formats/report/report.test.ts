import { inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import type { CellBlock, Mesh } from '../../kernel/mesh/mesh.ts';
import { inspectMesh } from '../library.ts';
import { readFiles } from '../reading/reading.testkit.ts';
import { judgeGate, parseGate } from './gates.ts';
import { htmlReport } from './htmlReport.ts';
import { measuresCsv } from './measuresCsv.ts';
import { meshSvg } from './meshSvg.ts';
import { Raster } from './raster.ts';
import { squareOfQuads, threeTetrahedra } from './report.testkit.ts';

const HOSTILE = "</title><script>a()</script><img src=x onerror='a()'>&\u202e\x07";

const meshOf = async (text: string): Promise<Mesh> => (await readFiles({ file: text })).mesh;
const csvOf = (...given: Parameters<typeof measuresCsv>): string[] =>
  String(Buffer.concat([...measuresCsv(...given)]))
    .trimEnd()
    .split('\n');

function oneCell(shape: CellBlock['shape'], order: number, points: number[]): Mesh {
  const nodes = Int32Array.from({ length: points.length / 2 }, (_, node) => node);
  const block = { shape, order, nodesPerCell: nodes.length, nodes, entities: Int32Array.of(0) };
  return { dimension: 2, points: Float64Array.from(points), blocks: [block], groups: [] };
}

describe('the HTML report', () => {
  test('keeps text from files as text, and asks for nothing outside', async () => {
    const mesh = await meshOf(threeTetrahedra(HOSTILE));
    const inspection = await inspectMesh(mesh);
    const fields = [{ name: HOSTILE, location: 'cell', order: 0, values: new Float64Array(3) }] as const;
    const html = htmlReport({ name: HOSTILE, mesh, inspection, fields, notes: [HOSTILE] });
    expect(html.match(/&#60;script&#62;/g)).toHaveLength(5);
    expect(html).not.toMatch(/<script|<img|https?:|url\(|\p{Bidi_Control}|NaN|undefined/u);
    expect(html).toMatch(/Defects[^]*cell 90[^]*Worst cells[^]*Cell 90[^]*Cell 80[^]*Cell 70/);
  });

  test('takes a picture only if it is a PNG', async () => {
    const mesh = await meshOf(squareOfQuads(2));
    const content = { name: 'square', mesh, inspection: await inspectMesh(mesh) };
    const picture = new Raster(2, 2, ['#000000']).png();
    expect(htmlReport({ ...content, picture })).toContain(`base64,${Buffer.from(picture).toString('base64')}"`);
    expect(() => htmlReport({ ...content, picture: picture.subarray(1) })).toThrow('not a PNG');
  });

  test('draws the nearer of two faces, whichever comes first, and nothing beyond them', () => {
    const square = (from: number, to: number, z: number): number[] => [
      from,
      from,
      z,
      to,
      from,
      z,
      to,
      to,
      z,
      from,
      to,
      z,
    ];
    const raster = new Raster(100, 100, ['#ff0000', '#0000ff']);
    raster.face(square(40, 90, 1), 4, 0);
    raster.face(square(10, 60, 0), 4, 1);
    const png = Buffer.from(raster.png());
    const [palette, data] = ['PLTE', 'IDAT'].map((type) => png.subarray(png.indexOf(type) + 4));
    const rows = inflateSync(data);
    const colourAt = (at: number): string => palette.subarray(3 * rows[102 * at + 1]).toString('hex', 0, 3);
    expect([5, 25, 50, 75].map(colourAt)).toEqual(['ffffff', '0000ff', 'ff0000', 'ff0000']);
  });
});

describe('the table of measures', () => {
  test("has the file's numbers, the centre and the values, and no field for what does not apply", async () => {
    const rows = csvOf(await meshOf(threeTetrahedra()), ['scaledJacobian', 'firstHeight']);
    expect(rows.slice(0, 2)).toEqual([
      'cell,type,groups,x,y,z,scaledJacobian,firstHeight',
      '70,tetra,steel,0.25,0.25,0.25,0.7071068,',
    ]);
  });

  test.each([
    ['=1+1', "'=1+1"],
    [' @SUM(A1,B1)', `"' @SUM(A1,B1)"`],
    ['a;-2', `"a;'-2"`],
    ['a"\nb', '"a"" b"'],
  ])('writes the name %j as %j', (name, field) => {
    const groups = [{ name, kind: 'group', dimension: 2, entities: [0] }] as const;
    expect(csvOf({ ...oneCell('triangle', 1, [0, 0, 3, 0, 0, 3]), groups }, [])[1]).toBe(`1,triangle,${field},1,1`);
  });

  test('holds seven digits of a value at any scale', () => {
    for (const side of [1e-30, 3e-9, 0.0101, 0.99999999, 1, 10, 1234.5678, 9_999_999.9, 1e12]) {
      const row = csvOf(oneCell('quad', 1, [0, 0, side, 0, side, side, 0, side]), ['size'])[1];
      expect(Number(row.split(',').at(-1))).toBe(Number(side.toPrecision(7)));
    }
  });

  test('has every cell once, across its chunks', async () => {
    const rows = csvOf(await meshOf(squareOfQuads(70)), ['smallestAngle']).slice(1);
    expect([rows.length, new Set(rows.map((row) => row.split(',')[0])).size]).toEqual([4900, 4900]);
    expect(rows.every((row) => row.endsWith(',90'))).toBe(true);
  });
});

describe('SVG', () => {
  test('draws sides of order 2 and 3 as the same parabola', () => {
    // The first side is y = x (1 − x) over a triangle that hangs below it, 1000 units wide with a margin of 16.
    const corners = [0, 0, 1, 0, 0.5, -0.5];
    const square = meshSvg(oneCell('triangle', 2, [...corners, 0.5, 0.25, 0.75, -0.25, 0.25, -0.25]));
    expect(square).toContain('M16 266Q516 -234 1016 266Q');
    const thirds = [6, 4, 12, 4, 15, -3, 12, -6, 6, -6, 3, -3, 9, -1].map((part) => part / 18);
    const cubic = meshSvg(oneCell('triangle', 3, [...corners, ...thirds]));
    expect(cubic).toContain('M16 238.22C349.33 -95.11 682.67 -95.11 1016 238.22C');
  });

  test('colours cells from end to end of the scale, under an escaped label', async () => {
    const colouring = { label: HOSTILE, values: [1, 10, 100, NaN], logarithmic: true };
    const svg = meshSvg(await meshOf(squareOfQuads(2)), { title: HOSTILE, colouring });
    expect(svg.match(/(?<=<path fill=")#\w+/g)).toEqual(['#440154', expect.any(String), '#fde725', '#c9ced8']);
    expect(svg).toMatch(/>1<.*>10<.*>100</);
    expect(svg).not.toContain('<script');
  });
});

describe('a gate', () => {
  test.each([
    ['scaledJacobian > 0', { holds: false, failing: 1, place: { cells: [90] } }],
    ['scaledJacobian >= -1', { holds: true, failing: 0 }],
    ['edgeRatio < 2', { holds: false, failing: 1, place: { cells: [80] } }],
    ['mean(edgeRatio) < 2.5', { holds: true }],
    ['errors == 0', { holds: false, value: 1, place: { cells: [90] } }],
    ['inverted <= 1', { holds: true }],
    ['nodes < 9', { holds: false, value: 9 }],
  ])('"%s" gives %j', async (text, result) => {
    const mesh = await meshOf(threeTetrahedra());
    expect(judgeGate(mesh, await inspectMesh(mesh), parseGate(text))).toMatchObject(result);
  });

  test.each(['freeEdges == 0', 'clockwise == 0', 'warpage < 1'])('"%s" cannot apply to tetrahedra', async (text) => {
    const mesh = await meshOf(threeTetrahedra());
    const inspection = await inspectMesh(mesh);
    expect(() => judgeGate(mesh, inspection, parseGate(text))).toThrow('cannot apply');
  });

  // prettier-ignore
  test.each([
    'scaledJacobian', 'scaledJacobian >=', 'scaledJacobian => 0', 'scaledJacobian > 0,2', 'scaledJacobian == 1',
    'aspectRatio < 1e999', '0 < aspectRatio < 3', 'inverted = 0', 'inverted >= 0', 'mean(inverted) < 1', 'constructor < 1',
  ])('"%s" is refused', (text) => {
    expect(() => parseGate(text)).toThrow(`The gate "${text}"`);
  });
});
