import { expect, test } from 'vitest';
import type { WrittenControl } from '../controls/table.ts';
import type { WrittenShape, WrittenStep } from '../schema.ts';
import { CELL, gapBetween, lengthsOn, meshed, refusalOf, SECTOR, shift, turn, WAVY } from './matching.testkit.ts';

const withControls = (geometry: WrittenShape[], size: number, ...controls: WrittenControl[]) =>
  meshed(geometry, { type: 'mesh', size, controls });
const ratiosOf = (lengths: number[]): number[] => lengths.slice(1).map((length, i) => length / lengths[i]);
const spread = (lengths: number[]): number => Math.max(...lengths) / Math.min(...lengths);
const SIDES = { type: 'match', on: 'cell.left', with: 'cell.right' } as const;
const NEAR_LEFT = { type: 'point', at: [0.02, 0.3], size: 0.01 } as WrittenControl;
const ROTOR: WrittenShape[] = [
  { name: 'stator', type: 'circle', center: [0, 0], radius: 2 },
  { name: 'rotor', type: 'circle', center: [0, 0], radius: 1, mode: 'region' },
];

test.each([1, 3, 60])('a side has its count of %i edges, whether the size is finer or coarser', async (count) => {
  const { mesh } = await withControls([CELL], 0.1, { type: 'count', on: 'cell.bottom', count });
  expect(lengthsOn(mesh, 'cell.bottom')).toEqual(Array(count).fill(expect.closeTo(1 / count, 12)));
});

test('a bias makes a geometric series toward an end, both ends or the middle', async () => {
  const along = async (toward: 'start' | 'end' | 'ends' | 'middle') =>
    lengthsOn(
      (await withControls([CELL], 0.2, { type: 'count', on: 'cell.bottom', count: 9, bias: 16, toward })).mesh,
      'cell.bottom',
    );
  const near = (...ratios: number[]) => ratios.map((ratio) => expect.closeTo(ratio, 9));
  expect(ratiosOf(await along('start'))).toEqual(near(...Array(8).fill(Math.SQRT2)));
  expect(ratiosOf(await along('end'))).toEqual(near(...Array(8).fill(Math.SQRT1_2)));
  expect(ratiosOf(await along('ends'))).toEqual(near(2, 2, 2, 2, 0.5, 0.5, 0.5, 0.5));
  expect(ratiosOf(await along('middle'))).toEqual(near(0.5, 0.5, 0.5, 0.5, 2, 2, 2, 2));
});

test('a count runs on over the corners that cut a side, and the factor divides it', async () => {
  const patch: WrittenShape = { type: 'rectangle', from: [0.33, 0], to: [0.6, 0.4], mode: 'region' };
  const controls: WrittenControl[] = [{ type: 'count', on: 'cell', count: 10 }];
  const { mesh } = await meshed([CELL, patch], { type: 'mesh', factor: 0.5, controls });
  expect(['bottom', 'top'].map((side) => lengthsOn(mesh, `cell.${side}`).length)).toEqual([20, 20]);
});

test('a count too low for its side is refused at its place', async () => {
  const fault = await refusalOf(withControls(ROTOR, 0.5, { type: 'count', on: 'rotor', count: 2 }));
  expect(fault?.place.path).toEqual(['steps', 0, 'controls', 0, 'count']);
  expect(fault?.advice).toContain('at least 3');
});

test('matched sides share the finer size, with no thin cell, and a count on one holds on both', async () => {
  const { mesh, notes } = await withControls([CELL], 0.2, SIDES, NEAR_LEFT);
  expect(gapBetween(mesh, 'cell.left', 'cell.right', shift(1, 0))).toBeLessThan(1e-14);
  expect(Math.min(...lengthsOn(mesh, 'cell.right'))).toBeLessThan(0.02);
  expect(notes).toEqual([]);
  const counted = await withControls([CELL], 0.2, SIDES, { type: 'count', on: 'cell.right', count: 7, bias: 3 });
  expect(lengthsOn(counted.mesh, 'cell.left')).toHaveLength(7);
});

test('a corner on one side becomes a node of the other', async () => {
  const patch: WrittenShape = { type: 'rectangle', from: [0, 0.31], to: [0.3, 0.52], mode: 'region' };
  const { mesh } = await withControls([CELL, patch], 0.2, SIDES);
  expect(gapBetween(mesh, 'cell.left', 'cell.right', shift(1, 0))).toBeLessThan(1e-14);
});

test('matched sides are split together where an angle needs it', async () => {
  const disk = (x: number, y: number): WrittenShape => ({
    type: 'circle',
    center: [x, y],
    radius: 0.1,
    mode: 'region',
  });
  const { mesh, notes } = await withControls([CELL, disk(0.07, 0.45), disk(1.08, 0.44)], 0.25, SIDES);
  expect([notes, mesh.matching?.pairs.length]).toEqual([[], 1]);
});

const PAIRS = [
  { shape: SECTOR, on: 'ring.0', other: 'ring.2', map: turn(60), at: [1.2, 0.02] },
  { shape: WAVY, on: 'wave.3', other: 'wave.1', map: shift(1, 0), at: [0.1, 0.25] },
];

test.each(PAIRS)(
  '$on and $other stay matched through refinement and curving',
  async ({ shape, on, other, map, at }) => {
    const controls = [
      { type: 'match', on, with: other },
      { type: 'point', at, size: 0.04 },
    ] as WrittenControl[];
    const bisect = { type: 'refine', method: 'bisection', times: 2 } as const;
    const { mesh } = await meshed(
      [shape],
      { type: 'mesh', size: 0.4, controls },
      bisect,
      { type: 'refine' },
      { type: 'curve', order: 3 },
    );
    expect(gapBetween(mesh, on, other, map)).toBeLessThan(1e-9);
    expect(mesh.matching?.pairs).toHaveLength(1);
  },
);

test('sides of different shapes are refused with the gap, and a wrong motion with the right one', async () => {
  const unlike = await refusalOf(withControls([SECTOR], 0.5, { type: 'match', on: 'ring.1', with: 'ring.3' }));
  expect(unlike?.reason).toMatch(/"ring.1" and "ring.3" do not match/);
  expect(unlike?.place.point).toHaveLength(2);
  const wrong = await refusalOf(
    withControls([SECTOR], 0.5, { type: 'match', on: 'ring.0', with: 'ring.2', rotate: 45 }),
  );
  expect(wrong?.advice).toContain('a turn by 60° about (0, 0)');
});

test('a motion that parts matched sides says so', async () => {
  const { mesh, notes } = await meshed(
    [CELL],
    { type: 'mesh', controls: [SIDES] },
    { type: 'move', motions: [{ on: 'cell.top', rotate: 5 }] },
  );
  expect(mesh.matching).toBeUndefined();
  expect(notes.map(({ text }) => text).join()).toContain('were matched now differ');
});

test('the copies of a pattern weld, though the sizes differ along their seam', async () => {
  const bisect = { type: 'refine', method: 'bisection' } as const;
  const { mesh } = await meshed([CELL], { type: 'mesh', size: 0.2, controls: [NEAR_LEFT] }, bisect, {
    type: 'pattern',
    count: 3,
  });
  expect(lengthsOn(mesh, '*').reduce((sum, length) => sum + length)).toBeCloseTo(8, 12);
});

test.each([
  { seam: 'overlaps a side in part', notch: [0.45, 0.95], step: { translate: [0.3, 1] } },
  { seam: 'is one side turned onto itself', notch: [0.2, 0.15], step: { rotate: 180, about: [0.5, 0] } },
])('copies weld where their seam $seam', async ({ notch, step }) => {
  const hole = { type: 'circle', center: notch, radius: 0.1, mode: 'subtract' } as WrittenShape;
  const { model } = await meshed([CELL, hole], { type: 'mesh', size: 0.2 }, {
    type: 'pattern',
    ...step,
  } as WrittenStep);
  expect(model.faces).toHaveLength(1);
});

test('a row of periodic cells is matched from end to end', async () => {
  const bisect = { type: 'refine', method: 'bisection' } as const;
  const { mesh } = await meshed(
    [CELL],
    { type: 'mesh', size: '0.2 + x', controls: [SIDES] },
    { type: 'pattern', count: 3 },
    bisect,
  );
  expect(mesh.matching?.pairs.map(({ map }) => map[4])).toEqual([3]);
  expect(gapBetween(mesh, 'cell.left', 'cell.right', shift(3, 0))).toBeLessThan(1e-14);
});

test('layers slide along matched sides, and keep their first height there', async () => {
  const { mesh, notes } = await meshed([CELL], {
    type: 'layers',
    walls: 'cell.bottom',
    firstHeight: 0.004,
    wallSize: 0.1,
    controls: [SIDES, NEAR_LEFT],
  });
  expect(gapBetween(mesh, 'cell.left', 'cell.right', shift(1, 0))).toBeLessThan(1e-14);
  expect(lengthsOn(mesh, 'cell.right', 1)[0] / 0.004).toBeCloseTo(1, 1);
  expect(notes).toEqual([]);
});

test('a sliding circle has equal edges, which bisection keeps equal', async () => {
  const controls = [
    { type: 'sliding', on: 'rotor', count: 24 },
    { type: 'point', at: [0.8, 0], size: 0.1 },
  ] as WrittenControl[];
  const first = await withControls(ROTOR, 0.5, ...controls);
  expect(lengthsOn(first.mesh, 'rotor')).toHaveLength(24);
  const { mesh } = await meshed(
    ROTOR,
    { type: 'mesh', size: 0.5, controls },
    { type: 'refine', method: 'bisection', times: 2 },
  );
  const lengths = lengthsOn(mesh, 'rotor');
  expect([48, 96]).toContain(lengths.length);
  expect(spread(lengths)).toBeCloseTo(1, 8);
  expect(gapBetween(mesh, 'rotor', 'rotor', turn(360 / lengths.length))).toBeLessThan(1e-9);
});

test('a sliding count that misses a corner names counts that fit', async () => {
  const quarter: WrittenShape = { type: 'rectangle', from: [0, 0], to: [3, 3], mode: 'region' };
  const fault = await refusalOf(withControls([...ROTOR, quarter], 0.5, { type: 'sliding', on: 'rotor', count: 26 }));
  expect(fault?.advice).toBe('A count of 24 or 28 fits.');
});
