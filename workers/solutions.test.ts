import { expect, test } from 'vitest';
import type { Model } from '../src/kernel/geometry/model.ts';
import { blockOf, type Mesh } from '../src/kernel/mesh/mesh.ts';
import type { Frame } from '../src/study/frame.ts';
import { drawFrame } from './drawFrame.ts';
import { withEddies } from './eddies.ts';
import { HeldFields } from './heldFields.ts';
import { fieldOn, gridMesh, wordsFor } from './picture.testkit.ts';

const evenly = (count: number): number[] => Array.from({ length: count + 1 }, (_, i) => i / count);

test('a singular point is left out of the span of a field that it swamps, and of no other', () => {
  const mesh = gridMesh(Array.from({ length: 60 }, (_, i) => (i === 0 ? 0 : 0.8 ** (59 - i))));
  const fields = [
    fieldOn(mesh, 'stress', (x, y) => (1e-6 + Math.hypot(x, y)) ** -0.5),
    fieldOn(mesh, 'u', (x, y) => -(Math.hypot(x, y) ** 0.5)),
  ];
  const model = {
    corners: [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ],
    box: [0, 0, 1, 1],
    tolerance: 1e-9,
  } as unknown as Model;
  const words = wordsFor(fields, { singularPoints: [[0, 0]] });
  const { stress, u } = drawFrame({ run: 0, step: 0, notes: [], mesh, model, fields, words }).ranges!;
  expect(stress.most).toEqual({ value: 1000, index: 0 });
  expect(stress.span[1]).toBeLessThan(5);
  expect(u.span).toEqual([u.least.value, u.most.value]);
});

test('a field is signed where its lesser side is wide, and not for a narrow undershoot', () => {
  const mesh = gridMesh(evenly(40));
  const fields = [
    fieldOn(mesh, 'pressure', (x) => (x === 0 ? -12 : 1 - 2 * x)),
    fieldOn(mesh, 'heat', (x) => (x === 0 ? -0.1 : x)),
  ];
  const { pressure, heat } = drawFrame({ run: 0, step: 0, notes: [], mesh, fields }).ranges!;
  expect([pressure.isSigned, heat.isSigned]).toEqual([true, false]);
});

test('an eddy ten thousand times weaker than the main one gets levels within it, and the main one none', () => {
  const grid = gridMesh(evenly(40));
  const rim = Int32Array.from(grid.points.keys())
    .filter((i) => grid.points[i] % 1 === 0)
    .map((i) => i >> 1);
  const mesh: Mesh = { ...grid, blocks: [blockOf(grid, 'triangle'), { ...blockOf(grid, 'line'), nodes: rim }] };
  const stream = (x: number, y: number): number =>
    Math.sin(2 * Math.PI * x) * Math.sin(Math.PI * y) * (x < 0.5 ? 1 : 1e-4);
  const fields = [fieldOn(mesh, 'speed', () => 1), fieldOn(mesh, 'stream', stream)];
  const words = wordsFor(fields, { lines: { of: 'stream', label: 'Streamlines', hasEddies: true } });
  const { eddyLevels } = withEddies(drawFrame({ run: 0, step: 0, notes: [], mesh, fields, words }));
  expect(eddyLevels).toHaveLength(3);
  expect(eddyLevels!.every((level) => level < 0 && level > -1e-4)).toBe(true);
});

test('a large frame travels with the fields that are drawn, and the rest are held until a later run has a solution', () => {
  const values = new Float64Array(100_000);
  const fields = ['ux', 'uy', 'sxx', 'syy', 'mises', 'estimate'].map(
    (name) => ({ name, location: name === 'estimate' ? 'cell' : 'node', order: 1, values }) as const,
  );
  const frame = {
    fields,
    words: wordsFor(fields, { primary: 'mises', displacement: ['ux', 'uy'] }),
  } as unknown as Frame;
  const held = new HeldFields();
  const sent = held.sift(1, frame);
  expect(sent.fields.map(({ name }) => name)).toEqual(['ux', 'uy', 'mises', 'estimate']);

  held.sift(2, { ...frame, fields: [], words: undefined });
  expect(held.copies(1, sent.withheld!)).toHaveLength(6);
  expect(held.copies(1, sent.withheld!, 'sxx')[0].values.buffer).not.toBe(values.buffer);
  expect(held.sift(2, { ...frame, fields: fields.slice(0, 2) }).withheld).toBeUndefined();
  expect(() => held.copies(1, sent.withheld!)).toThrow(/no longer holds/);
});
