import { describe, expect, test } from 'vitest';
import type { Frame } from '../frame.ts';
import { lShape, SQUARE } from '../physics/problems.testkit.ts';
import { runStudy } from '../runStudy.ts';
import type { Study, WrittenShape, WrittenStep } from '../schema.ts';

const SMOOTHERS = ['averaging', 'local-least-squares', 'global-least-squares', 'loubignac'] as const;

const run = (geometry: WrittenShape[], physics: Study['physics'], ...steps: WrittenStep[]): Promise<Frame> =>
  runStudy({ version: 1, geometry, physics, steps });
const valuesOf = ({ fields }: Frame, name: string): Float64Array => fields.find((field) => field.name === name)!.values;
const relative = ({ report }: Frame): number => report.estimate! / Math.sqrt(report.energy!);

/** The largest gap between a field and a function, over the nodes. */
function largestMiss(frame: Frame, name: string, exact: (x: number, y: number) => number): number {
  const { points } = frame.mesh;
  return Math.max(
    ...valuesOf(frame, name).map((value, i) => Math.abs(value - exact(points[2 * i], points[2 * i + 1]))),
  );
}

/** The unit square in n by n cells: quads, and where `mixed`, triangles in its right half. */
function grid(n: number, mixed = false): WrittenStep {
  const points = Array.from({ length: (n + 1) ** 2 }, (_, i) => [(i % (n + 1)) / n, Math.floor(i / (n + 1)) / n]);
  const squares = Array.from({ length: n * n }, (_, i) => {
    const first = i + Math.floor(i / n);
    return { isCut: mixed && i % n >= n / 2, nodes: [first, first + 1, first + n + 2, first + n + 1] };
  });
  const cells = squares.flatMap(({ isCut, nodes: [a, b, c, d] }) =>
    isCut
      ? [
          [a, b, c],
          [a, c, d],
        ]
      : [[a, b, c, d]],
  );
  return { type: 'load', points, cells };
}

describe.each([1, 2, 3])('order %i', (order) => {
  test.each([false, true])('zz is near the error on quads (among triangles: %s)', async (mixed) => {
    const physics = { type: 'poisson', order, exact: 'sin(3 * x) * exp(2 * y)' } as const;
    const { report } = await run([], physics, grid(8, mixed), { type: 'solve' });
    expect(Math.abs(report.effectivity! - 1)).toBeLessThan(0.15);
  });

  test('zz is near the error of an elastic ring, hoop strain included', async () => {
    const geometry: WrittenShape[] = [{ ...SQUARE, translate: [0.5, 0] }];
    const exact = ['sin(2 * x + y)', 'cos(x - 2 * y)'] as [string, string];
    const physics = { type: 'elasticity', model: 'axisymmetric', order, exact } as const;
    const { report } = await run(geometry, physics, { type: 'mesh', size: 0.15 }, { type: 'solve' });
    expect(Math.abs(report.effectivity! - 1)).toBeLessThan(0.15);
  });
});

test.each([1, 2])('zz is near the error in thin layers on a curved wall, at order %i', async (order) => {
  const geometry: WrittenShape[] = [
    { name: 'air', type: 'circle', center: [0, 0], radius: 1.3 },
    { name: 'wall', type: 'circle', center: [0, 0], radius: 1, mode: 'subtract' },
  ];
  const thickness = order === 1 ? 0.02 : 0.002;
  const physics = { type: 'poisson', order, exact: `exp((1 - hypot(x, y)) / ${thickness}) * (2 + x)` } as const;
  const layers = { walls: 'wall', firstHeight: thickness / 2, growth: 1.6, cells: 'triangle', size: 0.5 } as const;
  const { report } = await run(geometry, physics, { type: 'layers', ...layers, curvatureAngle: 10 }, { type: 'solve' });
  expect(Math.abs(report.effectivity! - 1)).toBeLessThan(0.3);
});

test.each([
  ['zz', 1],
  ['zz', 2],
  ['zz', 3],
  ['averaging', 3],
  ['local-least-squares', 3],
  ['global-least-squares', 2],
  ['loubignac', 2],
] as const)('%s finds no error in a solution of its own space, at order %i', async (estimator, order) => {
  const exact = [`(1 + x + 2 * y)^${order}`, `(2 - x + y)^${order}`] as [string, string];
  const frame = await run([], { type: 'elasticity', order, exact }, grid(4, true), { type: 'solve', estimator });
  expect(relative(frame)).toBeLessThan(1e-6);
});

test.each([1, 2])('gradients at the nodes converge faster than those of the cells, at order %i', async (order) => {
  const physics = { type: 'poisson', order, exact: 'sin(x + 2 * y)' } as const;
  const missOn = async (n: number): Promise<number> =>
    largestMiss(await run([], physics, grid(n), { type: 'solve' }), 'dudx', (x, y) => Math.cos(x + 2 * y));
  expect(Math.log2((await missOn(8)) / (await missOn(16)))).toBeGreaterThan(order + 0.8);
});

describe('two materials in a row', () => {
  const geometry: WrittenShape[] = [
    SQUARE,
    { name: 'hard', type: 'rectangle', from: [0.5, 0], to: [1, 1], mode: 'region' },
  ];
  const conditions = [
    { on: 'plate.left', value: 0 },
    { on: 'plate.right', flux: 1 },
  ];

  test.each(['zz', ...SMOOTHERS] as const)('%s does not take the kink between them for an error', async (estimator) => {
    for (const order of estimator === 'zz' ? [1, 3] : [2]) {
      const physics = { type: 'poisson', order, coefficient: { plate: 1, hard: 10 }, conditions } as const;
      const frame = await run(geometry, physics, { type: 'mesh', size: 0.3 }, { type: 'solve', estimator });
      expect(relative(frame)).toBeLessThan(1e-9);
      expect(largestMiss(frame, 'q', () => 1)).toBeLessThan(1e-9);
      expect(largestMiss(frame, 'dudx', (x) => (x <= 0.5 ? 1 : 0.1))).toBeLessThan(1e-9);
    }
  });
});

describe.each(SMOOTHERS)('%s', (estimator) => {
  test('is near the error of linear elements', async () => {
    const { geometry, ...rest } = lShape();
    const adapt = { type: 'adapt', estimator, tolerance: 0.05 } as const;
    const { report, notes } = await run(geometry, { type: 'poisson', ...rest }, { type: 'mesh', size: 0.3 }, adapt);
    expect(Math.abs(report.effectivity! - 1)).toBeLessThan(0.1);
    expect(notes).toEqual([]);
  });

  test('says that it reads low on quadratic elements', async () => {
    const physics = { type: 'poisson', order: 2, exact: 'sin(3 * x) * y' } as const;
    const { notes } = await run([], physics, grid(2), { type: 'solve', estimator });
    expect(notes.map(({ text }) => text).join()).toMatch(/under half of the error/);
  });
});

test("Loubignac's corrections find more of the error than the averages that they start from", async () => {
  const { geometry, ...rest } = lShape();
  const [plain, corrected] = await Promise.all(
    (['averaging', 'loubignac'] as const).map((estimator) =>
      run(geometry, { type: 'poisson', ...rest, order: 2 }, { type: 'mesh', size: 0.4 }, { type: 'solve', estimator }),
    ),
  );
  expect(corrected.report.estimate! / plain.report.estimate!).toBeGreaterThan(1.1);
});

test.each(['zz', 'averaging'] as const)('stresses on the axis are those beside it (%s)', async (estimator) => {
  const conditions = [
    { on: 'plate.bottom', displacement: [null, 0] as [null, number] },
    { on: 'plate.right', pressure: 2 },
  ];
  const physics = { type: 'elasticity', model: 'axisymmetric', conditions } as const;
  const frame = await run([SQUARE], physics, { type: 'mesh', size: 1 }, { type: 'solve', estimator });
  expect(largestMiss(frame, 'mises', () => 2)).toBeLessThan(1e-8);
  expect(relative(frame)).toBeLessThan(1e-6);
});

test('a coefficient that vanishes on a side leaves the fields finite', async () => {
  const physics = {
    type: 'poisson',
    coefficient: 'x',
    source: 1,
    conditions: [{ on: 'plate.right', value: 0 }],
  } as const;
  const frame = await run([SQUARE], physics, { type: 'mesh', size: 0.25 }, { type: 'solve' });
  expect(largestMiss(frame, 'q', (x) => x)).toBeLessThan(0.1);
});

test('a flow has recovered strains, but no stresses for Loubignac to balance', async () => {
  const exact = ['sin(3 * x) * cos(3 * y)', '-cos(3 * x) * sin(3 * y)', 'x * y'] as [string, string, string];
  const solved = (estimator: 'zz' | 'loubignac'): Promise<Frame> =>
    run([SQUARE], { type: 'flow', viscosity: 0.1, exact }, { type: 'mesh', size: 0.2 }, { type: 'solve', estimator });
  expect(Math.abs((await solved('zz')).report.effectivity! - 1)).toBeLessThan(0.15);
  await expect(solved('loubignac')).rejects.toThrow(/strains alone/);
});
