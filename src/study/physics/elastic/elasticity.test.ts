import { describe, expect, test } from 'vitest';
import { meshDefects } from '../../../kernel/geometry/validate.ts';
import { valueNear } from '../../frames.testkit.ts';
import { runStudy } from '../../runStudy.ts';
import type { WrittenShape } from '../../schema.ts';
import { slopeOn } from '../slopes.testkit.ts';
import {
  block,
  faultOf,
  hole,
  MODELS,
  QUARTERED,
  solved,
  strayOf,
  studyOf,
  type Conditions,
  type Pair,
  type Part,
} from './elastic.testkit.ts';

const STEEL = { young: 210e3, poissonRatio: 0.3 };
const PLATE = [block([0, 0], [2, 1])];
const CLAMPED: Conditions = [{ on: 'plate.left', displacement: [0, 0] }];

describe.each(MODELS)('%s', (model) => {
  test.each([1, 2, 3].flatMap((order) => (['triangle', 'quad'] as const).map((shape) => ({ order, shape }))))(
    'the error of order $order on $shape cells falls at the rate of theory',
    async ({ order, shape }) => {
      const physics = { type: 'elasticity', model, order, exact: ['x * (1 + x + y)^3', '(x^2 - y - 1)^2'] };
      expect(Math.abs((await slopeOn(shape, [3, 6], physics)) - order)).toBeLessThan(0.1);
    },
  );

  test('a part that is free to expand has no stress in the plane', async () => {
    const frame = await solved(
      { model, ...STEEL, geometry: PLATE, expansion: 1e-5, temperature: 100, conditions: QUARTERED },
      1,
    );
    const isLong = model === 'plane-strain';
    expect(valueNear(frame, 'uy', [2, 1])).toBeCloseTo(isLong ? 1.3e-3 : 1e-3, 12);
    for (const name of ['sxx', 'syy', 'sxy']) expect(strayOf(frame, name, 0)).toBeLessThan(1e-8);
    expect(strayOf(frame, 'szz', isLong ? -210 : 0)).toBeLessThan(1e-8);
    expect(strayOf(frame, 'ezz', isLong ? 0 : 1e-3)).toBeLessThan(1e-12);
  });

  test('a column carries its weight and a total force', async () => {
    const thickness = model === 'axisymmetric' ? 1 : 3;
    const conditions: Conditions = [...QUARTERED, { on: 'plate.top', force: [0, -5] }, { at: [1, 1], force: [0, -1] }];
    const outputs = { held: { force: 'plate.bottom', component: 1 } };
    const { report } = await solved(
      { model, geometry: PLATE, thickness, density: 2, gravity: [0, -10], conditions, outputs },
      1,
    );
    const weight = 20 * (model === 'axisymmetric' ? 4 * Math.PI : 6);
    for (const reaction of [report.results!.reactionY, report.results!.reactionY_1, report.outputs!.held])
      expect(reaction).toBeCloseTo(weight + 6, 8);
  });
});

test('an even stress gives every field, with its unit', async () => {
  const conditions: Conditions = [
    ...QUARTERED,
    { on: 'plate.right', traction: [100, 0] },
    { on: 'plate.top', pressure: 40 },
  ];
  const frame = await solved({ ...STEEL, order: 1, units: 'mm', thickness: 7, geometry: PLATE, conditions }, 1);
  const stresses = {
    sxx: 100,
    syy: -40,
    szz: 0,
    sxy: 0,
    s1: 100,
    s2: 0,
    s3: -40,
    tresca: 140,
    mises: Math.sqrt(15600),
  };
  const strains = { exx: 112 / 210e3, eyy: -70 / 210e3, ezz: -18 / 210e3, exy: 0 };
  for (const [name, value] of Object.entries({ ...stresses, ...strains }))
    expect(strayOf(frame, name, value), name).toBeLessThan(1e-9);
  expect(valueNear(frame, 'displacement', [2, 1])).toBeCloseTo(Math.hypot(224, 70) / 210e3, 12);
  expect(frame.report.results).toMatchObject({ reactionX: expect.closeTo(-700, 8), reactionY: expect.closeTo(560, 8) });
  expect(frame.words).toMatchObject({
    fields: { mises: { unit: 'MPa' }, ux: { unit: 'mm' } },
    results: { reactionX: { unit: 'N' } },
  });
});

const DISK: WrittenShape = { name: 'disk', type: 'circle', center: [0, 0], radius: 2 };
const TUBE: WrittenShape[] = [DISK, hole([0, 0], 1), { ...block([0, 0], [3, 3]), mode: 'intersect' }];

test.each([
  { model: 'plane-strain', hoop: 'syy', stress: 5 / 3 },
  { model: 'axisymmetric', hoop: 'szz', stress: 5 / 7 },
] as const)('Lamé’s tube and sphere under pressure: $model', async ({ model, hoop, stress }) => {
  const frame = await solved(
    { model, order: 3, geometry: TUBE, conditions: [...QUARTERED, { on: 'hole', pressure: 1 }] },
    0.25,
  );
  expect(valueNear(frame, hoop, [1, 0]) / stress).toBeCloseTo(1, 2);
  expect(valueNear(frame, 'sxx', [1, 0])).toBeCloseTo(-1, 1);
});

test.each([
  { scale: 1e-6, offset: 0 },
  { scale: 1e3, offset: 1e8 },
])('Kirsch’s hole trebles the stress, at the scale $scale', async ({ scale, offset }) => {
  const at = (x: number, y: number): Pair => [offset + scale * x, offset + scale * y];
  const geometry = [block(at(0, 0), at(100, 100)), hole(at(0, 0), scale)];
  const part: Part = {
    ...STEEL,
    order: 3,
    geometry,
    conditions: [...QUARTERED, { on: 'plate.top', traction: [0, 1] }],
  };
  const frame = await solved(part, 50 * scale);
  expect(valueNear(frame, 'syy', at(1, 0)) / 3).toBeCloseTo(1, 2);
  expect(valueNear(frame, 'sxx', at(0, 1))).toBeCloseTo(-1, 1);
  expect(meshDefects(frame.mesh, frame.model)).toEqual([]);
});

test('parts differ in stiffness, thickness and temperature, and no stress is smoothed across their border', async () => {
  const geometry: WrittenShape[] = [...PLATE, { ...block([1, 0], [2, 1], 'end'), mode: 'region' }];
  const pulled: Conditions = [...CLAMPED, { on: 'plate.right', force: [6, 0] }];
  const stepped = await solved(
    { geometry, poissonRatio: 0, young: { plate: 2, end: 4 }, thickness: { plate: 3, end: 1 }, conditions: pulled },
    0.5,
  );
  expect(valueNear(stepped, 'ux', [2, 0])).toBeCloseTo(1 + 1.5, 10);
  expect(valueNear(stepped, 'sxx', [0.75, 0])).toBeCloseTo(2, 10);
  const conditions: Conditions = [{ on: '*', sliding: true }];
  const heated = await solved({ geometry, poissonRatio: 0, expansion: 1, temperature: { end: 2 }, conditions }, 0.5);
  expect(strayOf(heated, 'sxx', -1)).toBeLessThan(1e-9);
});

test('rounding does not spoil a beam that is a thousand times as long as deep', async () => {
  const conditions: Conditions = [...CLAMPED, { on: 'plate.right', force: [0, -1] }];
  const part: Part = { geometry: [block([0, 0], [1000, 1])], poissonRatio: 0, conditions };
  const frame = await runStudy(studyOf(part, { type: 'mesh', method: 'grid', size: 2 }, { type: 'solve' }));
  expect(frame.report.results!.reactionY).toBeCloseTo(1, 6);
  expect(valueNear(frame, 'uy', [1000, 0]) / -4e9).toBeCloseTo(1, 4);
});

test('a bearing presses as a cosine, and its total is exact', async () => {
  const geometry = [block([-3, -3], [3, 3]), hole([0, 0], 1)];
  const conditions: Conditions = [...CLAMPED, { on: 'hole', force: [0, 10], bearing: true }];
  const frame = await solved({ geometry, order: 3, thickness: 2, conditions }, 1.5);
  expect(frame.report.results!.reactionY).toBeCloseTo(-10, 8);
  expect(frame.report.results!.reactionX).toBeCloseTo(0, 2);
  expect(valueNear(frame, 'syy', [0, 1]) / (-10 / Math.PI)).toBeCloseTo(1, 1);
  expect(valueNear(frame, 'syy', [0, -1])).toBeCloseTo(0, 1);
});

test('sliding sides at any angle stand for symmetry', async () => {
  const wedge: WrittenShape = {
    name: 'wedge',
    type: 'polygon',
    points: [
      [0, 0],
      [4, 1],
      [2, 4],
    ],
    mode: 'intersect',
  };
  const conditions: Conditions = [
    { on: ['wedge.0', 'wedge.2'], sliding: true },
    { on: 'disk', pressure: 1 },
  ];
  const frame = await solved({ geometry: [DISK, wedge], conditions }, 0.5);
  for (const name of ['s2', 's3']) expect(strayOf(frame, name, -1)).toBeLessThan(1e-9);
  expect(frame.report.estimate).toBeLessThan(1e-8);
});

test.each([1, 2, 3])('a ring slides round in its bore without locking, at order %i', async (order) => {
  // The inner side turns the whole ring, and so adds no energy to that of pressing it out.
  const turned = (turn: number): Part => ({
    order,
    geometry: [DISK, hole([0, 0], 1)],
    conditions: [
      { on: 'disk', sliding: true },
      { on: 'hole', displacement: [`x - ${turn} * y`, `y + ${turn} * x`] },
    ],
  });
  // u = (4 / r − r) / 3, and the energy is the work of the inner pressure.
  const exact = 2 * Math.PI * (1 / 0.7 / 3 + 4 / 1.3 / 3);
  const [still, frame] = [await solved(turned(0), 0.5), await solved(turned(3), 0.5)];
  expect(frame.report.energy! / still.report.energy!).toBeCloseTo(1, 8);
  expect(still.report.energy! / exact).toBeCloseTo(1, order);
  expect(valueNear(frame, 'uy', [2, 0]) / 6).toBeCloseTo(1, 2);
});

test('springs carry the load across and along a slanted side', async () => {
  const geometry = [{ ...PLATE[0], rotate: 30, about: [0, 0] as Pair }];
  const [cos, sin] = [Math.sqrt(3) / 2, 1 / 2];
  const bed = { on: 'plate.bottom', spring: 4, shearSpring: 5 };
  const pressed = await solved({ geometry, poissonRatio: 0, conditions: [bed, { on: 'plate.top', pressure: 2 }] }, 1);
  expect(valueNear(pressed, 'uy', [0, 0])).toBeCloseTo(-cos / 2, 10);
  expect(pressed.report.results!.reactionX).toBeCloseTo(-4 * sin, 10);
  const dragged = await solved({ geometry, conditions: [{ ...bed, traction: [cos, sin] }] }, 1);
  expect(strayOf(dragged, 'ux', cos / 5)).toBeLessThan(1e-10);
});

test('"exact" gives the tractions of a side, with those of heat', async () => {
  const conditions: Conditions = [
    { on: '*', traction: ['exact', 'exact'] },
    { on: 'plate.left', displacement: ['exact', 'exact'] },
  ];
  const frame = await solved({ geometry: PLATE, thickness: '1 + x', exact: ['x * y', 'x^2'], conditions }, 1);
  expect(frame.report.error).toBeLessThan(1e-9);
  const heated = await solved({ geometry: PLATE, expansion: 1, temperature: 3, exact: ['x + y', 'y'], conditions }, 1);
  expect(heated.report.error).toBeLessThan(1e-9);
});

describe('a part that can move is told how', () => {
  const corner = (x: number, y: number, displacement: [number | null, number | null]) => ({
    at: [x, y] as Pair,
    displacement,
  });
  const slanted = [{ ...PLATE[0], rotate: 60, about: [0, 0] as Pair }];
  const cut: WrittenShape = { type: 'path', d: 'M 1 0 V 1', mode: 'crack' };
  const pair = [block([0, 0], [1, 1]), block([1, 1], [2, 2], 'flap')];
  test.each<[string, Part]>([
    ['it can slide in any direction, and turn.', { geometry: PLATE }],
    ['it can slide along y.', { geometry: PLATE, conditions: [QUARTERED[0]] }],
    ['it can turn about (2, 1).', { geometry: PLATE, conditions: [corner(2, 1, [0, 0])] }],
    [
      'it can turn about (2, 0).',
      { geometry: PLATE, conditions: [{ on: 'plate.bottom', displacement: [0, null] }, corner(2, 1, [null, 0])] },
    ],
    ['it can slide along x, and turn about (2, 0).', { geometry: PLATE, conditions: [corner(2, 0, [null, 0])] }],
    ['it can slide along (0.5, 0.866).', { geometry: slanted, conditions: [{ on: 'plate.bottom', spring: 1 }] }],
    [
      'it can turn about (1, 0.5).',
      { geometry: [...PLATE, hole([1, 0.5], 0.3)], conditions: [{ on: 'hole', sliding: true }] },
    ],
    ['it can slide along y, the axis.', { geometry: PLATE, model: 'axisymmetric' }],
    ['"flap" can move freely', { geometry: [pair[0], block([2, 0], [3, 1], 'flap')], conditions: CLAMPED }],
    ['or along cracks', { geometry: [...PLATE, cut], conditions: CLAMPED }],
    ['It touches the rest only at (1, 1), a hinge', { geometry: pair, conditions: CLAMPED }],
  ])('%s', async (reason, part) => {
    expect(await faultOf(part)).toMatchObject({
      kind: 'input',
      reason: expect.stringContaining(reason),
      place: { path: ['physics', 'conditions'] },
    });
  });
});

test.each<[string, string, Part]>([
  ['young', 'more than 0', { young: -1 }],
  ['young', 'more than 0, but here it is -', { young: '1 - x' }],
  ['poissonRatio', 'incompressible', { poissonRatio: 0.5, model: 'plane-strain' }],
  ['poissonRatio', 'negative stiffness', { poissonRatio: 0.6 }],
  ['poissonRatio', 'negative stiffness', { poissonRatio: '-x' }],
  ['model', 'three dimensions', { model: 'solid' }],
  ['model', 'to the left of it', { model: 'axisymmetric', geometry: [block([-1, 0], [1, 1])] }],
  ['force', 'faces this force', { conditions: [...CLAMPED, { on: 'plate.top', force: [0, 1], bearing: true }] }],
  [
    'force',
    'lies on the axis',
    { model: 'axisymmetric', conditions: [QUARTERED[1], { on: 'plate.left', force: [0, 1] }] },
  ],
  ['at', 'outside', { conditions: [...CLAMPED, { at: [5, 5], force: [0, 1] }] }],
])('a bad "%s" is refused: %s', async (key, reason, part) => {
  const fault = await faultOf({ geometry: PLATE, conditions: CLAMPED, ...part });
  expect(fault).toMatchObject({ kind: 'input', reason: expect.stringContaining(reason) });
  expect(fault!.place.path!.at(-1)).toBe(key);
});

test('locking and a replaced condition are pointed out, and a sheet may be incompressible', async () => {
  const notesOf = async (part: Part) =>
    (await solved({ geometry: PLATE, conditions: CLAMPED, ...part }, 1)).notes.map(({ text }) => text).join();
  expect(await notesOf({ model: 'plane-strain', order: 1, poissonRatio: 0.49 })).toContain('lock');
  expect(await notesOf({ order: 1, poissonRatio: 0.5 })).toBe('');
  expect(await notesOf({ conditions: [{ on: 'plate.left', pressure: 1 }, ...CLAMPED] })).toContain(
    'replaces the one on "plate.left"',
  );
});
