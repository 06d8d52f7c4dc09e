import { expect, test } from 'vitest';
import { HeldMesh } from '../../../workers/scene/heldMesh.ts';
import { blockFrom, cubeMesh, WHOLE } from '../../../workers/scene/scene.testkit.ts';
import { closeUpOf } from './closeUp.ts';
import { extentOfBox, extentOfSkin } from './extent.ts';
import { labelsOf } from './labels.ts';
import { latestOnly } from './latest.ts';
import { ATTITUDES, axesOf, fitted, fromBehind, pixelOf, pointAt, turned, zoomed, type Orbit } from './orbit.ts';
import { pick, projected } from './picking.ts';

const cube = new HeldMesh(cubeMesh(2), []);
const { skin } = cube.body(WHOLE);
const view = fitted({ center: [0, 0, 0], scale: 1, width: 800, height: 700, ...ATTITUDES.iso }, extentOfBox(cube.box));
const near = (values: readonly number[]) => values.map((value) => expect.closeTo(value, 6));

test.each(['x', 'y', 'z'] as const)('the view along %s has that axis point at the eye, and then away', (name) => {
  const axis = ['x', 'y', 'z'].map((own) => Number(own === name));
  expect(axesOf(ATTITUDES[name])[2]).toEqual(near(axis));
  expect(axesOf(fromBehind(ATTITUDES[name]))[2]).toEqual(near(axis.map((part) => -part)));
});

test('a zoom and a turn hold the point that they are about', () => {
  const point = pointAt(view, [200, 150, 40]);
  for (const moved of [zoomed(view, 7, [200, 150]), turned(view, [60, -25], point)])
    expect(pixelOf(moved, point).slice(0, 2)).toEqual(near([200, 150]));
});

test('a click picks the nearest cell, and nothing beside the mesh', () => {
  const hit = pick(skin, view, pixelOf(view, [1.5, 0.5, 2]))!;
  expect(hit.cell).toBe(5);
  expect(pointAt(view, hit.at)).toEqual(near([1.5, 0.5, 2]));
  expect(pick(skin, view, [2, 2])).toBeUndefined();
});

test('a fit goes by the cells on show, and not by their box', () => {
  const corner = cube.body({ ...WHOLE, cut: { normal: [1, 1, 1], share: 0.4 } }).skin;
  expect(corner.cellCount).toBe(4);
  expect(extentOfSkin(corner)!([1, 1, 1])).toEqual([0, 4]);
  expect(extentOfBox(cube.box)([1, -1, 1])).toEqual([-2, 4]);
  const left = cube.body({ ...WHOLE, cut: { normal: [1, 0, 0], share: 0.4 } }).skin;
  expect(fitted({ ...view, ...ATTITUDES.z }, extentOfSkin(left)!).center[0]).toBeCloseTo(0.5);
  expect(extentOfSkin(cube.body({ ...WHOLE, peel: 1 }).skin)).toBeUndefined();
});

test.each([
  ['left', [1, 2, 2]],
  ['floor', [2, 2, 0]],
])('the group %s has its own box', (name, high) => {
  expect(cube.boxOfGroup(name)).toEqual([[0, 0, 0], high]);
});

test('only what can be seen is numbered, and only from near', () => {
  const above = fitted({ ...view, ...ATTITUDES.z }, extentOfBox(cube.box));
  const numbers = (kind: string) => labelsOf(skin, above).flatMap((label) => (label.kind === kind ? label.number : []));
  expect(new Set(numbers('cell'))).toEqual(new Set([5, 6, 7, 8]));
  expect(new Set(numbers('node'))).toEqual(new Set([19, 20, 21, 22, 23, 24, 25, 26, 27]));
  expect(labelsOf(skin, { ...above, scale: 20 })).toEqual([]);
});

test('a cell ten million times as long as it is high is clipped to the view, with its two long edges', () => {
  const points = Float64Array.of(200, 0, 300, 0, 300, 1e-5, 200, 1e-5);
  const thin = new HeldMesh({ dimension: 2, points, groups: [], blocks: [blockFrom('quad', [[0, 1, 2, 3]])] }, []);
  const close: Orbit = { ...view, ...ATTITUDES.z, center: [270, 0, 0], scale: 5e6 };
  const cut = closeUpOf(thin.body(WHOLE).skin, close);
  const pixels = projected(cut, close);
  expect(Math.max(...pixels.map(Math.abs))).toBeLessThan(900);
  const { count, corners } = cut.triangles;
  const rows = Array.from({ length: count }, (_, piece) =>
    [0, 1, 2].flatMap((k) =>
      corners[4 * piece + 3] & (1 << k) ? pixels[3 * corners[4 * piece + ((k + 1) % 3)] + 1] : [],
    ),
  );
  expect(rows.flat().toSorted((a, b) => a - b)).toEqual(near([300, 350]));
  expect(closeUpOf(skin, view)).toBe(skin);
});

test('of the questions that come while one is open, only the last is asked', async () => {
  const asked: number[] = [];
  await new Promise<void>((resolve) => {
    const ask = latestOnly((busy) => busy || resolve());
    for (const key of [1, 2, 3, 3]) ask(key, async () => void asked.push(key));
  });
  expect(asked).toEqual([1, 3]);
});
