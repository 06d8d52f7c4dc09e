import { expect, test } from 'vitest';
import { handMade, midNodeMiss, underArc } from '../fem/meshes.testkit.ts';
import { meshDefects } from '../geometry/validate.ts';
import { withOrder } from './curve.testkit.ts';

test('puts mid-nodes on the curve, and takes them away again', () => {
  const { model, mesh } = underArc(0.1, [0, 1]);
  const curved = withOrder(model, mesh, 2);
  expect(meshDefects(curved.mesh, model)).toEqual([]);
  expect(midNodeMiss(model, curved.mesh)).toBeLessThan(1e-12);
  expect(curved.remarks).toEqual([]);
  expect(withOrder(model, curved.mesh, 1).mesh).toEqual(mesh);
});

test('bends inner edges where the curve would fold a cell, and says so', () => {
  const { model, mesh } = underArc(0.2, [0, 0.3]);
  const curved = withOrder(model, mesh, 2);
  expect(meshDefects(curved.mesh, model)).toEqual([]);
  expect(midNodeMiss(model, curved.mesh)).toBeLessThan(1e-12);
  expect(curved.remarks).toEqual([{ text: expect.stringContaining('inner edges'), point: expect.any(Array) }]);
});

test('leaves the curve where no inner edge can help, and says so', () => {
  // prettier-ignore
  const { model, mesh } = handMade([[-1, 0], [1, 0], [0, 0.3]], 3, [0, 1, 2], 0.2);
  const curved = withOrder(model, mesh, 2);
  expect(meshDefects(curved.mesh, model)).toEqual([]);
  expect(midNodeMiss(model, curved.mesh)).toBeLessThan(0.1);
  expect(curved.remarks).toEqual([{ text: expect.stringContaining('straightened'), point: expect.any(Array) }]);
});

test.each([3, 4])('order %i has the same two remedies', (order) => {
  // prettier-ignore
  const lone = handMade([[-1, 0], [1, 0], [0, 0.3]], 3, [0, 1, 2], 0.2);
  for (const [{ model, mesh }, remedy] of [
    [underArc(0.2, [0, 0.3]), 'inner edges'],
    [lone, 'straightened'],
  ] as const) {
    const curved = withOrder(model, mesh, order);
    expect(meshDefects(curved.mesh, model)).toEqual([]);
    expect(curved.remarks.map(({ text }) => text)).toEqual([expect.stringContaining(remedy)]);
  }
});
