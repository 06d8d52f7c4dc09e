import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pointAt } from '../kernel/geometry/curve.ts';
import { distance } from '../kernel/math/plane.ts';
import { areaOf, faultOf, sidesOf } from './formats.testkit.ts';
import { figureOfPathData } from './pathData.ts';

test.each([
  ['lines', 'M0 0 H2 V1 L0 1 Z', 2],
  ['relative and implied lines', 'm1 1 2 0 0 1 h-2', 2],
  ['a parabola', 'M-1 0 L1 0 Q0 2 -1 0', 4 / 3],
  ['a mirrored parabola', 'M0 0 Q1 -2 2 0 T4 0 V3 H0 z', 12],
  ['a mirrored cubic', 'M0 0 C0 -1 1 -1 1 0 S2 1 2 0 V3 H0 z', 6],
  ['a circle that turns toward +y', 'M1 0 A1 1 0 0 1 -1 0 A1 1 0 0 1 1 0', Math.PI],
  ['a circle that turns toward −y, with packed flags', 'M1 0a1 1 0 00-2 0 1 1 0 002 0', -Math.PI],
  ['a large arc', 'M0 0 L1 0 A1 1 0 1 1 0 -1 Z', 0.75 * Math.PI],
  ['a turned ellipse', 'M0 2 A2 1 90 0 1 0 -2 A2 1 90 0 1 0 2', 2 * Math.PI],
  ['radii that are too small', 'M1 0 A0.1 0.1 0 0 1 -1 0 Z', Math.PI / 2],
  ['a radius of zero', 'M0 0 H1 A0 1 0 0 1 0 1 Z', 0.5],
])('draws %s', (_, d, area) => {
  expect(areaOf(figureOfPathData(d))).toBeCloseTo(area, 6);
});

test('an arc starts and ends on its points', () => {
  const coordinate = fc.integer({ min: -900, max: 900 }).map((value) => value / 100);
  const radius = fc.integer({ min: 1, max: 2000 }).map((value) => value / 100);
  const flag = fc.nat(1);
  const arc = fc.tuple(radius, radius, fc.nat(360), flag, flag, coordinate, coordinate);
  const property = fc.property(arc, (values) => {
    const [{ curve, from, to }] = figureOfPathData(`M10 10 A${values.join(' ')}`).strokes;
    expect(distance(pointAt(curve, from), [10, 10])).toBeLessThan(1e-9);
    expect(distance(pointAt(curve, to), [values[5], values[6]])).toBeLessThan(1e-9);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('numbers sides through the subpaths, with no sliver where relative steps close by rounding', () => {
  const figure = figureOfPathData('M0 0 l0.1 0 l0.2 1 l-0.3 -1 z M5 5 h1 v1 z');
  expect(sidesOf(figure)).toEqual(['0', '1', '2', '3', '4', '5']);
});

test.each([
  ['M0 0 L1 0 X', /bad command X/, 11],
  ['M0 0 L1', /number/, 8],
  ['L1 1', /start with/, undefined],
  ['M0 0 L1e999 0 1 1', /too large/, undefined],
  ['M0 0', /draws nothing/, undefined],
])('names the fault in %j', async (d, reason, column) => {
  const fault = await faultOf(() => figureOfPathData(d));
  expect(fault.reason).toMatch(reason);
  expect(fault.place).toEqual({ path: ['d'], column });
});
