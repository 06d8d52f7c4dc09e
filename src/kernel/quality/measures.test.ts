import { expect, test } from 'vitest';
import { triangleMesh } from '../mesh/mesh.ts';
import { cellSizes, measureCells } from './measures.ts';

const none = { nodes: new Int32Array(0), entities: new Int32Array(0) };
const triangle = (...coordinates) =>
  triangleMesh(Float64Array.from(coordinates), { nodes: Int32Array.of(0, 1, 2), entities: Int32Array.of(0) }, none, []);

test.each([
  ['smallestAngle', 45, 60],
  ['largestAngle', 90, 60],
  ['meanRatio', Math.sqrt(3) / 2, 1],
  ['aspectRatio', 1.393847, 1],
  ['equiangleSkew', 0.25, 0],
])("%s has Verdict's values", (measure, right, equilateral) => {
  expect(measureCells(triangle(0, 0, 1, 0, 0, 1), measure)[0]).toBeCloseTo(right, 6);
  expect(measureCells(triangle(0, 0, 2, 0, 1, Math.sqrt(3)), measure)[0]).toBeCloseTo(equilateral, 6);
});

test('the size of an equilateral triangle is its edge', () => {
  expect(cellSizes(triangle(0, 0, 2, 0, 1, Math.sqrt(3)))[0]).toBeCloseTo(2, 14);
});

test('what cannot be measured is refused', () => {
  const mesh = triangle(0, 0, 1, 0, 0, 1);
  expect(() => measureCells({ ...mesh, dimension: 3 }, 'meanRatio')).toThrow(/plane mesh/);
  expect(() => measureCells(mesh, 'meanratio')).toThrow(/Did you mean "meanRatio"/);
});
