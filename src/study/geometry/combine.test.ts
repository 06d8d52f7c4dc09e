import { expect, test } from 'vitest';
import { reportOf } from '../../kernel/base/fault.ts';
import { exactArea } from '../../kernel/geometry/models.testkit.ts';
import { meshDefects } from '../../kernel/geometry/validate.ts';
import { runStudy } from '../runStudy.ts';

const PLATE = { name: 'plate', type: 'rectangle', from: [0, 0], to: [10, 6] };
const hole = (name, x, radius, y = 3) => ({ name, type: 'circle', center: [x, y], radius, mode: 'subtract' });
const path = (d, more) => ({ name: 'part', type: 'path', d, ...more });

async function run(geometry, rest) {
  const frame = await runStudy({ version: 1, geometry, steps: [{ type: 'mesh' }], ...rest });
  expect(meshDefects(frame.mesh, frame.model)).toEqual([]);
  const sides = (name, dimension = 1) =>
    frame.model.groups.find((group) => group.name === name && group.dimension === dimension).entities;
  return { ...frame, sides, area: exactArea(frame.model), said: frame.notes.map(({ text }) => text).join(' ') };
}

test('holes up to the diameter are filled and named, and larger ones stay', async () => {
  const holes = [hole('pin', 2, 0.25), hole('bore', 5, 1), hole('vent', 8, 0.1)];
  const { area, said, sides } = await run([PLATE, ...holes], { defeature: { holes: 0.5 } });
  expect(area).toBeCloseTo(60 - Math.PI, 8);
  expect(said).toBe('Dropped 2 holes of diameter up to 0.5: "pin" near (2, 3), "vent" near (8, 3).');
  expect(['pin', 'bore', 'plate.left', '*'].map((name) => sides(name).length)).toEqual([0, 1, 1, 5]);
});

test('what the study refers to, or asks to keep, stays', async () => {
  const { area, said } = await run(
    [PLATE, hole('a', 2, 0.1), hole('b', 4, 0.1), hole('c', 6, 0.1), hole('d', 8, 0.1)],
    {
      defeature: { holes: 1, keep: 'b' },
      groups: { picked: { near: [6, 3] } },
      physics: { type: 'poisson', conditions: [{ on: 'a', value: 1 }] },
    },
  );
  expect(area).toBeCloseTo(60 - 0.03 * Math.PI, 8);
  expect(said).toMatch(/Dropped 1 hole.*"d".*Kept 2 holes.*the study refers to it: "a".*"c"/);
});

test('a hole on the border of a region stays, and regions keep their names', async () => {
  const half = { name: 'half', type: 'rectangle', from: [0, 0], to: [5, 6], mode: 'region' };
  const { area, said, sides, model } = await run([PLATE, half, hole('a', 5, 0.1), hole('b', 2, 0.1)], {
    defeature: { holes: 1 },
  });
  expect(area).toBeCloseTo(60 - 0.01 * Math.PI, 8);
  expect(said).toContain('on the border');
  expect([sides('plate', 2).length, sides('half', 2).length]).toEqual([2, 1]);
  expect(model.faces[sides('half', 2)[0]].area).toBeCloseTo(30 - 0.005 * Math.PI, 3);
});

test.each([1e-6, 1, 1e6])('convex and concave fillets become corners, at scale %d', async (scale) => {
  // An L with an arc inside, an arc and a Bézier curve outside, and one larger rounding.
  const d = 'M0 0 H9.5 A.5 .5 0 0 1 10 .5 V2 H4.5 A.5 .5 0 0 0 4 2.5 V5.6 C4 5.82 3.82 6 3.6 6 H2 A2 2 0 0 1 0 4 Z';
  const { area, said, model } = await run([path(d, { scale })], { defeature: { fillets: 0.5 * scale } });
  expect(area / scale ** 2).toBeCloseTo(36 - (4 - Math.PI), 8);
  expect(said).toContain('Dropped 3 fillets');
  expect(model.edges).toHaveLength(7);
});

test('a fillet between a line and an arc gives their exact crossing', async () => {
  const [x, r] = [Math.sqrt(4.5 ** 2 - 0.25), 5 / 4.5];
  const d = `M0 0 H${x} A.5 .5 0 0 1 ${x * r} ${0.5 * r} A5 5 0 0 1 0 5 Z`;
  expect((await run([path(d)], { defeature: { fillets: 1 } })).area).toBeCloseTo(6.25 * Math.PI, 8);
});

test('the round end of a slot is no fillet, and a corner does not cut into a hole', async () => {
  const slot = path('M3 2.8 H7 A.2 .2 0 0 1 7 3.2 H3 A.2 .2 0 0 1 3 2.8', { mode: 'subtract' });
  expect((await run([PLATE, slot], { defeature: { fillets: 1 } })).said).toContain('No fillet');
  const ell = path('M0 0 H10 V2 H5 A1 1 0 0 0 4 3 V6 H0 Z');
  const { said } = await run([ell, hole('near', 4.05, 0.1, 2.05)], { defeature: { fillets: 1 } });
  expect(said).toContain('in the way');
});

test('a chamfer and a notch go without trace, but not the end of a rib', async () => {
  const d = 'M0 0 H4 V.1 H4.15 V0 H9.9 L10 .1 V6 H5.1 V9 H5 V6 H0 Z';
  const { area, said } = await run([path(d)], { defeature: { edges: 0.2 } });
  expect(area).toBeCloseTo(60.3, 9);
  expect(said).toMatch(/Dropped 4 edges.*Kept 1 edge.*rib/);
});

test('a finely cut curve is thinned, and never to nothing', async () => {
  const points = Array.from({ length: 200 }, (_, i) => [Math.cos(i * 0.01 * Math.PI), Math.sin(i * 0.01 * Math.PI)]);
  const { model, area } = await run([{ type: 'polygon', points }], { defeature: { edges: 0.2 } });
  const lengths = model.edges.map(({ curve: { from, to } }) => Math.hypot(to[0] - from[0], to[1] - from[1]));
  expect(Math.min(...lengths)).toBeGreaterThan(0.2);
  expect(area).toBeGreaterThan(0.96 * Math.PI);
  expect((await run([{ type: 'polygon', points }], { defeature: { edges: 9 } })).model.edges).toHaveLength(3);
});

test('the pieces that prolong a spline are not dropped in their turn, without end', async () => {
  const drop = {
    type: 'spline',
    mode: 'subtract',
    points: [
      [3.5, 4.5],
      [4.5, 4.5],
      [4.5, 5.5],
      [3.5, 5.9],
    ],
  };
  const chamfered = path('M0 0 C3 -1 6 -1 9.9 0 L10 .1 C11 2 11 4 10 6 H0 Z');
  const { said } = await run([chamfered, drop], { defeature: { edges: 1.5 } });
  expect(said).toMatch(/Dropped \d edge/);
});

test('air surrounds the parts and fills their holes', async () => {
  const { area, sides, model } = await run([PLATE, hole('bore', 5, 1)], { air: {} });
  expect(area).toBeCloseTo(30 * 26, 8);
  const areas = sides('air', 2).map((face) => model.faces[face].area);
  expect(areas.reduce((a, b) => a + b)).toBeCloseTo(30 * 26 - 60 + Math.PI, 2);
  expect([sides('*'), sides('bore').length, sides('air.top').length]).toEqual([sides('air'), 1, 1]);
});

test('a quarter of round air round a quarter of a wire gives the potential of a line charge', async () => {
  const wire = [
    { name: 'wire', type: 'circle', center: [0, 0], radius: 1 },
    { ...PLATE, mode: 'intersect' },
  ];
  const { report } = await run(wire, {
    air: { shape: 'circle', scale: 5 / Math.SQRT2, left: false, bottom: false },
    physics: { type: 'poisson', order: 2, source: { wire: 2, air: 0 }, conditions: [{ on: 'air.outer', value: 0 }] },
    steps: [{ type: 'mesh', size: 0.3 }, { type: 'solve' }],
    outputs: { middle: { value: 'u', at: [0, 0] } },
  });
  expect(report.outputs.middle).toBeCloseTo(0.5 + Math.log(5), 3);
});

test('a hidden shape is left out with all that names it alone', async () => {
  const rest = {
    groups: { pins: ['pin'], ends: ['pins', 'plate.left'] },
    physics: {
      type: 'poisson',
      coefficient: { plate: 1, pin: 2 },
      conditions: [
        { on: 'pins', value: 1 },
        { on: 'ends', value: 0 },
      ],
    },
    steps: [{ type: 'mesh', controls: [{ on: 'pin', size: 0.01 }] }],
  };
  const geometry = [PLATE, { ...hole('pin', 2, 1), hidden: true }];
  const { area, said, sides } = await run(geometry, rest);
  expect(area).toBeCloseTo(60, 9);
  expect(sides('ends')).toEqual(sides('plate.left'));
  expect(said).toMatch(
    /condition on it is left out \(physics.conditions\[0\].*control on it .*steps\[0\].controls\[0\]/,
  );
  const walls = await run(geometry, { steps: [{ type: 'layers', walls: 'pin' }] }).catch(reportOf);
  expect(walls).toMatchObject({ reason: '"pin" is hidden.', place: { path: ['steps', 0, 'walls'] } });
});
