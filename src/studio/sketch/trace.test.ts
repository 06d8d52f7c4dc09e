import { expect, test } from 'vitest';
import { pointAt, type Curve } from '../../kernel/geometry/curve.ts';
import { boxAround, distance } from '../../kernel/math/plane.ts';
import { toStudy, type View } from '../viewport/view.ts';
import { arrows, hatching } from './glyphs.ts';
import { outlineOf } from './outlines.ts';
import { strandOf } from './strands.ts';
import { trace } from './trace.ts';

const viewAt = (x: number, y: number, scale: number): View => ({
  center: [x, y],
  scale,
  width: 800,
  height: 600,
  tilt: 0,
  turn: 0,
});

test.each([0.03, 0.5, 2, 1e3, 1e10])(
  'a circle at %s pixels a unit is traced within a pixel, in few points',
  (scale) => {
    const view = viewAt(60, 80, scale);
    const lines = trace(outlineOf({ type: 'circle', radius: 100 }, 0)!.strands, view);
    expect(lines.length).toBeGreaterThan(0);
    expect(lines.flat().length).toBeLessThan(300);
    for (const line of lines) {
      line.slice(1).forEach(([x, y], i) => {
        const middle = toStudy(view, [(x + line[i][0]) / 2, (y + line[i][1]) / 2]);
        expect(Math.abs(distance(middle, [0, 0]) - 100) * scale).toBeLessThan(0.5);
        expect(Math.abs(x) + Math.abs(y)).toBeLessThan(2000);
      });
    }
  },
);

test('sides shorter than a pixel are merged', () => {
  const points = Array.from({ length: 5000 }, (_, i): [number, number] => [Math.cos(i / 796), Math.sin(i / 796)]);
  const lines = trace(outlineOf({ type: 'polygon', points }, 0)!.strands, viewAt(0, 0, 100));
  expect(lines).toHaveLength(1);
  expect(lines[0].length).toBeLessThan(600);
});

test('glyphs stand outside the domain, and arrows follow the sign of the flux', () => {
  // The bottom side of a domain, on a screen whose y points down.
  const side = [
    [0, 100],
    [240, 100],
  ] as const;
  expect(hatching(side).every(([, end]) => end[1] > 100)).toBe(true);
  const shafts = arrows(side, ([x]) => 120 - x).filter((line) => line.length === 2);
  expect(shafts.map(([tail, tip]) => tip[1] < tail[1])).toEqual(shafts.map(([tail]) => tail[0] < 120));
});

test.each([
  [0, 2 * Math.PI],
  [0.3, 1],
  [5, -0.5],
  [-9, -6],
])('the bounds of a turned ellipse from %s to %s are those of its points', (from, to) => {
  const curve: Curve = { kind: 'ellipse', center: [1, 2], u: [3, 1], v: [0.5, -1.5] };
  const points = Array.from({ length: 1001 }, (_, i) => pointAt(curve, from + ((to - from) * i) / 1000));
  expect(strandOf(curve, from, to).box).toEqual(boxAround(points.flat()).map((end) => expect.closeTo(end, 4)));
});
