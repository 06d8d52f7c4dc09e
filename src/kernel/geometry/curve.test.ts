import { expect, test } from 'vitest';
import { distance } from '../math/plane.ts';
import { jetAt, middleParameter, pointAt, transformCurve } from './curve.ts';
import { exactArea, modelOf } from './models.testkit.ts';
import { nacaCurve } from './naca.ts';
import { bezier } from './nurbs.ts';
import { closedSpline, nacaSection } from './primitives.ts';
import { figureOfSegments } from './segments.ts';
import { joinedCubics, splineThrough } from './spline.ts';

const quarterCircle = {
  ...bezier([
    [1, 0],
    [1, 1],
    [0, 1],
  ]),
  weights: [1, Math.SQRT1_2, 1],
};
const CURVES = {
  quarterCircle,
  spline: joinedCubics(
    splineThrough([
      [0, 0],
      [1, 2],
      [1.5, 2],
      [4, -1],
    ]),
  ),
  fourDigit: nacaCurve('4412'),
  fiveDigit: transformCurve(nacaCurve('23012'), [2, 1, -1, 3, 5, 6]),
  ellipse: { kind: 'ellipse', center: [1, 2], u: [2, 1], v: [0, 1] },
};

test.each(Object.entries(CURVES))('the tangent of %s agrees with differences', (name, curve) => {
  for (const t of name.endsWith('Digit') ? [-0.9, -0.3, 0.2, 0.8] : [0.1, 0.45, 0.9]) {
    const [before, after] = [pointAt(curve, t - 1e-6), pointAt(curve, t + 1e-6)];
    for (const axis of [0, 1]) expect(jetAt(curve, t)[2 + axis]).toBeCloseTo((after[axis] - before[axis]) / 2e-6, 7);
  }
});

test('a rational curve is exactly a circle', () => {
  for (const t of [0, 0.2, 0.5, 1]) expect(Math.hypot(...pointAt(quarterCircle, t))).toBeCloseTo(1, 15);
});

test('the middle is equally far from both ends, in either direction', () => {
  for (const [from, to] of [
    [0, 0.5],
    [0.5, 0],
  ]) {
    const curve = CURVES.fourDigit;
    const middle = pointAt(curve, middleParameter(curve, from, to));
    expect(distance(middle, pointAt(curve, from))).toBeCloseTo(distance(middle, pointAt(curve, to)), 8);
  }
});

test('a closed spline through points of a circle nears it at fourth order', () => {
  const miss = (count) => {
    const ring = Array.from({ length: count }, (_, i) => [
      Math.cos((2 * Math.PI * i) / count),
      Math.sin((2 * Math.PI * i) / count),
    ]);
    return Math.abs(exactArea(modelOf(closedSpline(ring))) - Math.PI);
  };
  expect(Math.log2(miss(16) / miss(32))).toBeCloseTo(4, 0);
});

test('NACA 0012 has the area of its thickness law, and a closed trailing edge', () => {
  const area = 1.2 * ((2 / 3) * 0.2969 - 0.126 / 2 - 0.3516 / 3 + 0.2843 / 4 - 0.1036 / 5);
  expect(exactArea(modelOf(nacaSection('0012')))).toBeCloseTo(area, 9);
  expect(distance(pointAt(CURVES.fourDigit, -1), pointAt(CURVES.fourDigit, 1))).toBe(0);
  expect(() => nacaCurve('12')).toThrow(/four or five digits/);
});

test('arcs by a point, by a centre and as NURBS enclose the same disk', () => {
  const figure = figureOfSegments([
    { type: 'move', to: [0, 1] },
    { type: 'arc', through: [-1, 0], to: [0, -1], name: 'back' },
    { type: 'arc', center: [0, 0], to: [1, 0] },
    {
      type: 'nurbs',
      points: [
        [1, 1],
        [0, 1],
      ],
      weights: quarterCircle.weights,
    },
  ]);
  expect(figure.strokes.map((stroke) => stroke.side)).toEqual(['back', '1', '2']);
  expect(exactArea(modelOf(figure))).toBeCloseTo(Math.PI, 9);
});

test('a clockwise arc takes the other way round, and a wrong one is named', () => {
  const start = { type: 'move', to: [1, 0] };
  const arc = { type: 'arc', center: [0, 0], to: [0, 1], clockwise: true };
  expect(exactArea(modelOf(figureOfSegments([start, arc])))).toBeCloseTo(0.75 * Math.PI + 0.5, 9);
  expect(() => figureOfSegments([start, { ...arc, to: [0, 2] }])).toThrow(/segments\[1\].*equally far/);
});
