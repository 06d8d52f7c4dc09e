import { expect, test } from 'vitest';
import { finish } from '../base/work.ts';
import { grown, rings } from '../curve/rings.testkit.ts';
import { withOrder } from '../curve/curve.testkit.ts';
import { underArc } from '../fem/meshes.testkit.ts';
import { meshDefects } from '../geometry/validate.ts';
import { seededRandom } from '../linear/matrices.testkit.ts';
import { locateInCells } from '../mesh/locate.ts';
import { blockOf, cellCount, type Mesh } from '../mesh/mesh.ts';
import { measureCells } from '../quality/measures.ts';
import { refineByBisection } from './bisection.ts';
import { refineUniformly } from './uniform.ts';

const smallestAngle = (mesh: Mesh): number => Math.min(...measureCells(mesh, 'smallestAngle'));
const allCells = (mesh: Mesh): Int32Array => new Int32Array(cellCount(mesh)).map((_, cell) => cell);
const pointsOf = ({ points }: Mesh): string[] =>
  Array.from({ length: points.length / 2 }, (_, i) => points.subarray(2 * i, 2 * i + 2).join());

test('plain bisection is nested, splits every marked cell and keeps half the smallest angle', () => {
  const random = seededRandom(3);
  const { model, mesh: first } = underArc(0, [0.3, 0.6]);
  for (let round = 0, mesh = first; round < 14; round++) {
    const marked = allCells(mesh).filter((cell) => cell === 0 || random() < 0.3);
    const refined = finish(refineByBisection(model, mesh, marked, { improve: false }));
    expect(meshDefects(refined.mesh, model)).toEqual([]);
    expect(marked.every((cell) => refined.wasSplit[cell])).toBe(true);
    expect(smallestAngle(refined.mesh)).toBeGreaterThanOrEqual(smallestAngle(first) / 2);
    const kept = new Set(pointsOf(refined.mesh));
    expect(pointsOf(mesh).every((point) => kept.has(point))).toBe(true);
    mesh = refined.mesh;
  }
});

test.each([false, true])('follows a curve that bulges past the cell on it (improve: %s)', (improve) => {
  const { model, mesh: first } = underArc(0.4, [0.5, 0.35]);
  let mesh = first;
  for (let round = 0; round < 7; round++) {
    const refined = finish(refineByBisection(model, mesh, allCells(mesh), { improve }));
    expect(refined.refused).toEqual([]);
    mesh = refined.mesh;
    expect(meshDefects(mesh, model)).toEqual([]);
  }
  expect(blockOf(mesh, 'line').entities.filter((edge) => edge === 0).length).toBeGreaterThanOrEqual(8);
  expect(smallestAngle(mesh)).toBeGreaterThan(improve ? 20 : 5);
});

test('improving leaves held points where they are', () => {
  const { model, mesh } = underArc(0, [0.3, 0.6]);
  const improved = (held: [number, number][]): string[] =>
    pointsOf(finish(refineByBisection(model, mesh, allCells(mesh), { improve: true, held })).mesh);
  expect(improved([])).not.toContain('0.3,0.6');
  expect(improved([[0.3, 0.6]])).toContain('0.3,0.6');
});

test('refuses a cell that has shrunk to rounding, with a valid mesh', () => {
  const { model, mesh: first } = underArc(0, [0.3, 0.6]);
  let refined = { mesh: first, refused: [] as readonly { reason: string }[] };
  for (let round = 0; round < 200 && refined.refused.length === 0; round++) {
    const marked = Int32Array.of(locateInCells(refined.mesh, 0.41, 1.3)!.cell);
    refined = finish(refineByBisection(model, refined.mesh, marked, { improve: true }));
  }
  expect(refined.refused).toMatchObject([{ reason: 'rounding' }]);
  expect(meshDefects(refined.mesh, model)).toEqual([]);
});

test('uniform refinement gives four cells for one, and moves inner nodes out of the way of a curve', () => {
  const { model, mesh } = underArc(0.2, [0, 0.3]);
  const refined = finish(refineUniformly(model, mesh));
  expect(cellCount(refined.mesh)).toBe(16);
  expect(meshDefects(refined.mesh, model)).toEqual([]);
  expect(refined.remarks).toHaveLength(1);
});

test.each([false, true])('layers are cut a stack at a time, and can still be curved (improve: %s)', (improve) => {
  const { model, mesh: first } = rings({ radii: grown(1, 4, 1e-6, 1.6), around: 24, cells: 'triangle' });
  let mesh = first;
  for (let round = 0; round < 3; round++) {
    const onWall = locateInCells(mesh, 1 + 1e-7, 0)!.cell;
    const bisected = finish(refineByBisection(model, mesh, Int32Array.of(onWall), { improve }));
    expect(bisected.refused).toEqual([]);
    mesh = bisected.mesh;
  }
  expect(blockOf(mesh, 'line').entities).toHaveLength(48 + 3);
  expect(meshDefects(mesh, model)).toEqual([]);
  expect(Math.max(...measureCells(mesh, 'largestAngle'))).toBeLessThan(145);
  const curved = withOrder(model, mesh, 3);
  expect(meshDefects(curved.mesh, model)).toEqual([]);
  expect(curved.remarks.map(({ text }) => text).join()).not.toContain('straightened');
});
