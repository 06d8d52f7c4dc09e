import { describe, expect, test } from 'vitest';
import { meshDefects } from '../../../kernel/geometry/validate.ts';
import { DISK, faultOf, lastOf, SQUARE } from '../problems.testkit.ts';
import { slopeOn } from '../slopes.testkit.ts';

/** With a bending stiffness of 1, so that D / S is t² / 3.5. */
const plate = (thickness: number) => ({ type: 'plate', thickness, young: 10.92 / thickness ** 3 });
const SOLVE = [{ type: 'mesh', size: 0.2 }, { type: 'solve' }] as const;
const deflectionAt = (at: number[]) => ({ w: { value: 'w', at } });

function navier(thickness: number) {
  const wave = 'sin(pi * x) * sin(pi * y)';
  const rotations = ['pi * sin(pi * x) * cos(pi * y)', '-pi * cos(pi * x) * sin(pi * y)'];
  const exact = [`(1 + 2 * pi^2 * ${thickness ** 2 / 3.5}) * ${wave}`, ...rotations];
  return { ...plate(thickness), load: `4 * pi^4 * ${wave}`, exact, conditions: [{ on: '*', support: 'hard' }] };
}

describe.each([1, 2, 3])('order %i', (order) => {
  test.each([
    ['triangle', 1e-4],
    ['quad', 0.1],
  ])('has its slope on %ss, at a thickness of %f', async (shape, thickness) => {
    expect(await slopeOn(shape, [8, 14], { ...navier(thickness), order })).toBeCloseTo(order, 0.7);
  });

  test('does not lock', async () => {
    const [thick, thin] = await Promise.all(
      [0.1, 1e-6].map(async (t) => (await lastOf({ geometry: [SQUARE], ...navier(t), order }, ...SOLVE)).report),
    );
    expect(thin.error! / thick.error!).toBeLessThan(1.5);
  });
});

test('derives its loads where the thickness varies', async () => {
  const exact = ['x^2 * y', 'x * y', 'x - y^2'];
  const problem = { geometry: [SQUARE], type: 'plate', thickness: '0.2 + x / 10 + y / 20', exact };
  const { report } = await lastOf(problem, ...SOLVE);
  expect(report.error! / Math.sqrt(report.energy!)).toBeLessThan(1e-5);
});

test.each([
  ['clamped', 1 / 64],
  ['hard', 5.3 / 1.3 / 64],
  ['soft', 5.3 / 1.3 / 64],
])('a %s disk bends as the exact solution does', async (support, thin) => {
  const outputs = { ...deflectionAt([0, 0]), q: { value: 'qx', at: [0.5, 0] }, reaction: { force: 'disk' } };
  const problem = { geometry: [DISK], ...plate(0.1), load: 1, conditions: [{ on: 'disk', support }], outputs };
  const { w, q, reaction } = (await lastOf(problem, { type: 'mesh', size: 0.3 }, SOLVE[1])).report.outputs!;
  expect(w / (thin + 0.01 / 14)).toBeCloseTo(1, 3);
  expect(q).toBeCloseTo(-0.25, 2);
  expect(Math.abs(reaction)).toBeCloseTo(Math.PI, 5);
});

test('a strip under an end force and moment bends as a beam', async () => {
  const conditions = [
    { on: 'plate.left', support: 'clamped' },
    { on: ['plate.top', 'plate.bottom'], support: 'symmetry' },
    { on: 'plate.right', force: 3, moment: 0.5 },
  ];
  const outputs = {
    ...deflectionAt([1, 0.5]),
    end: { value: 'mxx', at: [1, 0.5] },
    root: { value: 'mxx', at: [0, 0.5] },
  };
  const { report } = await lastOf({ geometry: [SQUARE], ...plate(0.2), conditions, outputs }, ...SOLVE);
  // A node's strains are read a ten-millionth of a cell inward.
  expect(Object.values(report.outputs!)).toEqual(
    [1 + 0.12 / 3.5 - 0.25, 0.5, -2.5].map((own) => expect.closeTo(own, 7)),
  );
});

test('adaptation finds the edge layer of a softly supported plate', async () => {
  const adapted = async (support: string) => {
    const conditions = [
      { on: ['plate.left', 'plate.bottom'], support: 'symmetry' },
      { on: ['plate.right', 'plate.top'], support },
    ];
    const outputs = { edge: { value: 'mxy', at: [1, 0.7] }, inside: { value: 'mxy', at: [0.88, 0.7] } };
    const problem = { geometry: [SQUARE], ...plate(0.1), load: 1, conditions, outputs };
    const { mesh, model, report } = await lastOf(problem, SOLVE[0], { type: 'adapt', tolerance: 0.004 });
    expect(meshDefects(mesh, model)).toEqual([]);
    const isNear = (node: number): boolean => Math.max(mesh.points[2 * node], mesh.points[2 * node + 1]) > 0.9;
    const nodes = [...Array(mesh.points.length / 2).keys()];
    return {
      nearEdge: nodes.filter(isNear).length / nodes.length,
      twist: report.outputs!.edge / report.outputs!.inside,
    };
  };
  const [soft, hard] = [await adapted('soft'), await adapted('hard')];
  // One thickness from the supports lies a fifth of the area.
  expect(soft.nearEdge).toBeGreaterThan(0.55);
  expect(hard.nearEdge).toBeLessThan(0.35);
  expect(Math.abs(soft.twist)).toBeLessThan(0.05);
  expect(hard.twist).toBeGreaterThan(1);
});

test.each([
  [{ conditions: [] }, /move up and down, and tilt/],
  [{ conditions: [{ on: 'plate.left', support: 'hard' }] }, /tilt about the line through \(0, .*\) along \(0, 1\)/],
  [{ conditions: [{ at: [1, 1], support: 'soft' }] }, /tilt any way about \(1, 1\)/],
  [{ conditions: [{ on: '*', support: 'symmetry' }] }, /it can move up and down\./],
  [{ conditions: [{ on: '*', support: 'soft' }], poissonRatio: 0.7 }, /negative stiffness/],
  [{ conditions: [{ on: '*', support: 'soft' }], thickness: 'x - 0.5' }, /more than 0/],
  [{ conditions: [{ on: '*', support: 'symmetry' }], geometry: [DISK] }, /must be straight/],
])('refuses %j', async (options, reason) => {
  expect((await faultOf({ geometry: [SQUARE], ...plate(0.1), load: 1, ...options }))?.reason).toMatch(reason);
});

test('rests on a foundation with no support', async () => {
  const problem = { geometry: [SQUARE], ...plate(0.1), load: 2, foundation: 8, outputs: deflectionAt([0.3, 0.9]) };
  expect((await lastOf(problem, ...SOLVE)).report.outputs!.w).toBeCloseTo(0.25, 9);
});
