import { expect, test } from 'vitest';
import { meshOf } from './cells.testkit.ts';
import { measureCells } from './measures.ts';

test.each(['smallestAngle', 'largestAngle', 'meanRatio', 'aspectRatio', 'equiangleSkew', 'size'] as const)(
  'the shortcut for plane triangles gives the same %s as a surface has',
  (name) => {
    // prettier-ignore
    const points = [[0, 0], [1, 0], [2, 0], [0.5, Math.sqrt(0.75)], [0.3, 1e-9], [-4, 7], [0, 0]];
    const triangle = points.flatMap((_a, a) => points.flatMap((_b, b) => points.map((_c, c) => [a, b, c])));
    const inSpace = points.map((point) => [...point, 0]);
    const expected = measureCells(meshOf(inSpace, { triangle }), name);
    measureCells(meshOf(points, { triangle }), name).forEach((value, cell) => {
      if (value !== expected[cell]) expect(Math.abs(value - expected[cell])).toBeLessThan(1e-12 * Math.max(1, value));
    });
  },
);
