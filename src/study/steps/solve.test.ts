import { describe, expect, test } from 'vitest';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { blockOf, nodeCount } from '../../kernel/mesh/mesh.ts';
import * as kit from '../physics/problems.testkit.ts';
import type { WrittenShape } from '../schema.ts';

const { DISK, SQUARE, faultOf, framesOf, lastOf, manufactured, solved } = kit;
const RIGHT_HALF: WrittenShape = { name: 'half', type: 'rectangle', from: [0.5, 0], to: [1, 1], mode: 'region' };
const FIXED = [{ on: '*', value: 0 }];
const at = (x: number, y: number) => ({ probe: { value: 'u', at: [x, y] as [number, number] } });

describe('patch tests', () => {
  test.each([
    [1, '1 + 2 * x - 3 * y', 0],
    [2, 'x^2 + 3 * x * y - 2 * y^2 + x', 2],
  ])('order %i reproduces %s, and estimates no error', async (order, exact, source) => {
    const { report } = await solved({ ...manufactured([SQUARE], exact, source), order });
    expect(Math.max(report.error!, report.errorL2!, report.estimate!)).toBeLessThan(1e-11);
  });

  test('curved cells reproduce a linear function', async () => {
    expect((await solved({ ...manufactured([DISK], '2 * x - y'), order: 2 })).report.error).toBeLessThan(1e-11);
  });

  test.each([1, 2])('order %i holds a kink between materials, with flux and transfer', async (order) => {
    const { report } = await solved({
      geometry: [SQUARE, RIGHT_HALF],
      order,
      coefficient: { half: 4, plate: 1 },
      exact: 'x < 0.5 ? 4 * x : 1.5 + x',
      conditions: [
        { on: 'plate.left', flux: -4 },
        { on: 'plate.right', transfer: 2, ambient: 4.5 },
      ],
    });
    expect(Math.max(report.error!, report.errorL2!, report.estimate!)).toBeLessThan(1e-10);
    expect(report.energy).toBeCloseTo(10, 10);
  });

  test.each([{ flux: 4 }, { value: 1 }])('an interior edge takes %o', async (condition) => {
    const sides = { on: ['plate.left', 'plate.right'], value: 0 };
    const conditions = [sides, { on: 'half.left', ...condition }];
    const { report } = await solved({ geometry: [SQUARE, RIGHT_HALF], exact: '1 - abs(2 * x - 1)', conditions });
    expect(Math.max(report.errorL2!, report.estimate!)).toBeLessThan(1e-10);
  });
});

describe.each([1, 2])('order %i', (order) => {
  const { SINE, QUARTIC_ON_DISK, ROBIN_ON_DISK, VARYING_COEFFICIENT, INCLUSION } = kit;
  const smooth = { SINE, QUARTIC_ON_DISK, ROBIN_ON_DISK, VARYING_COEFFICIENT, INCLUSION };
  test.each(['SINE', 'QUARTIC_ON_DISK', 'ROBIN_ON_DISK', 'VARYING_COEFFICIENT', 'INCLUSION'] as const)(
    'converges at its rates on %s',
    async (name) => {
      const adapt = { type: 'adapt', method: 'uniform', tolerance: 1e-9, maxDofs: 7000 } as const;
      const frames = await framesOf({ ...smooth[name], order }, { type: 'mesh', size: 0.3, curvatureAngle: 30 }, adapt);
      const [coarse, fine] = frames.slice(-2).map((frame) => frame.report);
      // The sliver between a curved interface and its cells takes the exact gradient of the wrong side.
      if (name !== 'INCLUSION') expect(Math.abs(Math.log2(coarse.error! / fine.error!) - order)).toBeLessThan(0.1);
      expect(Math.abs(Math.log2(coarse.errorL2! / fine.errorL2!) - order - 1)).toBeLessThan(0.15);
    },
  );
});

describe('conditions', () => {
  test('a later one wins on a side and at a shared corner', async () => {
    const [left, top] = [
      { on: 'plate.left', value: 1 },
      { on: 'plate.top', value: 2 },
    ];
    const corner = async (...conditions: (typeof left)[]) =>
      (await solved({ geometry: [SQUARE], conditions, outputs: at(0, 1) })).report.outputs!.probe;
    expect(await corner(left, top)).toBeCloseTo(2, 12);
    expect(await corner(top, left)).toBeCloseTo(1, 12);
    const freed = [
      { on: '*', value: 'x' },
      { on: 'plate.right', flux: 1 },
    ];
    expect((await solved({ geometry: [SQUARE], exact: 'x', conditions: freed })).report.error).toBeLessThan(1e-11);
  });

  test('a source map leaves the rest at zero', async () => {
    const conditions = [{ on: 'plate.left', value: 0 }];
    const { report } = await solved({
      geometry: [SQUARE, RIGHT_HALF],
      order: 2,
      source: { half: 2 },
      conditions,
      outputs: at(1, 0.3),
    });
    expect(report.outputs!.probe).toBeCloseTo(0.75, 10);
  });

  test("a point source gives Green's function", async () => {
    const conditions = [...FIXED, { at: [0, 0] as [number, number], flux: 2 * Math.PI }];
    const { report } = await solved({ geometry: [DISK], order: 2, conditions, outputs: at(0.5, 0) }, 0.1);
    expect(report.outputs!.probe).toBeCloseTo(Math.LN2, 3);
  });

  test('a value at a point takes the nearest node, with a note unless it is there', async () => {
    const pinned = (x: number) =>
      solved({ geometry: [SQUARE], conditions: [{ at: [x, 0], value: 3 }], outputs: at(1, 1) });
    expect(await pinned(0)).toMatchObject({ notes: [], report: { outputs: { probe: expect.closeTo(3, 10) } } });
    expect((await pinned(0.01)).notes).toEqual([
      { kind: 'info', text: expect.stringContaining('nearest'), point: [0, 0] },
    ]);
  });
});

describe('without a fixed value', () => {
  const balanced = { geometry: [DISK], source: 4, conditions: [{ on: 'disk', flux: -2 }], exact: '7 - x^2 - y^2' };

  test.each([1, 2])('order %i accepts data that balance on the true disk, however coarse the mesh', async (order) => {
    const frame = await lastOf(
      { ...balanced, order },
      { type: 'mesh', size: 2, curvatureAngle: 60 },
      { type: 'solve' },
    );
    expect(frame.notes).toMatchObject([{ kind: 'info', text: expect.stringContaining('mean of zero') }]);
  });

  test('the solution has a mean of zero, and the L2 error ignores the level', async () => {
    const { report } = await solved({ ...balanced, order: 2, outputs: at(0, 0) });
    expect(report.outputs!.probe).toBeCloseTo(0.5, 3);
    expect(report.errorL2).toBeLessThan(1e-3);
  });

  test('data that miss by one percent are refused with both totals', async () => {
    const fault = await faultOf({ ...balanced, conditions: [{ on: 'disk', flux: -1.98 }] });
    expect(fault).toMatchObject({ kind: 'input', reason: expect.stringMatching(/12\.57.*-12\.44/) });
  });

  test('each connected part is judged alone', async () => {
    const geometry: WrittenShape[] = [SQUARE, { ...DISK, center: [5, 0] }];
    const conditions = [{ on: 'plate', value: 0 }];
    expect((await faultOf({ geometry, conditions, source: 1 }))!.place.point![0]).toBeGreaterThanOrEqual(4);
    expect((await solved({ geometry, conditions, source: { plate: 1, disk: 'y' } })).notes).toHaveLength(1);
  });
});

test('linear elements on a quadratic mesh keep its order', async () => {
  const { mesh, fields, report } = await lastOf(
    kit.QUARTIC_ON_DISK,
    { type: 'mesh', size: 0.15 },
    { type: 'curve' },
    { type: 'solve' },
  );
  expect(blockOf(mesh, 'triangle').order).toBe(2);
  expect(report.dofs).toBe(report.vertices);
  expect(fields[0]).toMatchObject({ name: 'u', order: 1, values: { length: nodeCount(mesh) } });
  expect(Math.abs(report.estimate! / report.error! - 1)).toBeLessThan(0.15);
});

describe('faults name their place', () => {
  const anywhere = expect.any(Array);
  test.each<[Partial<kit.Problem>, (string | number)[], RegExp, unknown]>([
    [{ coefficient: 'x - 0.5' }, ['coefficient'], /more than 0/, anywhere],
    [{ source: 'sqrt(x - 0.5)' }, ['source'], /not a number/, anywhere],
    [{ exact: 'log(x - 0.5)' }, ['exact'], /not a number/, anywhere],
    [{ conditions: [{ on: 'plate.top', value: '1 / x' }] }, ['conditions', 0, 'value'], /infinite/, [0, 1]],
    [{ conditions: [{ on: '*', transfer: 'x - 0.5' }] }, ['conditions', 0, 'transfer'], /at least 0/, anywhere],
    [{ conditions: [{ on: 'plate.lft', value: 0 }] }, ['conditions', 0, 'on'], /plate\.lft/, undefined],
    [{ conditions: [{ at: [2, 2], value: 0 }] }, ['conditions', 0, 'at'], /outside/, [2, 2]],
    [{ conditions: [{ at: [0, 0], transfer: 1 }] }, ['conditions', 0], /needs "on"/, undefined],
    [{ coefficient: { half: 2 } }, ['coefficient'], /"plate"/, undefined],
    [{ source: { core: 2 } }, ['source', 'core'], /"core"/, undefined],
  ])('%j', async (physics, path, reason, point) => {
    const fault = (await faultOf({ geometry: [SQUARE, RIGHT_HALF], conditions: FIXED, ...physics }))!;
    expect(fault).toMatchObject({
      kind: 'input',
      reason: expect.stringMatching(reason),
      place: { path: ['physics', ...path] },
    });
    expect(fault.place.point).toEqual(point);
  });
});

test.each([1, 2])('nothing flows through a point where two parts touch, at order %i', async (order) => {
  const problem = {
    geometry: [
      { name: 'cold', type: 'rectangle' },
      { name: 'hot', type: 'rectangle', from: [1, 1], to: [2, 2] },
    ],
    order,
    conditions: [
      { on: 'cold.left', value: 0 },
      { on: 'hot.right', value: 1 },
    ],
  };
  const { report, mesh, model, notes } = await lastOf(
    problem,
    { type: 'mesh' },
    { type: 'curve', order },
    { type: 'solve' },
  );
  expect(report.energy).toBeLessThan(1e-20);
  expect(meshDefects(mesh, model)).toEqual([]);
  expect(notes).toMatchObject([{ text: expect.stringMatching(/single point/), point: [1, 1] }]);
});
