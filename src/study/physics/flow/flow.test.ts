import { describe, expect, test } from 'vitest';
import { reportOf, type FaultReport } from '../../../kernel/base/fault.ts';
import type { Frame } from '../../frame.ts';
import { valuesOf } from '../../frames.testkit.ts';
import type { WrittenShape, WrittenStep } from '../../schema.ts';
import { lShape } from '../problems.testkit.ts';
import { fittedSlope, slopeOn } from '../slopes.testkit.ts';
import { framesOfFlow, type FlowStudy } from './flow.testkit.ts';

const BOX: WrittenShape = { name: 'box', type: 'rectangle', from: [0, 0], to: [1, 1] };
const ANNULUS: WrittenShape[] = [
  { name: 'drum', type: 'circle', center: [0, 0], radius: 2 },
  { name: 'shaft', type: 'circle', center: [0, 0], radius: 1, mode: 'subtract' },
];
const WALLS = { on: '*', velocity: [0, 0] };
const COARSE: WrittenStep[] = [{ type: 'mesh', size: 0.4 }, { type: 'solve' }];

const framesOf = (physics: object, study: FlowStudy = {}): Promise<Frame[]> =>
  framesOfFlow({ type: 'flow', ...physics }, { geometry: [BOX], steps: COARSE, ...study });
const lastOf = async (physics: object, study?: FlowStudy): Promise<Frame> => (await framesOf(physics, study)).at(-1)!;
const faultOf = (physics: object, study?: FlowStudy): Promise<FaultReport | undefined> =>
  framesOf(physics, study).then(() => undefined, reportOf);
const notesOf = ({ notes }: Frame): string => notes.map(({ text }) => text).join(' ');

function largestGap(frame: Frame, name: string, exact: (x: number, y: number) => number): number {
  const { points } = frame.mesh;
  return valuesOf(frame, name).reduce(
    (most, value, i) => Math.max(most, Math.abs(value - exact(points[2 * i], points[2 * i + 1]))),
    0,
  );
}

function cavity(reynolds: number, lid: number | string = 1): object {
  const walls = { ...WALLS, on: ['box.left', 'box.right', 'box.bottom'] };
  return { viscosity: 1 / reynolds, conditions: [{ on: 'box.top', velocity: [lid, 0] }, walls] };
}

describe('convergence', () => {
  // Kovasznay's flow behind a grid, with a wavelength of 2.
  const rate = 10 - Math.hypot(10, Math.PI);
  const kovasznay = [
    `1 - exp(${rate} * x) * cos(pi * y)`,
    `${rate} / pi * exp(${rate} * x) * sin(pi * y)`,
    `-exp(2 * ${rate} * x) / 2`,
  ];

  test.for([
    ['triangle', 2],
    ['triangle', 3],
    ['quad', 2],
    ['quad', 3],
  ] as const)('Kovasznay’s flow on %ss has the slope %i', async ([shape, order]) => {
    const physics = { type: 'flow', order, viscosity: 1 / 20, bodyForce: [0, 0], exact: kovasznay };
    expect(Math.abs((await slopeOn(shape, [5, 8], physics)) - order)).toBeLessThan(0.1);
  });

  test('adaptation restores the slope at a re-entrant corner', async () => {
    // Stokes's flow with the stream function r^(1 + λ) f(θ), whose inertia the derived body force takes up.
    const [lambda, angle] = [0.5444837367824639, 'mod(atan2(y, x), 2 * pi)'];
    const [a, b, c] = [1 + lambda, 1 - lambda, Math.cos(1.5 * Math.PI * lambda)];
    const wave = (k: number, sin: number, cos: number): string =>
      `(${sin} * sin(${k} * ${angle}) + ${cos} * cos(${k} * ${angle}))`;
    const f = `(${wave(a, c / a, -1)} + ${wave(b, -c / b, 1)})`;
    const slope = `(${wave(a, a, c)} + ${wave(b, -b, -c)})`;
    const power = `max(hypot(x, y), 1e-30)^${lambda - 1}`;
    const exact = [
      `${power} * (${a} * y * ${f} + x * ${slope})`,
      `${power} * (y * ${slope} - ${a} * x * ${f})`,
      `${(b * b - a * a) / b} * 1e6 * ${power} * ${wave(b, -b, -c)}`,
    ];
    const steps: WrittenStep[] = [
      { type: 'mesh', size: 0.5 },
      { type: 'adapt', tolerance: 0.02 },
    ];
    const conditions = [{ on: '*', velocity: ['exact', 'exact'] }];
    const frames = await framesOf(
      { viscosity: 1e6, bodyForce: [0, 0], exact, conditions },
      { geometry: lShape().geometry, steps },
    );
    const reports = frames.slice(-3).map(({ report }) => report);
    expect(fittedSlope(reports)).toBeGreaterThan(1.9);
    expect(reports[2].effectivity).toBeCloseTo(1, 0);
  });

  test('an exact velocity without its pressure gets no body force in the place of that', async () => {
    const conditions = [WALLS, { on: ['box.left', 'box.right'], velocity: ['exact', 0] }];
    const frame = await lastOf({ viscosity: 1, exact: ['y * (1 - y)', 0], conditions });
    expect(largestGap(frame, 'p', (x) => 1 - 2 * x)).toBeLessThan(1e-9);
  });

  test('a body force and an open side follow from the exact solution alone', async () => {
    const conditions = [
      { on: '*', velocity: ['exact', 'exact'] },
      { on: 'box.right', pressure: 'exact' },
    ];
    const frame = await lastOf({ viscosity: '0.1 + x / 10', exact: ['y^2 + x', 'x^2 - y', 'x - 2 * y'], conditions });
    expect(frame.report.error).toBeLessThan(1e-8);
    expect(largestGap(frame, 'p', (x, y) => x - 2 * y)).toBeLessThan(1e-8);
    expect(notesOf(frame)).toMatch(/derived from the exact/);
  });
});

describe('sides', () => {
  const floor = { ...WALLS, on: 'box.bottom' };
  const symmetry = { on: 'box.top', velocity: [null, 0] };

  test('half a channel has Poiseuille’s fields and drag, also in thin layers', async () => {
    const conditions = [
      { on: 'box.left', velocity: ['y * (2 - y)', 0] },
      floor,
      symmetry,
      { on: 'box.right', pressure: 3 },
    ];
    const steps: WrittenStep[] = [
      { type: 'layers', walls: 'box.bottom', firstHeight: 1e-5, growth: 2, size: 0.5, wallSize: 0.2 },
      { type: 'solve' },
    ];
    const frame = await lastOf(
      { viscosity: 0.01, conditions },
      { steps, outputs: { drag: { force: 'box.bottom', component: 0 } } },
    );
    expect(frame.mesh.blocks.map(({ shape }) => shape)).toContain('quad');
    expect(largestGap(frame, 'speed', (_, y) => y * (2 - y))).toBeLessThan(1e-9);
    expect(largestGap(frame, 'p', (x) => 3 + 0.02 * (1 - x))).toBeLessThan(1e-8);
    expect(largestGap(frame, 'vorticity', (_, y) => 2 * y - 2)).toBeLessThan(1e-6);
    expect(frame.report.energy).toBeCloseTo(4 / 3, 9);
    expect(frame.report.outputs!.drag).toBeCloseTo(0.02, 9);
  });

  test('fluid slips along a slanted side, and round a curved one without shear', async () => {
    const conditions = [
      { on: 'box.left', velocity: [Math.sqrt(3), 1] },
      { on: ['box.bottom', 'box.top'], slip: true },
    ];
    expect(
      largestGap(await lastOf({ conditions }, { geometry: [{ ...BOX, rotate: 30 }] }), 'uy', () => 1),
    ).toBeLessThan(1e-9);
    const turning = [
      { on: 'drum', slip: true },
      { on: 'shaft', velocity: ['-y', 'x'] },
    ];
    expect(largestGap(await lastOf({ conditions: turning }, { geometry: ANNULUS }), 'speed', Math.hypot)).toBeLessThan(
      0.01,
    );
  });

  test('a small drop of a large pressure drives the flow', async () => {
    const conditions = [floor, symmetry, { on: 'box.left', pressure: 1e5 + 0.02 }, { on: 'box.right', pressure: 1e5 }];
    expect(largestGap(await lastOf({ viscosity: 0.01, conditions }), 'ux', (_, y) => y * (2 - y))).toBeLessThan(1e-6);
  });

  test('two fluids pass the shear on', async () => {
    const oil: WrittenShape = { name: 'oil', type: 'rectangle', from: [0, 0], to: [1, 0.5], mode: 'region' };
    const conditions = [{ on: '*', velocity: [null, 0] }, floor, { on: 'box.top', velocity: [2, 0] }];
    const frame = await lastOf({ viscosity: { box: 1, oil: 3 }, conditions }, { geometry: [BOX, oil] });
    expect(largestGap(frame, 'ux', (_, y) => Math.max(y, 3 * y - 1))).toBeLessThan(1e-9);
  });

  test('a fluid at rest under gravity stays so, with its pressure’s mean zero or its level given', async () => {
    const physics = { viscosity: 1e-6, bodyForce: [0, -10] };
    const steps: WrittenStep[] = [COARSE[0], { type: 'adapt' }];
    const frames = await framesOf({ ...physics, conditions: [WALLS] }, { steps });
    expect(frames).toHaveLength(2);
    expect(largestGap(frames[1], 'p', (_, y) => 5 - 10 * y)).toBeLessThan(1e-9);
    expect(notesOf(frames[1])).toMatch(/mean of zero/);
    const levelled = await lastOf({ ...physics, conditions: [WALLS, { at: [0.3, 0.9], pressure: 1 }] });
    expect(largestGap(levelled, 'p', (_, y) => 10 - 10 * y)).toBeLessThan(1e-9);
    expect(levelled.report.energy).toBe(0);
  });
});

describe('the stream function', () => {
  test('of a turning shaft in a drum is Couette’s, and so is the torque', async () => {
    const conditions = [WALLS, { on: 'shaft', velocity: ['-3 * y', '3 * x'] }];
    const frame = await lastOf({ conditions }, { geometry: ANNULUS, outputs: { torque: { moment: 'shaft' } } });
    expect(frame.report.outputs!.torque / (-16 * Math.PI)).toBeCloseTo(1, 2);
    const exact = (x: number, y: number): number => (x * x + y * y - 4) / 2 - 4 * Math.log(Math.hypot(x, y) / 2);
    expect(largestGap(frame, 'stream', exact)).toBeLessThan(3e-3);
  });

  test('is left out where a hole is a source', async () => {
    const frame = await lastOf({ conditions: [{ on: 'shaft', velocity: ['x', 'y'] }] }, { geometry: ANNULUS });
    expect(frame.fields.map(({ name }) => name)).not.toContain('stream');
    expect(notesOf(frame)).toMatch(/no stream function/);
  });
});

describe('Newton’s method', () => {
  test('reaches the cavity’s eddy at a Reynolds number of 1000, at any scale and offset', async () => {
    const size = 1e-4;
    const box: WrittenShape = { ...BOX, from: [3, 3], to: [3 + size, 3 + size] };
    const steps: WrittenStep[] = [{ type: 'mesh', size: size / 18 }, { type: 'solve' }];
    const frame = await lastOf(cavity(1000 / size), { geometry: [box], steps });
    expect(Math.abs(Math.min(...valuesOf(frame, 'stream')) / size / -0.1189366 - 1)).toBeLessThan(0.02);
    expect(frame.report.solverIterations).toBeLessThan(10);
  });

  test('refines a mesh that is too coarse for it, and then starts from the last solution', async () => {
    const physics = cavity(3000, '1 - (2 * x - 1)^8');
    const mesh: WrittenStep = { type: 'mesh', size: 0.2 };
    const fault = await faultOf(physics, { steps: [mesh, { type: 'solve' }] });
    expect(fault).toMatchObject({ kind: 'run', place: { path: ['physics', 'viscosity'] } });
    expect(fault!.reason).toMatch(/only up to a Reynolds number of \d+, of the 3000 asked for/);

    const frames = await framesOf(physics, { steps: [mesh, { type: 'adapt', tolerance: 0.25 }] });
    expect(frames[1].notes.map(({ kind }) => kind)).toContain('warning');
    expect(frames.at(-1)!.notes.map(({ kind }) => kind)).not.toContain('warning');
    expect(frames.at(-1)!.report.stop).toBe('tolerance');
    expect(frames.at(-1)!.report.solverIterations).toBeLessThan(4);
  });
});

test.for([
  [{ order: 1, conditions: [WALLS] }, /linear velocity/, 'order'],
  [{}, /No velocity is fixed/, 'conditions'],
  [{ conditions: [{ on: '*', velocity: [null, 0] }] }, /ux is fixed nowhere/, 'conditions'],
  [{ conditions: [WALLS, { on: 'box.left', velocity: [2, 0] }] }, /2 flows in, and 0 out/, 'conditions'],
  [
    {
      conditions: [
        { ...WALLS, on: 'box.top' },
        { at: [0.5, 0.5], pressure: 1 },
      ],
    },
    /open side already/,
    'conditions',
  ],
  [{ conditions: [{ on: '*', velocity: ['exact', 0] }] }, /none is given/, 'conditions'],
  [{ viscosity: 'x - 0.5', conditions: [WALLS] }, /more than 0/, 'viscosity'],
  [{ exact: ['x', 'y', 0] }, /has a divergence/, 'exact'],
] as const)('refuses %j', async ([physics, reason, key]) => {
  const fault = (await faultOf(physics))!;
  expect(fault.reason).toMatch(reason);
  expect([fault.kind, fault.place.path![1]]).toEqual(['input', key]);
});
