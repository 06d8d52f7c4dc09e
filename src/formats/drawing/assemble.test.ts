import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Point } from '../../kernel/math/plane.ts';
import { faultOf } from '../formats.testkit.ts';
import { box, circle, dxf, line, lines, modelIn, type Tags } from './drawing.testkit.ts';

const PLATE = box(0, 0, 100, 50);
const closed = (...points: Point[]): Tags => [0, 'LWPOLYLINE', 70, 1, ...points.flatMap(([x, y]) => [10, x, 20, y])];
const arc = (x: number, y: number, radius: number, from: number, to: number): Tags => [
  0,
  'ARC',
  10,
  x,
  20,
  y,
  40,
  radius,
  50,
  from,
  51,
  to,
];

// prettier-ignore
test.each<[string, Tags, number, number, RegExp]>([
  ['an outline drawn twice', [...PLATE, ...PLATE], 5000, 1, /Dropped 4 /],
  ['a polyline over its own lines', [...PLATE, ...closed([0, 0], [100, 0], [100, 50], [0, 50])], 5000, 1, /Dropped 4 /],
  ['a circle over two arcs', [...PLATE, ...circle(20, 20, 5), ...arc(20, 20, 5, 10, 190), ...arc(20, 20, 5, 190, 10)], 5000 - 25 * Math.PI, 1, /Dropped/],
  ['sides that overlap', [...lines([60, 0], [0, 0], [0, 50], [100, 50], [100, 0], [40, 0])], 5000, 1, /Dropped 1 /],
  ['a side that overshoots', lines([0, -5], [0, 50], [100, 50], [100, 0], [0, 0]), 5000, 1, /1 open line/],
  ['a dividing line', [...PLATE, ...line([30, 0], [30, 50])], 5000, 2, /1 line bounds nothing/],
  ['a line all but across a polyline', [...closed([0, 0], [100, 0], [100, 50], [0, 50]), ...line([30, 0.01], [30, 49.99])], 5000, 2, /mesh edges/],
  ['neighbours of loose lines', [...PLATE, ...box(100, 0, 120, 50)], 6000, 2, /mesh edges/],
  ['neighbouring polylines', [...closed([0, 0], [9, 0], [9, 9], [0, 9]), ...closed([9, 0], [19, 0], [19, 9], [9, 9])], 171, 2, /mesh edges/],
  ['a line from the rim to a hole', [...PLATE, ...box(10, 10, 20, 20), ...line([0, 0], [10, 10])], 4900, 1, /mesh edges/],
  ['a hole that touches a corner', [...PLATE, ...lines([0, 0], [20, 10], [10, 20], [0, 0])], 4850, 1, /^$/],
  ['an island in a hole', [...PLATE, ...box(10, 10, 40, 40), ...box(20, 20, 30, 30)], 4200, 2, /^$/],
  ['a wall thinner than the tolerance', [...PLATE, ...box(0.01, 0.01, 99.99, 49.99)], 5000 - 99.98 * 49.98, 1, /^$/],
  ['centre marks and a thread', [...PLATE, ...circle(20, 20, 5), ...arc(20, 20, 6, 0, 270), ...line([12, 20], [28, 20]), ...line([20, 12], [20, 28])], 5000 - 25 * Math.PI, 1, /Left out . open lines/],
  ['a corner that falls short', lines([0, 0.02], [0, 50], [100, 50], [100, 0], [0.03, 0]), 5000, 1, /Healed 1 near miss of 0.0361/],
  ['a corner that is crossed', lines([0, -0.02], [0, 50], [100, 50], [100, 0], [-0.03, 0]), 5000, 1, /Healed 1/],
])('%s', async (_, entities, area, faces, told) => {
  const model = await modelIn(dxf(entities));
  expect(model.area).toBeCloseTo(area, 6);
  expect(model.faces).toHaveLength(faces);
  expect(model.told).toMatch(told);
});

test('lines give way to an arc, which stays as it was drawn', async () => {
  const model = await modelIn(dxf([...arc(0, 0, 10, 0, 180), ...line([-10.01, 0.001], [9.99, 0])]));
  expect(model.area).toBeCloseTo(50 * Math.PI, 6);
});

// prettier-ignore
test.each<[string, Tags, Point, number]>([
  ['the rim', [...lines([40, 0], [0, 0], [0, 50], [100, 50], [100, 0], [42, 0]), ...circle(20, 20, 5)], [41, 0], 5000 - 25 * Math.PI],
  ['a hole', [...PLATE, ...lines([15, 10], [10, 10], [10, 20], [20, 20], [20, 10], [16, 10])], [15.5, 10], 4900],
  ['a divided rim', [...lines([40, 0], [0, 0], [0, 50], [100, 50], [100, 0], [42, 0]), ...line([70, 0], [70, 50])], [41, 0], 5000],
])('a gap in %s is located, and the advised tolerance closes it', async (_, entities, middle, area) => {
  const { place, advice } = await faultOf(() => modelIn(dxf(entities)));
  expect(place).toMatchObject({ file: 'drawing', point: middle });
  expect((await modelIn(dxf(entities), { heal: Number(/to ([\d.]+) to/.exec(advice!)![1]) })).area).toBeCloseTo(area, 6);
});

test('a rim that lacks a whole side does not leave its holes as the parts', async () => {
  const entities = [...lines([0, 0], [0, 50], [100, 50], [100, 0]), ...circle(20, 20, 5)];
  expect((await faultOf(() => modelIn(dxf(entities)))).place.point).toEqual([50, 0]);
  expect((await modelIn(dxf(entities), { skipOpen: true })).area).toBeCloseTo(25 * Math.PI, 6);
});

test('sides in any order and sense, drawn up to three times with ends that miss, make one outline at any scale', async () => {
  const noise = fc.integer({ min: -1000, max: 1000 }).map((step) => step * 1e-8);
  const copy = fc.record({ misses: fc.tuple(noise, noise, noise, noise), isTurned: fc.boolean(), place: fc.nat(99) });
  const sides = fc.array(fc.array(copy, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 8 });
  const property = fc.asyncProperty(sides, fc.integer({ min: -6, max: 6 }), async (drawn, power) => {
    const [scale, turn] = [10 ** power, (2 * Math.PI) / drawn.length];
    const corner = (i: number, x: number, y: number): Point => [
      scale * (Math.cos(i * turn) + x),
      scale * (Math.sin(i * turn) + y),
    ];
    const entities = drawn
      .flatMap((copies, i) => copies.map((own) => ({ ...own, i })))
      .sort((a, b) => a.place - b.place)
      .flatMap(({ i, misses: [a, b, c, d], isTurned }) => {
        const ends = [corner(i, a, b), corner(i + 1, c, d)];
        return lines(...(isTurned ? ends.reverse() : ends));
      });
    const model = await modelIn(dxf(entities));
    expect(model.area / scale ** 2).toBeCloseTo((drawn.length * Math.sin(turn)) / 2, 3);
    expect(model.edges).toHaveLength(drawn.length);
  });
  await fc.assert(property, { seed: 5, numRuns: 200 });
});
