import { expect, test } from 'vitest';
import { planeMesh, triangleMesh } from '../mesh/mesh.ts';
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

test('an unknown measure is refused', () => {
  const mesh = triangle(0, 0, 1, 0, 0, 1);
  expect(() => measureCells(mesh, 'meanratio')).toThrow(/Did you mean "meanRatio"/);
});

const quad = (...coordinates) =>
  planeMesh(
    Float64Array.from(coordinates),
    { triangles: none, quads: { nodes: Int32Array.of(0, 1, 2, 3), entities: Int32Array.of(0) }, lines: none },
    [],
  );

test.each([
  ['smallestAngle', 45, 90],
  ['largestAngle', 135, 90],
  ['meanRatio', 2 / 3, 1],
  ['aspectRatio', 1.707107, 1],
  ['equiangleSkew', 0.5, 0],
])("%s has Verdict's values for quads, whichever way they run", (measure, slanted, square) => {
  expect(measureCells(quad(0, 0, 2, 0, 3, 1, 1, 1), measure)[0]).toBeCloseTo(slanted, 6);
  expect(measureCells(quad(1, 1, 3, 1, 2, 0, 0, 0), measure)[0]).toBeCloseTo(slanted, 6);
  expect(measureCells(quad(0, 0, 2, 0, 2, 2, 0, 2), measure)[0]).toBeCloseTo(square, 6);
});

test('a concave quad shows its reflex angle', () => {
  const dart = quad(0, 0, 2, -1, 1, 0, 2, 1);
  expect(measureCells(dart, 'largestAngle')[0]).toBeCloseTo(270, 10);
  expect(measureCells(dart, 'meanRatio')[0]).toBe(0);
  expect(measureCells(dart, 'scaledJacobian')[0]).toBeLessThan(0);
  expect(cellSizes(dart)[0]).toBeCloseTo(1, 14);
});
