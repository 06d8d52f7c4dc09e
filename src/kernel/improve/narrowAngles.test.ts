import { expect, test } from 'vitest';
import { toMesh } from '../edit/convert.ts';
import { meshArea, modelOf } from '../geometry/models.testkit.ts';
import { rectangle } from '../geometry/primitives.ts';
import { triangulateModel } from '../geometry/triangulateModel.ts';
import { meshDefects } from '../geometry/validate.ts';
import { nodeCount } from '../mesh/mesh.ts';
import { measureCells } from '../quality/measures.ts';
import { AngleNarrower } from './narrowAngles.ts';
import { collapseNeedles } from './needles.ts';

const model = modelOf(rectangle([0, 0], [1, 1]));

/** The unit square with four edges a side, and some points in it. */
function squareWith(points) {
  const editor = triangulateModel(model, Array(4).fill([0, 0.25, 0.5, 0.75, 1]));
  for (const [x, y] of points) {
    const point = editor.triangulation.addPoint(x, y);
    editor.insert(point, editor.walk(0, point, false));
  }
  return editor.triangulation;
}

const LATTICE = [0.26, 0.51, 0.74].flatMap((x) => [0.24, 0.5, 0.77].map((y) => [x, y]));

function finished(triangulation) {
  const mesh = toMesh(triangulation, model.groups);
  expect(meshDefects(mesh, model)).toEqual([]);
  expect(meshArea(mesh)).toBeCloseTo(1, 12);
  return mesh;
}

test('the eye of a needle collapses, unless its ends may not be joined', () => {
  const withNeedle = () => squareWith([...LATTICE, [0.53, 0.51]]);
  expect(collapseNeedles(withNeedle(), () => false).size).toBe(0);
  const triangulation = withNeedle();
  expect(collapseNeedles(triangulation, () => true).size).toBe(1);
  const mesh = finished(triangulation);
  expect(nodeCount(mesh)).toBe(25);
  expect(Math.min(...measureCells(mesh, 'smallestAngle'))).toBeGreaterThan(30);
});

test('a wide angle is narrowed, with the boundary left as it is', () => {
  const triangulation = squareWith([...LATTICE.slice(1), [0.37, 0.02]]);
  const widest = () => Math.max(...measureCells(finished(triangulation), 'largestAngle'));
  expect(widest()).toBeGreaterThan(155);
  const narrower = new AngleNarrower(triangulation, () => false);
  for (let waiting = narrower.wideTriangles(); waiting.length > 0;) waiting = narrower.narrow(waiting, true);
  expect(widest()).toBeLessThan(118);
});
