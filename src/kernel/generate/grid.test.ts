import { expect, test } from 'vitest';
import { finish } from '../base/work.ts';
import { circle, meshArea, modelOf, optionsOf } from '../geometry/models.testkit.ts';
import { polygon, rectangle } from '../geometry/primitives.ts';
import { meshDefects } from '../geometry/validate.ts';
import { cellCount } from '../mesh/mesh.ts';
import { measureCells } from '../quality/measures.ts';
import { meshByGrid } from './grid.ts';

const gridOf = (model, size) => finish(meshByGrid(model, optionsOf({ size }))).mesh;

test('an L-shape gets right isosceles triangles', () => {
  const model = modelOf(
    polygon([
      [0, 0],
      [1, 0],
      [1, 1],
      [-1, 1],
      [-1, -1],
      [0, -1],
    ]),
  );
  const mesh = gridOf(model, 0.25);
  expect(meshDefects(mesh, model)).toEqual([]);
  expect(cellCount(mesh)).toBe(96);
  expect(measureCells(mesh, 'smallestAngle').every((angle) => Math.abs(angle - 45) < 1e-9)).toBe(true);
});

test('holes and regions off the spacing are followed exactly', () => {
  const model = modelOf(
    rectangle([0, 0], [1, 1]),
    ['subtract', rectangle([0.13, 0.2], [0.41, 0.77])],
    ['region', rectangle([0.3, 0], [2, 0.55])],
  );
  const mesh = gridOf(model, 0.1);
  expect(meshDefects(mesh, model)).toEqual([]);
  expect(meshArea(mesh)).toBeCloseTo(1 - 0.28 * 0.57, 12);
});

test('what a grid cannot do is refused with the way out', () => {
  const square = modelOf(rectangle([0, 0], [1, 1]));
  expect(() => gridOf(modelOf(circle(0, 0, 1)))).toThrow(/near .*curved.*"delaunay"/);
  expect(() => gridOf(square, '0.1 + x')).toThrow(/one size throughout/);
  expect(() => gridOf(square, 1e-6)).toThrow(/about 2,000,000,000,000 cells/);
});
