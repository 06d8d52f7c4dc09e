import { describe, expect, test } from 'vitest';
import { noteTexts, valueNear } from '../../frames.testkit.ts';
import type { WrittenShape } from '../../schema.ts';
import { DISK, SQUARE } from '../problems.testkit.ts';
import { faultOn, solveOn, type Physics } from './scalar.testkit.ts';

const [EPSILON, MU] = [8.8541878e-12, 1.2566371e-6];
const MM = { units: 'mm' };
const circle = (name: string, radius: number, mode: WrittenShape['mode']): WrittenShape => ({
  name,
  type: 'circle',
  center: [0, 0],
  radius,
  mode,
});
const RIGHT_HALF: WrittenShape = { name: 'half', type: 'rectangle', from: [0, -2], to: [2, 2], mode: 'intersect' };

function expectNear(found: number | undefined, wanted: number, share = 1e-3): void {
  expect(Math.abs(found! / wanted - 1)).toBeLessThan(share);
}

describe('heat', () => {
  test.each([
    ['mm', 1e-3],
    ['in', 0.0254],
    [undefined, 1],
  ])('converts lengths in %s, and spreads totals over the depth', async (units, metres) => {
    const conditions = [
      { on: 'plate.left', power: 6 },
      { on: 'plate.right', transfer: 500, ambient: 20 },
    ];
    const physics: Physics = { type: 'heat', conductivity: 50, depth: 3, power: { plate: 3 }, conditions };
    const frame = await solveOn([SQUARE], physics, 0.5, { units });
    const area = 3 * metres ** 2;
    expectNear(frame.report.results!.lowest, 20 + 9 / (500 * area), 1e-9);
    expectNear(frame.report.results!.highest, 20 + 9 / (500 * area) + (7.5 * metres) / (50 * area), 1e-9);
    expectNear(valueNear(frame, 'qx', [1, 0.5]), 9 / area, 1e-7);
  });

  test('warms the centre of a ball by P / (8 π k R)', async () => {
    const physics: Physics = {
      type: 'heat',
      model: 'axisymmetric',
      conductivity: 2,
      power: 1,
      conditions: [{ on: 'disk', temperature: 0 }],
    };
    expectNear(
      (await solveOn([DISK, RIGHT_HALF], physics, 0.2, MM)).report.results!.highest,
      1 / (16e-3 * Math.PI),
      5e-3,
    );
  });

  test('refuses what it cannot convert or balance, in its own words', async () => {
    const reasonOf = async (keys: object, geometry = SQUARE, units = 'mm') =>
      (await faultOn([geometry], { type: 'heat', ...keys }, { units }))?.reason;
    expect(await reasonOf({}, SQUARE, 'cubits')).toContain('cannot be converted');
    expect(await reasonOf({ power: 5 })).toMatch(/No temperature is fixed .* totals 5,/);
    expect(await reasonOf({ conditions: [{ on: '*', transfer: 'x < 0.5 ? -7 : 1' }] })).toContain('it is -7.');
    expect(await reasonOf({ power: 'x' })).toContain('single number');
    expect(await reasonOf({ model: 'axisymmetric' }, DISK)).toContain('to the left of it');
    expect(await reasonOf({ conductivity: '1 - 2 * x', conditions: [{ on: '*', temperature: 0 }] })).toContain(
      'more than 0',
    );
  });
});

describe('electrostatics', () => {
  const conditions = [
    { on: 'disk', voltage: 0 },
    { on: 'wire', voltage: 5 },
  ];

  test('finds the capacitance and the field of a cable with two dielectrics', async () => {
    const geometry = [DISK, circle('sleeve', 0.5, 'region'), circle('wire', 0.25, 'subtract')];
    const frame = await solveOn(geometry, { type: 'electrostatics', permittivity: { sleeve: 4 }, conditions }, 0.2, MM);
    const capacitance = (2 * Math.PI * EPSILON) / (1.25 * Math.LN2);
    expectNear(frame.report.results!.capacitance, capacitance);
    expectNear(valueNear(frame, 'Ex', [1, 0]), (5 * capacitance) / (2e-3 * Math.PI * EPSILON), 0.02);
    expect(frame.words!.results.capacitance.unit).toBe('F/m');
  });

  test('finds that of two spheres, and gives none beside a charge', async () => {
    const geometry = [DISK, circle('wire', 0.5, 'subtract'), RIGHT_HALF];
    const physics: Physics = { type: 'electrostatics', model: 'axisymmetric', conditions };
    expectNear((await solveOn(geometry, physics, 0.2, MM)).report.results!.capacitance, 4e-3 * Math.PI * EPSILON);
    expect((await solveOn(geometry, { ...physics, charge: 1e-12 }, 0.5, MM)).report.results).not.toHaveProperty(
      'capacitance',
    );
  });
});

describe('magnetostatics', () => {
  const geometry = [DISK, circle('core', 0.5, 'region')];
  const conditions = [{ on: 'disk', potential: 0 }];

  test('keeps to Ampère’s law round a wire, whose current comes out of the screen', async () => {
    const physics: Physics = {
      type: 'magnetostatics',
      permeability: { disk: 10, core: 1 },
      current: { core: 3 },
      depth: 20,
      conditions,
    };
    const frame = await solveOn(geometry, physics, 0.2, MM);
    expectNear(valueNear(frame, 'Hy', [1, 0]), 3 / (2e-3 * Math.PI), 0.02);
    expectNear(frame.report.results!.inductance, ((0.02 * MU) / (2 * Math.PI)) * (0.25 + 10 * Math.LN2));
  });

  test('gives a round magnet its even field, against which H points', async () => {
    const physics: Physics = { type: 'magnetostatics', remanence: { core: 1.2 }, direction: { core: 90 }, conditions };
    const frame = await solveOn(geometry, physics, 0.2, MM);
    const inside = (1.2 / 2) * (1 - 0.5 ** 2);
    expectNear(valueNear(frame, 'By', [0, 0]), inside);
    expectNear(valueNear(frame, 'Hy', [0, 0]), (inside - 1.2) / MU);
    expectNear(frame.report.results!.storedEnergy, (1.2 * (1.2 - inside) * Math.PI * 0.5e-3 ** 2) / (2 * MU));
  });

  test('does the same for a sphere, and points a coil’s field up its axis', async () => {
    const round = { type: 'magnetostatics', model: 'axisymmetric' } as const;
    const ball = await solveOn(
      [...geometry, RIGHT_HALF],
      { ...round, remanence: { core: 1.2 }, direction: 90, conditions },
      0.15,
      MM,
    );
    expectNear(valueNear(ball, 'By', [0, 0]), (2 / 3) * 1.2 * (1 - 0.5 ** 3));
    const coil: WrittenShape = { name: 'coil', type: 'rectangle', from: [0.5, 0], to: [0.7, 1], mode: 'region' };
    const endless = await solveOn([SQUARE, coil], { ...round, current: { coil: 100 } }, 0.2, MM);
    expectNear(valueNear(endless, 'By', [0, 0.5]), (MU * 100) / 1e-3);
  });

  test('needs no fixed potential where the currents cancel', async () => {
    const physics: Physics = { type: 'magnetostatics', current: { core: 3 } };
    expect((await faultOn(geometry, physics))?.reason).toContain('the current totals 3');
    const frame = await solveOn(geometry, { ...physics, conditions: [{ on: 'disk', current: -3 }] }, 0.5);
    expect(noteTexts(frame)).toContain('A is given with a mean of zero');
  });
});
