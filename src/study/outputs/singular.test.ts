import { expect, test } from 'vitest';
import { SQUARE } from '../physics/problems.testkit.ts';
import type { WrittenPhysics, WrittenShape } from '../schema.ts';
import { elastic, L_SHAPE, PRESSED_RING, QUARTER_RING, run } from './outputs.testkit.ts';

const block = (name: string, from: [number, number], to: [number, number], mode?: 'region'): WrittenShape => ({
  name,
  type: 'rectangle',
  from,
  to,
  mode,
});
const CHECKERBOARD = [
  block('plate', [-1, -1], [1, 1]),
  block('a', [0, 0], [1, 1], 'region'),
  block('b', [-1, -1], [0, 0], 'region'),
];
const CRACK: WrittenShape = {
  name: 'crack',
  type: 'polyline',
  points: [
    [0, 0.5],
    [0.5, 0.5],
  ],
  mode: 'crack',
};
const SLANTED: WrittenShape = {
  name: 'plate',
  type: 'polygon',
  points: [
    [0, 0],
    [1, 0],
    [1.5, 1],
    [0.5, 1],
  ],
};
const GROUNDED = { type: 'poisson', source: 1, conditions: [{ on: '*', value: 0 }] } satisfies WrittenPhysics;
const WALLS = { on: '*', velocity: [0, 0] as [number, number] };
const FIELDS: Record<string, string> = { poisson: 'gradient', elasticity: 'mises', flow: 'p' };

// The exponents are Williams's for elasticity, Dean and Montagnon's for flow, and Kellogg's for the checkerboard.
test.each<[string, WrittenShape[], WrittenPhysics, number[][], RegExp]>([
  ['an L', [L_SHAPE], GROUNDED, [[0, 0]], /re-entrant corner.*-0\.33/],
  ['an L with one leg free', [L_SHAPE], { ...GROUNDED, conditions: [{ on: 'plate.0', value: 0 }] }, [[0, 0]], /-0\.67/],
  [
    'a checkerboard',
    CHECKERBOARD,
    { ...GROUNDED, coefficient: { plate: 1, a: 161.4476, b: 161.4476 } },
    [[0, 0]],
    /junction.*-0\.90/,
  ],
  [
    'a value beside a flux',
    [SQUARE],
    {
      type: 'poisson',
      conditions: [
        { on: 'plate.bottom', value: 1 },
        { on: 'plate.right', transfer: 9 },
      ],
    },
    [[1, 0]],
    /do not agree/,
  ],
  [
    'a jump in a formula',
    [SQUARE],
    { type: 'poisson', conditions: [{ on: 'plate.top', value: 'x < 0.3 ? 0 : 1' }] },
    [[0.3, 1]],
    /jump/,
  ],
  [
    'a crack',
    [SQUARE, CRACK],
    elastic([
      { on: 'plate.bottom', sliding: true },
      { at: [0, 0], displacement: [0, null] },
      { on: 'plate.top', traction: [0, 1] },
    ]),
    [[0.5, 0.5]],
    /tip of a crack.*-0\.50/,
  ],
  [
    'a clamp',
    [SQUARE],
    elastic(
      [
        { on: 'plate.left', displacement: [0, 0] },
        { on: 'plate.right', traction: [1, 0] },
      ],
      { model: 'plane-strain' },
    ),
    [
      [0, 0],
      [0, 1],
    ],
    /change of condition.*-0\.29/,
  ],
  [
    'a beam on points',
    [SQUARE],
    elastic([
      { at: [0, 0], displacement: [0, 0] },
      { at: [1, 0], displacement: [null, 0] },
      { at: [0.5, 1], force: [0, -1] },
    ]),
    [
      [0, 0],
      [0.5, 1],
      [1, 0],
    ],
    /point support/,
  ],
  [
    'a step in a flow',
    [L_SHAPE],
    { type: 'flow', viscosity: 1, conditions: [WALLS, { on: 'plate.2', velocity: ['(1 - x^2)^2', 0] }] },
    [[0, 0]],
    /-0\.46/,
  ],
  [
    'a lid',
    [SQUARE],
    { type: 'flow', viscosity: 1, conditions: [WALLS, { on: 'plate.top', velocity: [1, 0] }] },
    [
      [0, 1],
      [1, 1],
    ],
    /jump/,
  ],
])('finds the singular points of %s, and warns of a value there', async (_, geometry, physics, points, warning) => {
  const outputs = { there: { value: FIELDS[physics.type], at: points[0] as [number, number] } };
  const { words, notes } = await run({ geometry, physics, outputs }, 1);
  const found = words!.singularPoints.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  expect(found).toEqual(points.map((point) => point.map((own) => expect.closeTo(own, 6))));
  expect(notes.filter(({ kind }) => kind === 'warning')).toMatchObject([
    { output: 'there', text: expect.stringMatching(warning) },
  ]);
});

test.each<[string, WrittenShape[], WrittenPhysics]>([
  [
    'mixed sides with data that agree',
    [SQUARE],
    {
      type: 'poisson',
      exact: 'exp(x) * sin(2 * y + 1)',
      conditions: [
        { on: '*', flux: 'exact' },
        { on: 'plate.top', value: 'exact' },
      ],
    },
  ],
  ['regions of one material', CHECKERBOARD, GROUNDED],
  [
    'a slanted periodic cell',
    [SLANTED],
    {
      ...GROUNDED,
      conditions: [
        { on: ['plate.0', 'plate.2'], value: 0 },
        { on: 'plate.3', periodic: 'plate.1' },
      ],
    },
  ],
  ['a pressure on chords', QUARTER_RING, { ...PRESSED_RING, order: 1 } as WrittenPhysics],
  [
    'a shaft on its axis',
    [SQUARE],
    elastic(
      [
        { on: 'plate.bottom', sliding: true },
        { on: ['plate.top', 'plate.right'], pressure: 1 },
      ],
      { model: 'axisymmetric' },
    ),
  ],
])('finds none in %s', async (_, geometry, physics) => {
  expect((await run({ geometry, physics }, 1)).words!.singularPoints).toEqual([]);
});

test('an extreme leaves a fixed disc out, and so converges; a value of u needs no warning', async () => {
  const exact = 'hypot(x, y)^(2/3) * sin(2/3 * mod(atan2(y, x), 2 * pi))';
  const { report, notes } = await run(
    {
      geometry: [L_SHAPE],
      physics: { type: 'poisson', order: 2, conditions: [{ on: '*', value: exact }] },
      outputs: { peak: { max: 'gradient', clearance: 0.2 }, u: { value: 'u', at: [0, 0] } },
    },
    0.5,
    { type: 'adapt', tolerance: 0.003 },
  );
  expect(report.outputs!.peak / ((2 / 3) * 0.2 ** (-1 / 3))).toBeCloseTo(1, 1.7);
  expect(notes.filter(({ output }) => output)).toMatchObject([
    { kind: 'info', output: 'peak', text: expect.stringContaining('0.2 round 1 singular point') },
    { kind: 'warning', output: 'peak', text: expect.stringContaining('rim') },
  ]);
});
