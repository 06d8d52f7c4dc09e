import { describe, expect, test, vi } from 'vitest';
import { finish } from '../../kernel/base/work.ts';
import { estimateByBubbles } from '../../kernel/estimate/local/bubbles.ts';
import { estimateByNeumannProblems } from '../../kernel/estimate/local/neumann.ts';
import { estimateByResidual } from '../../kernel/estimate/residual/explicit.ts';
import { sumOf } from '../../kernel/linear/vectors.ts';
import type { Report } from '../frame.ts';
import { DISK, framesOf, lShape, SQUARE } from '../physics/problems.testkit.ts';
import { bentGrid, fittedSlope } from '../physics/slopes.testkit.ts';
import { runStudy } from '../runStudy.ts';
import type { Study, WrittenStep } from '../schema.ts';
import { ESTIMATORS } from './adaptMethods.ts';

const WAVE = 'sin(3 * x + y) * exp(y)';
const SINE = 'sin(pi * x) * sin(pi * y)';
const STREAM = ['20 * x * y^3', '5 * x^4 - 5 * y^4'];
const ELASTIC = { type: 'elasticity', model: 'plane-strain', young: 7e9, exact: [WAVE, 'cos(2 * x * y + 3 * y)'] };
const MESH = { type: 'mesh', size: 0.25 } as const;

const solve = { type: 'solve', estimator: 'residual' } as const;

/** Solves once, and adds the estimates of `bubbles` and `neumann` to that of `residual`. */
async function reportOf(
  physics: object,
  steps: WrittenStep[],
  geometry?: object[],
): Promise<Report & { estimates: number[] }> {
  const estimator = vi.fn(estimateByResidual);
  const load = vi.spyOn(ESTIMATORS.residual, 'load').mockResolvedValue(estimator);
  const { report } = await runStudy({ version: 1, geometry, physics, steps } as Study).finally(() =>
    load.mockRestore(),
  );
  const [solution] = estimator.mock.calls[0];
  const others = [estimateByBubbles, estimateByNeumannProblems].map((other) =>
    Math.sqrt(sumOf(finish(other(solution)))),
  );
  return { ...report, estimates: [report.estimate!, ...others] };
}

function expectNear({ estimates, error }: Awaited<ReturnType<typeof reportOf>>, factor: number): void {
  for (const estimate of estimates) {
    expect(estimate / error!).toBeGreaterThan(1 / factor);
    expect(estimate / error!).toBeLessThan(factor);
  }
}

describe('each of residual, bubbles and neumann', () => {
  test.each(['triangle', 'quad'].flatMap((shape) => [1, 2, 3].map((order) => ({ shape, order }))))(
    'is near the error on a $shape of order $order',
    async ({ shape, order }) => {
      for (const physics of [{ type: 'poisson', exact: WAVE }, ELASTIC])
        expectNear(await reportOf({ ...physics, order }, [bentGrid(shape, 4), solve]), 1.3);
    },
  );

  const plate = (thickness: number): object => ({
    type: 'plate',
    thickness,
    young: 10.92 / thickness ** 3,
    load: `4 * pi^4 * ${SINE}`,
    exact: [
      `(1 + 2 * pi^2 * ${thickness ** 2 / 3.5}) * ${SINE}`,
      'pi * sin(pi * x) * cos(pi * y)',
      '-pi * cos(pi * x) * sin(pi * y)',
    ],
    conditions: [{ on: '*', support: 'hard' }],
  });
  const seam = [
    { on: ['plate.top', 'plate.bottom'], flux: 'exact' },
    { on: 'plate.right', periodic: 'plate.left', anti: true },
  ];
  const transfer = [
    { on: 'plate.bottom', temperature: 'exact' },
    { on: ['plate.right', 'plate.top'], flux: 'exact', transfer: 3 },
  ];

  test.each<[string, number, object]>([
    [
      'a viscous flow',
      1.3,
      { type: 'flow', viscosity: 1e4, exact: STREAM, conditions: [{ on: '*', velocity: STREAM }] },
    ],
    ['a thick plate', 1.15, plate(0.2)],
    ['a thin plate', 2, plate(1e-4)],
    ['a mode', 1.15, { type: 'eigenmodes', count: 1, exact: SINE, conditions: [{ on: '*', value: 0 }] }],
    ['a fast stream', 2.5, { type: 'convection', order: 2, coefficient: 1e-6, velocity: [2, 1], exact: WAVE }],
    [
      'a strong reaction',
      1.3,
      {
        type: 'convection',
        order: 2,
        velocity: [0, 0],
        coefficient: 1e-6,
        reaction: 1,
        exact: WAVE,
        conditions: [{ on: '*', flux: 'exact' }],
      },
    ],
    [
      'heat about an axis',
      1.15,
      { type: 'heat', order: 2, model: 'axisymmetric', exact: 'cos(2 * x) * exp(y)', conditions: transfer },
    ],
    [
      'a strong transfer',
      1.15,
      { type: 'poisson', order: 2, exact: WAVE, conditions: [{ on: '*', flux: 'exact', transfer: 1e6 }] },
    ],
    ['an antiperiodic seam', 1.15, { type: 'poisson', order: 2, exact: 'sin(pi * x + 1) * exp(y)', conditions: seam }],
  ])('is near the error of %s', async (_, factor, physics) => {
    expectNear(await reportOf(physics, [MESH, solve], [SQUARE]), factor);
  });

  test('leaves out what a sliding support takes up', async () => {
    const geometry = [
      { ...DISK, radius: 2 },
      { ...DISK, name: 'hole', mode: 'subtract' },
    ];
    const exact = ['x', 'y'].map((axis) => `${axis} * (4 / (x^2 + y^2) - 1) / 3`);
    const conditions = [
      { on: 'disk', sliding: true },
      { on: 'hole', displacement: ['x', 'y'] },
    ];
    expectNear(
      await reportOf(
        { type: 'elasticity', young: 1, exact, conditions },
        [{ type: 'mesh', size: 0.5 }, solve],
        geometry,
      ),
      1.25,
    );
  });

  test('finds no error in a solution that the elements hold', async () => {
    const physics = {
      ...ELASTIC,
      exact: ['x * y', 'x^2 - y'],
      conditions: [
        { on: 'plate.left', displacement: [0, '-y'] },
        { on: ['plate.right', 'plate.top', 'plate.bottom'], traction: ['exact', 'exact'] },
      ],
    };
    const { estimates, energy } = await reportOf(physics, [MESH, solve], [SQUARE]);
    expect(Math.max(...estimates) / Math.sqrt(energy!)).toBeLessThan(1e-10);
  });

  test('is the same at any scale and offset', async () => {
    const at = async (scale: number, offset: number): Promise<number[]> => {
      const { geometry, ...physics } = lShape(scale, [offset, -2 * offset]);
      const mesh = { type: 'mesh', method: 'grid', size: scale / 4 } as const;
      return (await reportOf({ type: 'poisson', ...physics }, [mesh, solve], geometry)).estimates;
    };
    const plain = await at(1, 0);
    (await at(2 ** -20, 1)).forEach((estimate, i) => expect(estimate / plain[i]).toBeCloseTo(1, 4));
  });
});

test.each([
  ['bubbles', 1],
  ['neumann', 2],
  ['residual', 3],
  ['equilibrated', 2],
] as const)('%s restores the rate of order %i on the L-shape', async (estimator, order) => {
  const frames = await framesOf(
    { ...lShape(), order },
    { type: 'mesh', size: 0.5 },
    { type: 'adapt', estimator, tolerance: 1e-9, maxDofs: 900 * order },
  );
  expect(fittedSlope(frames.slice(-4).map(({ report }) => report))).toBeGreaterThan(order - 0.1);
});
