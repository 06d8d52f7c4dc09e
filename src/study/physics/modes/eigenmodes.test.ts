import { expect, test } from 'vitest';
import type { Frame } from '../../frame.ts';
import { noteTexts, valueNear } from '../../frames.testkit.ts';
import { runStudy } from '../../runStudy.ts';
import type { Study, WrittenShape } from '../../schema.ts';
import { lShape, SQUARE } from '../problems.testkit.ts';
import { faultOn, solveOn, solveOnGrid, type Physics } from '../scalar/scalar.testkit.ts';

const HELD = [{ on: '*', value: 0 }];
const onSquares = (n: number, physics: Physics) => solveOnGrid('quad', n, physics);
const over = (unit: number, { report }: Frame): number[] => report.eigenvalues!.map((value) => value / unit);
const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

test('a square has its repeated eigenvalues, and the same shapes on every mesh', async () => {
  const physics: Physics = { type: 'eigenmodes', order: 3, count: 5, coefficient: 6, density: 2, conditions: HELD };
  const [coarse, fine] = [await onSquares(4, physics), await onSquares(8, physics)];
  expect(over(3 * Math.PI ** 2, fine)).toEqual(near([2, 5, 5, 8, 10], 3));
  expect(fine.report.results!.frequency1).toBeCloseTo(Math.sqrt(1.5), 6);
  expect(noteTexts(fine)).toContain('Mode 6 has the same frequency');
  const shapes = (frame: Frame) =>
    [1, 2, 3, 4, 5].flatMap((mode) => [0.25, 0.75].map((x) => valueNear(frame, `mode${mode}`, [x, 0.25])));
  expect(shapes(coarse)).toEqual(near(shapes(fine), 1));
});

test('an exact mode may be any of a repeated pair, at any scale', async () => {
  const errorOf = (exact: string) => onSquares(6, { type: 'eigenmodes', order: 3, count: 2, exact, conditions: HELD });
  expect((await errorOf('-40 * sin(pi * x) * sin(2 * pi * y)')).report.error).toBeLessThan(0.03);
  expect(noteTexts(await errorOf('sin(3 * pi * x) * sin(3 * pi * y)'))).toContain('none of those');
});

test('periodic sides and transfer hold for modes too', async () => {
  const conditions = [
    { on: 'plate.left', periodic: 'plate.right', anti: true },
    { on: ['plate.top', 'plate.bottom'], transfer: 1e9 },
  ];
  const frame = await solveOn([SQUARE], { type: 'eigenmodes', order: 3, count: 2, conditions }, 0.25);
  expect(over(Math.PI ** 2, frame)).toEqual(near([2, 2], 3));
});

test('a free beam has three rigid motions, and then bends as Euler and Bernoulli say', async () => {
  const beam: WrittenShape = { name: 'beam', type: 'rectangle', from: [5000, 0], to: [5200, 2] };
  const frame = await solveOn([beam], { type: 'eigenmodes', count: 4, young: 210_000, density: 7.85e-9 }, 2, {
    units: 'mm',
  });
  const frequency = (4.73004 ** 2 / (2 * Math.PI * 200 ** 2)) * Math.sqrt((210_000 * 2 ** 2) / 12 / 7.85e-9);
  expect(frame.report.eigenvalues!.slice(0, 3)).toEqual([0, 0, 0]);
  expect(frame.report.results!.frequency4 / frequency).toBeCloseTo(1, 2);
  expect([noteTexts(frame), frame.fields[3].components]).toEqual([expect.stringContaining('first 3 modes'), 2]);
});

test('a thin ring breathes at the speed of sound over its radius', async () => {
  const wire: WrittenShape = { name: 'wire', type: 'rectangle', from: [99.5, 0], to: [100.5, 1] };
  const conditions = [
    { on: 'wire.bottom', sliding: true },
    { on: 'wire.left', pressure: 3 },
  ];
  const frame = await solveOn([wire], { type: 'eigenmodes', count: 1, model: 'axisymmetric', conditions }, 0.5);
  expect([over(1e-4, frame), noteTexts(frame)]).toEqual([near([1], 3), expect.stringContaining('loads are left out')]);
});

test('adaptation restores the full rate at a re-entrant corner', async () => {
  const frames: Frame[] = [];
  const steps: Study['steps'] = [
    { type: 'mesh', size: 0.5 },
    { type: 'adapt', tolerance: 0.008 },
  ];
  const physics: Physics = { type: 'eigenmodes', count: 1, conditions: HELD };
  await runStudy(
    { version: 1, geometry: lShape().geometry, physics, steps },
    { onFrame: (frame) => void frames.push(frame) },
  );
  const [early, last] = [frames[1].report, frames.at(-1)!.report];
  const [before, after] = [early, last].map(({ eigenvalues }) => eigenvalues![0] - 9.639723844);
  expect(Math.log(before / after) / Math.log(last.dofs! / early.dofs!)).toBeGreaterThan(1.9);
});

test('bad input is told in the words of modes', async () => {
  const mixed = await faultOn([SQUARE], { type: 'eigenmodes', young: 5, conditions: HELD });
  expect([mixed?.reason, mixed?.place.path]).toEqual([
    expect.stringContaining('physics.young'),
    ['physics', 'conditions', 0],
  ]);
  await expect(onSquares(2, { type: 'eigenmodes', order: 1, conditions: HELD })).rejects.toThrow(
    'only 1 of the 6 modes',
  );
  await expect(onSquares(1, { type: 'eigenmodes', order: 1, conditions: HELD })).rejects.toThrow('nothing can vibrate');
  expect((await faultOn([SQUARE], { type: 'eigenmodes', density: 'x - 0.5' }))?.place.path).toEqual([
    'physics',
    'density',
  ]);
});
