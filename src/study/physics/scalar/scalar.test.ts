import { describe, expect, test } from 'vitest';
import { noteTexts, valueNear, valuesOf } from '../../frames.testkit.ts';
import type { WrittenShape } from '../../schema.ts';
import { DISK, SQUARE } from '../problems.testkit.ts';
import { faultOn, solveOn, solveOnGrid, type Physics } from './scalar.testkit.ts';

const CORE: WrittenShape = { name: 'core', type: 'circle', center: [0, 0], radius: 0.5, mode: 'region' };
const STRIP: WrittenShape = { name: 'strip', type: 'rectangle', from: [0, 0], to: [0.4, 1], mode: 'region' };
const ACROSS = [
  { on: 'plate.left', value: 0 },
  { on: 'plate.right', value: 1 },
];

describe('an exact solution alone', () => {
  const poisson = (keys: object, geometry = [SQUARE], size = 0.5) =>
    solveOn(geometry, { type: 'poisson', order: 2, ...keys }, size);

  test('gives the source and the boundary values, and says so', async () => {
    const frame = await poisson({ exact: 'x^2 + x * y' });
    expect(frame.report.error).toBeLessThan(1e-12);
    expect(noteTexts(frame)).toContain('derived from the exact solution');
    expect(frame.fields.slice(0, 3).map(({ name }) => name)).toEqual(['u', 'estimate', 'error']);
  });

  test.each(['hypot(x + 1, y)^(2/3) * sin(2/3 * atan2(y, x + 1))', 'hypot(x + 1, y) * cos(atan2(y, x + 1))'])(
    'changes nothing for the harmonic %s',
    async (exact) => {
      const [alone, written] = [
        await poisson({ exact }),
        await poisson({ exact, source: 0, conditions: [{ on: '*', value: exact }] }),
      ];
      expect([valuesOf(alone, 'u'), alone.notes]).toEqual([valuesOf(written, 'u'), []]);
    },
  );

  test('finds a narrow bump on a harmonic function', async () => {
    expect(noteTexts(await poisson({ exact: 'x + exp(-1e5 * ((x - 0.31)^2 + (y - 0.77)^2))' }))).toContain('derived');
  });

  test('may have a derivative that is 0/0 at a quadrature point', async () => {
    const { report } = await solveOnGrid('quad', 3, { type: 'poisson', exact: 'hypot(x - 0.5, y - 0.5)^3' });
    expect(report.errorL2).toBeLessThan(0.05);
  });

  test('is only compared with where a source is given', async () => {
    const frame = await poisson({ exact: 'x^2', source: 0 });
    expect([frame.report.energy, noteTexts(frame)]).toEqual([0, expect.stringContaining('mean of zero')]);
  });

  test('puts a source on an interface only where its flux jumps', async () => {
    const jumping = await poisson({ exact: 'x * y + x', coefficient: { plate: 1, strip: 7 } }, [SQUARE, STRIP]);
    expect([jumping.report.error! < 1e-7, noteTexts(jumping)]).toEqual([true, expect.stringContaining('interfaces')]);
    const exact = 'x^2 + y^2 < 1/4 ? x^2 + y^2 : (x^2 + y^2) / 10 + 9/40';
    const smooth = await poisson({ exact, coefficient: { core: 1, disk: 10 } }, [DISK, CORE], 0.3);
    expect(noteTexts(smooth)).not.toContain('interfaces');
    expect(smooth.report.errorL2).toBeLessThan(1e-3);
  });

  test('balances its own flux on the chords of a coarse disk', async () => {
    const frame = await poisson({ order: 1, exact: 'x^2 + y^2', conditions: [{ on: 'disk', flux: 'exact' }] }, [DISK]);
    expect(frame.report.errorL2).toBeLessThan(0.1);
  });

  test('tells the two faces of a crack apart', async () => {
    // prettier-ignore
    const slit: WrittenShape = { name: 'slit', type: 'polyline', points: [[-1, 0], [0, 0]], mode: 'crack' };
    const exact = 'hypot(x, y)^2.5 * cos(2.5 * atan2(y, x))';
    const conditions = [
      { on: '*', value: 'exact' },
      { on: 'slit', flux: 'exact' },
    ];
    expect((await poisson({ exact, conditions }, [DISK, slit], 0.3)).report.errorL2).toBeLessThan(2e-3);
  });

  test('is missed where a condition asks for it, unless a parameter has its name', async () => {
    const physics: Physics = { type: 'poisson', conditions: [{ on: '*', value: 'exact' }] };
    expect((await faultOn([SQUARE], physics))?.place.path).toEqual(['physics', 'conditions', 0, 'value']);
    expect(valuesOf(await solveOn([SQUARE], physics, 0.5, { parameters: { exact: 3 } }), 'u')[0]).toBe(3);
  });
});

describe('an anisotropic coefficient', () => {
  test('is the same as a matrix and as turned principal values, and bends the flux', async () => {
    // prettier-ignore
    for (const keys of [{ coefficient: [[3, 1], [1, 3]] }, { coefficient: [4, 2], angle: 45 }]) {
      const frame = await solveOn([SQUARE], { type: 'poisson', exact: 'x', ...keys } as Physics, 0.5);
      const found = ['qx', 'qy', 'dudx'].map((name) => valueNear(frame, name, [0.5, 0.5]));
      expect([frame.report.energy, ...found]).toEqual([3, -3, -1, 1].map((value) => expect.closeTo(value, 10)));
    }
  });

  test('may turn and vary from point to point', async () => {
    const physics: Physics = {
      type: 'poisson',
      order: 2,
      coefficient: [5, '1 + y'],
      angle: '20 + 30 * x',
      exact: 'x * y',
    };
    expect((await solveOn([SQUARE], physics, 0.5)).report.error).toBeLessThan(1e-9);
  });

  test('stands beside an isotropic one in a map', async () => {
    const physics: Physics = {
      type: 'poisson',
      coefficient: { plate: 3, strip: [9, 2] },
      angle: { strip: 90 },
      conditions: ACROSS,
    };
    expect((await solveOn([SQUARE, STRIP], physics, 0.5)).report.energy).toBeCloseTo(1 / (0.4 / 2 + 0.6 / 3), 10);
  });

  test('is refused with the point where it is not positive definite, or not symmetric', async () => {
    const refusal = (xy: string, yx = xy) =>
      // prettier-ignore
      faultOn([SQUARE], { type: 'poisson', coefficient: { plate: [[1, xy], [yx, 1]] }, conditions: ACROSS });
    const fault = await refusal('2 * x');
    expect([fault?.reason, fault?.place.path]).toEqual([
      expect.stringContaining('not positive definite'),
      ['physics', 'coefficient', 'plate'],
    ]);
    expect(fault?.place.point?.[0]).toBeGreaterThan(0.5);
    expect((await refusal('2'))?.reason).toContain('a principal value is -1');
    expect((await refusal('0.1', '0.2'))?.reason).toContain('not symmetric');
  });
});

describe('convection', () => {
  const layer = (keys: object, height?: number) => {
    const conditions = [
      { on: 'west', value: 0 },
      { on: 'east', value: 1 },
    ];
    return solveOnGrid('quad', 8, { type: 'convection', order: 1, conditions, ...keys }, height);
  };

  test.each([1, 1e-3, 1e3])(
    'is exact at the nodes of a layer that no cell resolves, on a strip %f high',
    async (height) => {
      const frame = await layer({ coefficient: [0.02, 0.02 * height ** 2] }, height);
      expect(valueNear(frame, 'u', [7 / 8, height / 2])).toBeCloseTo(Math.exp(-50 / 8), 8);
    },
  );

  test('wiggles without stabilisation', async () => {
    const lowest = async (stabilisation: string) =>
      Math.min(...valuesOf(await layer({ coefficient: 1e-3, stabilisation }), 'u'));
    expect([(await lowest('none')) < -1, (await lowest('supg')) > -0.05]).toEqual([true, true]);
  });

  test.each([2, 3])(
    'holds a polynomial of order %i exactly on cells a thousand times as long as high',
    async (order) => {
      const physics: Physics = {
        type: 'convection',
        order,
        coefficient: '1e-6 * (1 + x)',
        velocity: [1, 'y'],
        exact: `(x + 1000 * y)^${order}`,
      };
      const { report } = await solveOnGrid('triangle', 4, physics, 1e-3);
      expect(report.error! / Math.sqrt(report.energy!)).toBeLessThan(1e-10);
    },
  );

  test('leaves no term of a varying tensor out of its residual', async () => {
    const data = { coefficient: ['0.03 + x / 50', '0.02 + y / 50'] as [string, string], angle: 30, reaction: 2 };
    const physics: Physics = { type: 'convection', velocity: [2, 1], exact: 'x^2 + 3 * x * y - y^2', ...data };
    expect((await solveOn([SQUARE], physics, 0.5)).report.error).toBeLessThan(1e-11);
  });

  test('takes its level from a reaction, and is refused without one', async () => {
    const frame = await solveOn(
      [SQUARE, STRIP],
      { type: 'convection', velocity: { strip: [0, 1] }, reaction: 2, source: 6 },
      0.5,
    );
    expect(valueNear(frame, 'u', [1, 1])).toBeCloseTo(3, 10);
    expect((await faultOn([SQUARE], { type: 'convection' }))?.reason).toContain('nothing settles the level');
  });
});
