import { expect, test } from 'vitest';
import { meshDefects } from '../../../kernel/geometry/validate.ts';
import { blockOf } from '../../../kernel/mesh/mesh.ts';
import type { Frame } from '../../frame.ts';
import { RunCache } from '../../runCache.ts';
import { runStudy } from '../../runStudy.ts';
import type { WrittenShape } from '../../schema.ts';
import { CELL, gapBetween, lengthsOn, refusalOf, SECTOR, shift, WAVY } from '../../steps/matching.testkit.ts';
import { DISK, framesOf, lastOf, solved, type Problem } from '../problems.testkit.ts';

const ACROSS = { on: 'cell.left', periodic: 'cell.right' };
const UP = { on: 'cell.bottom', periodic: 'cell.top' };

function wave(geometry: WrittenShape, along: number, conditions: Problem['conditions']): Problem {
  const exact = `sin(${along} * pi * x + 1) * cos(2 * pi * y + 2)`;
  return { geometry: [geometry], exact, source: `${along ** 2 + 4} * pi^2 * ${exact}`, conditions };
}

function harmonic(geometry: WrittenShape, [on, periodic]: string[], power: number): Problem {
  const exact = `hypot(x, y)^${power} * cos(${power} * atan2(y, x) + 1)`;
  return {
    geometry: [geometry],
    exact,
    conditions: [
      { on: '*', value: exact },
      { on, periodic, anti: power % 6 !== 0 },
    ],
  };
}

const PIE: WrittenShape = { name: 'pie', type: 'path', d: `M 0 0 L 1 0 A 1 1 0 0 1 0.5 ${Math.sqrt(0.75)} Z` };
const PROBLEMS: Record<string, Problem> = {
  'a doubly periodic cell': wave(CELL, 2, [ACROSS, UP]),
  'a cell that is antiperiodic one way': wave(CELL, 1, [{ ...ACROSS, anti: true }, UP]),
  'curved sides': wave(WAVY, 2, [
    { on: 'wave.1', periodic: 'wave.3' },
    { on: 'wave.0', periodic: 'wave.2' },
  ]),
  'a sector of a ring': harmonic(SECTOR, ['ring.0', 'ring.2'], 6),
  'an antiperiodic sector with its centre': harmonic(PIE, ['pie.0', 'pie.2'], 3),
};
const CASES = Object.keys(PROBLEMS).flatMap((name) => [1, 2].map((order) => ({ name, order })));

test.each(CASES)('$name converges at order $order, with estimates near the error', async ({ name, order }) => {
  const problem = { ...PROBLEMS[name], order };
  const frames = await framesOf(
    problem,
    { type: 'mesh', size: 0.125 },
    { type: 'solve' },
    { type: 'refine' },
    { type: 'solve' },
    { type: 'adapt', estimator: 'residual', tolerance: 10 },
  );
  const [coarse, fine, residual] = [1, 3, 4].map((index) => frames[index].report);
  expect(Math.log2(coarse.error! / fine.error!)).toBeCloseTo(order, 0.8);
  expect(Math.log2(coarse.errorL2! / fine.errorL2!)).toBeGreaterThan(order + 0.8);
  expect(Math.abs(fine.estimate! / fine.error! - 1)).toBeLessThan(0.1);
  expect(Math.abs(residual.estimate! / fine.error! - 1)).toBeLessThan(0.4);
});

test.each([3, 4])('cells of order %i carry the condition too', async (order) => {
  const { report, mesh } = await lastOf(
    { ...PROBLEMS['curved sides'], order: 2 },
    { type: 'mesh', size: 0.1 },
    { type: 'curve', order },
    { type: 'solve' },
  );
  expect(blockOf(mesh, 'line').order).toBe(order);
  expect(report.error! / Math.sqrt(report.energy!)).toBeLessThan(0.03);
});

const sortedEstimates = ({ fields }: Frame): number[] => [...fields[1].values].sort((a, b) => a - b);

test.each([1, 2].flatMap((order) => (['zz', 'residual'] as const).map((estimator) => ({ order, estimator }))))(
  '$estimator at order $order cannot tell where a periodic grid is cut',
  async ({ order, estimator }) => {
    const from = async (x: number, y: number): Promise<number[]> => {
      const problem = { ...wave({ ...CELL, translate: [x, y] }, 1, [{ ...ACROSS, anti: true }, UP]), order };
      return sortedEstimates(
        await lastOf(
          problem,
          { type: 'mesh', method: 'grid', size: 0.125 },
          { type: 'adapt', estimator, tolerance: 10 },
        ),
      );
    };
    const [here, there] = [await from(0, 0), await from(0.375, 0.25)];
    expect(there).toEqual(here.map((value) => expect.closeTo(value, 8)));
  },
);

test('a jump gives a laminate its harmonic mean exactly, with no error estimated at the seam', async () => {
  const ply: WrittenShape = { name: 'ply', type: 'rectangle', from: [0, 0], to: [0.25, 1], mode: 'region' };
  const { report } = await solved({
    geometry: [CELL, ply],
    coefficient: { cell: 1, ply: 10 },
    conditions: [{ ...ACROSS, jump: 2 }, UP],
  });
  expect(report.energy).toBeCloseTo(4 / (0.25 / 10 + 0.75), 10);
  expect(report.estimate).toBeLessThan(1e-10);
});

test('adaptation to a peak beside one side keeps the sides matched, at the full rate', async () => {
  const source = 'exp(-3000 * ((mod(x + 0.5, 1) - 0.53)^2 + (y - 0.5)^2))';
  const problem = { geometry: [CELL], source, conditions: [{ on: '*', value: 0 }, ACROSS] };
  const frames = (await framesOf(problem, { type: 'mesh', size: 0.2 }, { type: 'adapt', tolerance: 0.04 })).slice(1);
  for (const { mesh, model } of frames)
    expect([meshDefects(mesh, model), mesh.matching?.pairs.length]).toEqual([[], 1]);
  const [early, last] = [frames.at(-4)!, frames.at(-1)!];
  expect(gapBetween(last.mesh, 'cell.left', 'cell.right', shift(1, 0))).toBeLessThan(1e-14);
  expect(
    Math.log(early.report.estimate! / last.report.estimate!) / Math.log(last.report.dofs! / early.report.dofs!),
  ).toBeGreaterThan(0.45);
});

test('one step of adaptation to a point on a sliding circle does not multiply its edges many times over', async () => {
  const rotor: WrittenShape = { name: 'rotor', type: 'circle', center: [0, 0], radius: 0.5, mode: 'region' };
  const problem: Problem = {
    geometry: [DISK, rotor],
    conditions: [
      { on: '*', value: 0 },
      { at: [0.5, 0], flux: 1 },
    ],
  };
  const frames = await framesOf(
    problem,
    { type: 'mesh', size: 0.3, controls: [{ type: 'sliding', on: 'rotor', count: 12 }] },
    { type: 'adapt', maxDofs: 1000 },
  );
  const counts = frames.map(({ mesh }) => lengthsOn(mesh, 'rotor').length);
  expect(Math.max(...counts.slice(1).map((count, i) => count / counts[i]))).toBe(2);
  expect(meshDefects(frames.at(-1)!.mesh)).toEqual([]);
  expect(frames.at(-1)!.notes.at(-1)!.text).toContain('refined as a whole');
});

test('a mesh from a file is periodic where its nodes match, and refused where they do not', async () => {
  const run = (height: number) =>
    runStudy({
      version: 1,
      groups: { west: { near: [0, 0.2] }, east: { near: [1, 0.2] } },
      physics: { type: 'poisson', conditions: [{ on: 'west', periodic: 'east', jump: 3 }] },
      steps: [
        {
          type: 'load',
          points: [
            [0, 0],
            [1, 0],
            [1, height],
            [0, 0.5],
            [1, 1],
            [0, 1],
          ],
          cells: [
            [0, 1, 2],
            [0, 2, 3],
            [3, 2, 4],
            [3, 4, 5],
          ],
        },
        { type: 'solve' },
      ],
    });
  expect((await run(0.5)).report.energy).toBeCloseTo(9, 10);
  expect((await refusalOf(run(0.6)))?.reason).toContain('not the same nodes');
});

test('adding the condition makes the cached mesh anew', async () => {
  const cache = new RunCache();
  const run = (conditions: Problem['conditions']) =>
    runStudy(
      {
        version: 1,
        geometry: [CELL],
        physics: { type: 'poisson', conditions },
        steps: [{ type: 'mesh', size: '0.05 + 0.2 * x' }, { type: 'solve' }],
      },
      { cache },
    );
  await run([]);
  expect((await run([{ ...ACROSS, jump: 1 }])).report.energy).toBeCloseTo(1, 10);
});

test('conditions that contradict each other are named', async () => {
  const vortex = await refusalOf(
    solved({ geometry: [PIE], conditions: [{ on: 'pie.0', periodic: 'pie.2', jump: 1 }] }),
  );
  expect(vortex?.place).toEqual({ path: ['physics', 'conditions', 0], point: [0, 0] });
  const unlike = await refusalOf(solved({ geometry: [PIE], conditions: [{ on: 'pie.0', periodic: 'pie.1' }] }));
  expect([unlike?.place.path, unlike?.reason]).toEqual([
    ['physics', 'conditions', 0],
    expect.stringContaining('do not match'),
  ]);
  const unbalanced = await refusalOf(solved({ geometry: [CELL], source: 1, conditions: [ACROSS, UP] }));
  expect(unbalanced?.reason).toContain('must cancel');
  const { notes } = await solved({ geometry: [CELL], conditions: [{ on: 'cell.bottom', value: 'x' }, ACROSS] });
  expect(notes[0].text).toContain('does not repeat');
  const halved = await solved({ geometry: [CELL], conditions: [ACROSS, { on: 'cell.right', value: 0 }] });
  expect(halved.notes[0].text).toContain('so it is free');
});
