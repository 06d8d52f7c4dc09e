import { describe, expect, test } from 'vitest';
import { reportOf } from '../../kernel/base/fault.ts';
import type { Report } from '../frame.ts';
import * as kit from '../physics/problems.testkit.ts';
import { checkerboard, RandomProblems } from '../physics/scalar/randomProblems.testkit.ts';
import { bentGrid } from '../physics/slopes.testkit.ts';
import { runStudy } from '../runStudy.ts';
import type { Study } from '../schema.ts';

const { SQUARE, framesOf, lastOf, lShape, manufactured } = kit;
const estimator = 'equilibrated';
const SOLVE = [
  { type: 'mesh', size: 0.3 },
  { type: 'solve', estimator },
] as const;

async function adapted(problem: kit.Problem, size: number, maxDofs: number): Promise<Report[]> {
  const frames = await framesOf(
    problem,
    { type: 'mesh', size },
    { type: 'adapt', estimator, tolerance: 1e-9, maxDofs },
  );
  return frames.slice(1).map(({ report }) => report);
}

function expectBound(reports: readonly Report[], most: number): void {
  for (const { effectivity } of reports) {
    expect(effectivity).toBeGreaterThanOrEqual(1);
    expect(effectivity).toBeLessThan(most);
  }
}

describe.each([1, 2, 3])('at order %i the bound', (order) => {
  test('is sharp on every mesh of the L-shape, wherever that lies', async () => {
    const scale = 1e-3 ** (order - 1);
    expectBound(await adapted({ ...lShape(scale, [order - 1, 0]), order }, scale / 2, 200), 1.4);
  });

  test('holds on random domains and data', async () => {
    const random = new RandomProblems(10 * order + 1);
    for (const problem of [random.withWave(), random.withSingularValues(), checkerboard(random.between(0.1, 0.9))])
      expectBound(await adapted({ ...problem, order }, random.between(0.6, 1.5), 60 * order), 20);
  });

  test('holds at random contrasts', async () => {
    const problem = { ...new RandomProblems(order).withContrasts(), order };
    const steps = [{ type: 'mesh', size: 1 }, SOLVE[1], { type: 'refine' }, { type: 'solve' }] as const;
    const [coarse, fine] = (await framesOf(problem, ...steps)).map(({ report }) => report).filter(({ dofs }) => dofs);
    expect(coarse.estimate).toBeGreaterThan(Math.sqrt(fine.energy! - coarse.energy!));
  });

  test('holds on bent quads', async () => {
    const physics = { type: 'poisson', order, coefficient: [3, 1], angle: 20, exact: 'sin(3 * x + y) * exp(y)' };
    const { report } = await runStudy({ version: 1, physics, steps: [bentGrid('quad', 4), SOLVE[1]] } as Study);
    expectBound([report], 1.6);
  });
});

const WAVE = 'sin(pi * x + 1) * exp(y)';
const ENDS = { on: ['plate.top', 'plate.bottom'], flux: 'exact' };

test.each<[string, kit.Problem]>([
  ['a part that floats', { geometry: [SQUARE], exact: WAVE, conditions: [{ on: '*', flux: 'exact' }] }],
  [
    'a level set at a point',
    {
      geometry: [SQUARE],
      exact: WAVE,
      conditions: [
        { on: '*', flux: 'exact' },
        { at: [0, 0], value: 1 },
      ],
    },
  ],
  [
    'a transfer that acts as a fixed value',
    { geometry: [SQUARE], exact: 'sin(pi * x) * y * (1 - y)', conditions: [{ on: '*', flux: 'exact', transfer: 1e8 }] },
  ],
  ['a transfer alone', { geometry: [SQUARE], exact: WAVE, conditions: [{ on: '*', flux: 'exact', transfer: 2 }] }],
  [
    'an antiperiodic seam',
    { geometry: [SQUARE], exact: WAVE, conditions: [ENDS, { on: 'plate.right', periodic: 'plate.left', anti: true }] },
  ],
  ['values that vanish at all nodes', manufactured([SQUARE], 'sin(16 * pi * x) * exp(-16 * pi * y)')],
  [
    'values that are singular between nodes',
    manufactured([SQUARE], 'hypot(x - 0.31, y)^0.4 * cos(0.4 * atan2(y, x - 0.31))'),
  ],
  ['a peak of the source between nodes', { geometry: [SQUARE], exact: 'exp(-900 * ((x - 0.4)^2 + (y - 0.6)^2))' }],
])('the bound holds with %s', async (name, problem) => {
  const { report, notes } = await lastOf(problem, { type: 'mesh', method: 'grid', size: 0.25 }, SOLVE[1]);
  expectBound([report], name.includes('nodes') ? 12 : 1.2);
  expect(notes.filter(({ text }) => text.includes('bound'))).toEqual([]);
});

test('a strong transfer whose ambient varies leaves the bound of use', async () => {
  const { report } = await lastOf(
    { geometry: [SQUARE], exact: WAVE, conditions: [{ on: '*', flux: 'exact', transfer: 1e4 }] },
    ...SOLVE,
  );
  // It grows as the root of transfer times size over coefficient, which is 55 here, and not as that number itself.
  expectBound([report], 20);
});

test.each([
  ['as it is meshed', kit.INCLUSION, {}],
  ['from samples', kit.VARYING_COEFFICIENT, {}],
  ['no bound', checkerboard(0.5), { within: 'first' }],
])('a note says where the bound is taken %s', async (words, problem, keys) => {
  const { notes } = await lastOf(problem, SOLVE[0], { ...SOLVE[1], ...keys });
  expect(notes.some(({ text }) => text.includes(words))).toBe(true);
});

const HELD = { on: '*', value: 0 };

test.each<[string, object, number[]?]>([
  ['jumps here', { conditions: [HELD, { on: 'plate.top', value: 1 }] }],
  ['jumps here', { conditions: [HELD, { on: 'plate.top', value: 'x < 0.37 ? x : 1 - x' }] }, [0.37, 1]],
  ['A point source', { conditions: [HELD, { at: [0.5, 0.5], flux: 1 }] }, [0.5, 0.5]],
  ['A value at a point', { conditions: [HELD, { at: [0.5, 0.5], value: 1 }] }, [0.5, 0.5]],
  ["Poisson's equation alone", { type: 'convection', velocity: [1, 0], source: 1, conditions: [HELD] }],
  ["Poisson's equation alone", { type: 'eigenmodes', count: 1, conditions: [HELD] }],
  ["Poisson's equation alone", { type: 'elasticity', young: 1, exact: ['x * y^2', 0] }],
  ["Poisson's equation alone", { type: 'magnetostatics', model: 'axisymmetric', exact: 'x * exp(y)' }],
])('there is no bound, and the reason says "%s"', async (words, physics, point) => {
  const fault = await lastOf({ geometry: [SQUARE], ...physics }, ...SOLVE).then(() => undefined, reportOf);
  expect(fault?.reason).toContain(words);
  expect(fault?.advice).toContain('"zz"');
  point?.forEach((coordinate, axis) => expect(fault?.place.point?.[axis]).toBeCloseTo(coordinate, 8));
});
