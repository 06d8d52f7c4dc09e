import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fault } from '../../kernel/base/fault.ts';
import { pointAt, tangentAt } from '../../kernel/geometry/curve.ts';
import { box, circle, dxf, dxfTags, line, modelIn, type Tags } from '../drawing/drawing.testkit.ts';
import { bytesOf, faultOf } from '../formats.testkit.ts';
import { readDxf } from './read.ts';

const { PI, SQRT1_2 } = Math;
const FLIPPED = [210, 0, 220, 0, 230, -1];
const block = (name: string, entities: Tags, ...head: Tags): Tags => [
  0,
  'BLOCK',
  2,
  name,
  ...head,
  ...entities,
  0,
  'ENDBLK',
];
const each = (code: number, ...values: number[]): Tags => values.flatMap((value) => [code, value]);
const pointsAs = (code: number, ...values: number[]): Tags =>
  values.flatMap((value, i) => [code + 10 * (i % 2), value]);

// prettier-ignore
test.each<[string, Tags, number, number[]]>([
  ['a flipped arc', [0, 'ARC', 10, 5, 20, 0, 40, 2, 50, 270, 51, 90, ...FLIPPED, ...line([-5, -2], [-5, 2])], 2 * PI, [-7, -2, -5, 2]],
  ['a bulge on the closing side', [0, 'LWPOLYLINE', 70, 1, 10, 0, 20, 0, 10, 2, 20, 0, 10, 2, 20, 2, 10, 0, 20, 2, 42, 1], 4 + PI / 2, [-1, 0, 2, 2]],
  ['an old polyline', [0, 'POLYLINE', 70, 1, ...FLIPPED, 0, 'VERTEX', 10, 1, 20, 0, 42, 1, 0, 'VERTEX', 10, 3, 20, 0, 0, 'SEQEND'], PI / 2, [-3, -1, -1, 0]],
  ['half a flipped ellipse', [0, 'ELLIPSE', 10, 1, 20, 0, 11, 4, 21, 0, 40, 0.5, 41, 0, 42, PI, ...FLIPPED, ...line([-3, 0], [5, 0])], 4 * PI, [-3, -2, 5, 0]],
  ['a rational spline', [0, 'SPLINE', 71, 2, ...each(40, 0, 0, 0, 1, 1, 1), ...each(41, 1, SQRT1_2, 1), ...pointsAs(10, 1, 0, 1, 1, 0, 1), ...line([0, 1], [1, 0])], PI / 4 - 0.5, [0, 0, 1, 1]],
  ['a periodic spline', [0, 'SPLINE', 70, 3, 71, 2, ...pointsAs(10, 0, 0, 2, 0, 2, 2, 0, 2)], 10 / 3, [0, 0, 2, 2]],
  ['an upright sketch', [...circle(0, 0, 1, 210, 0, 220, -1, 230, 0)], PI, [-1, -1, 1, 1]],
])('%s', async (_, entities, area, bounds) => {
  const model = await modelIn(dxf(entities));
  expect(model.area).toBeCloseTo(area, 6);
  model.box.forEach((value, i) => expect(value).toBeCloseTo(bounds[i], 1));
});

test('a spline by fit points passes them, along its end tangents', () => {
  const fitted = [0, 'SPLINE', 71, 3, ...pointsAs(11, 0, 0, 3, 4, 6, 0), 12, 0, 22, 2, 13, 1, 23, 0];
  const [{ curve }] = readDxf(bytesOf(dxf(fitted))).traces;
  expect([0, 0.5, 1].map((t) => pointAt(curve, t))).toEqual([
    [0, 0],
    [3, 4],
    [6, 0],
  ]);
  [...tangentAt(curve, 0), ...tangentAt(curve, 1)].forEach((value, i) => expect(value).toBeCloseTo([0, 10, 10, 0][i]));
});

test('nested blocks are scaled, turned and arrayed about their base, and hand down their layer', async () => {
  const BLOCKS = [
    ...block('hole', circle(5, 5, 1), 10, 5, 20, 5),
    ...block('row', [0, 'INSERT', 2, 'HOLE', 41, 2, 70, 3, 44, 10]),
  ];
  const model = await modelIn(dxf([0, 'INSERT', 2, 'row', 8, 'holes', 10, 100, 20, 0, 50, 90], { BLOCKS }));
  expect(model.area).toBeCloseTo(3 * 2 * PI, 6);
  expect(model.box.map(Math.round)).toEqual([99, -2, 101, 22]);
  expect(model.sides).toEqual(['holes']);
});

test('annotation and what does not show are left out and listed, unless their layer is asked for', async () => {
  const TABLES = [0, 'LAYER', 2, 'Old', 70, 1, 0, 'LAYER', 2, 'Axes', 6, 'CENTER'];
  const others = [
    ...circle(5, 5, 1, 8, 'OLD'),
    ...circle(5, 5, 3, 8, 'Axes'),
    0,
    'MTEXT',
    0,
    'DIMENSION',
    ...circle(0, 0, 99, 67, 1),
  ];
  const text = dxf([...box(0, 0, 10, 10), ...others], { TABLES });
  const model = await modelIn(text);
  expect(model.area).toBeCloseTo(100);
  expect(model.told).toMatch(
    /frozen.*1 centre or hidden line, 1 text, 1 dimension, 1 item in paper space.*"Old", "Axes"/,
  );
  expect((await modelIn(text, { layers: ['0', 'old'] })).area).toBeCloseTo(100 - PI);
  expect((await faultOf(() => modelIn(text, { layers: ['Axis'] }))).advice).toContain('Axes');
});

test('a declared unit is converted only where another is asked for', async () => {
  const text = dxf(box(0, 0, 1, 2), { HEADER: [9, '$INSUNITS', 70, 1] });
  expect((await modelIn(text)).box).toEqual([0, 0, 1, 2]);
  expect((await modelIn(text, { units: 'millimetres' })).box).toEqual([0, 0, 25.4, 50.8]);
  expect((await modelIn(text, { units: 'cubits' })).told).toMatch(/"cubits" is no known unit/);
  expect((await modelIn(dxf(box(0, 0, 1, 2)), { units: 'mm' })).box).toEqual([0, 0, 1, 2]);
});

test('names come in the declared code page, or escaped', async () => {
  const text = dxf([...circle(0, 0, 1, 8, '\xce\xf1\xfc'), ...circle(5, 0, 1, 8, '\\U+00D8 2')], {
    HEADER: [9, '$DWGCODEPAGE', 3, 'ANSI_1251'],
  });
  expect((await modelIn(Uint8Array.from(text, (letter) => letter.charCodeAt(0)))).sides).toEqual(['Ø 2', 'Ось']);
});

test.each([1, 2])('a binary file with codes of %i bytes is read', async (width) => {
  const tags = dxfTags(circle(1, 2, 3, 8, 'rim'));
  const body = tags.flatMap((value, i) => {
    if (i % 2 === 0) return [Number(value), 0].slice(0, width);
    return [...(typeof value === 'string' ? bytesOf(`${value}\0`) : new Uint8Array(Float64Array.of(value).buffer))];
  });
  const model = await modelIn(Uint8Array.from([...bytesOf('AutoCAD Binary DXF\r\n\x1a\0'), ...body]));
  expect(model.area).toBeCloseTo(9 * PI, 6);
  expect(model.sides).toEqual(['rim']);
});

test.each<[string, RegExp, number]>([
  [dxf(circle(0, 0, 1)).replace('40\n1', '40\nwide'), /Expected a number/, 12],
  [dxf(circle(0, 0, 1)).split('0\nENDSEC')[0], /ends within its ENTITIES/, 12],
  [dxf([0, 'INSERT', 2, 'a'], { BLOCKS: block('a', [0, 'INSERT', 2, 'a']) }), /holds itself/, 10],
  [dxf([0, 'INSERT', 2, 'a', 70, 9999, 71, 9999], { BLOCKS: block('a', circle(0, 0, 1)) }), /more than 500,000/, 26],
])('fault %# names its line', async (text, reason, at) => {
  const fault = await faultOf(() => modelIn(text));
  expect(fault.reason).toMatch(reason);
  expect(fault.place).toEqual({ file: 'drawing', line: at });
});

test('a damaged file gives a model or a fault', async () => {
  const spline = [0, 'SPLINE', 70, 1, 71, 2, ...pointsAs(10, 4, 4, 6, 4, 6, 6, 4, 6)];
  const bulged = [0, 'LWPOLYLINE', 70, 1, 10, 1, 20, 1, 42, 1, 10, 3, 20, 1];
  const tags = dxfTags([...box(0, 0, 9, 9), ...spline, ...bulged, 0, 'INSERT', 2, 'a', 41, 2], {
    BLOCKS: block('a', circle(1, 7, 0.4)),
  });
  const edit = fc.tuple(
    fc.nat(tags.length - 1),
    fc.constantFrom<number | string>(0, -1, 1, 40, 42, 1e-300, 1e300, 1e9, '', 'ARC', 'ELLIPSE'),
  );
  const property = fc.asyncProperty(fc.array(edit, { maxLength: 3 }), async (edits) => {
    const text = edits.reduce<Tags>((own, [at, value]) => own.with(at, value), tags).join('\n');
    expect(
      await modelIn(text).then(
        ({ area }) => area > 0,
        (error: unknown) => error instanceof Fault || error,
      ),
    ).toBe(true);
  });
  await fc.assert(property, { seed: 1, numRuns: 120 });
});
