import { expect, test } from 'vitest';
import { finish } from '../../../kernel/base/work.ts';
import { joined } from '../../../kernel/fem/space.ts';
import { loadOf } from '../../../kernel/fem/system.ts';
import type { Frame } from '../../frame.ts';
import { resolveStudy } from '../../resolveStudy.ts';
import { runStudy } from '../../runStudy.ts';
import type { WrittenShape } from '../../schema.ts';
import {
  block,
  faultOf,
  QUARTERED,
  solved,
  studyOf,
  type Conditions,
  type Pair,
  type Part,
} from './elastic.testkit.ts';
import type { ElasticityOptions } from './elasticity.ts';
import { elasticityOf } from './elasticProblem.ts';

const crack = (...points: Pair[]): WrittenShape => ({ name: 'crack', type: 'polyline', points, mode: 'crack' });
const PINNED = (half: number): Conditions => [
  { at: [-half, -half], displacement: [0, 0] },
  { at: [half, -half], displacement: [null, 0] },
];
const wide = (half: number): WrittenShape => block([-half, -half], [half, half]);

/** The side `plate.0` runs from the origin to the tip, and `plate.1` on from there. */
const halved = (tip: number, width: number, height: number): WrittenShape[] => [
  {
    name: 'plate',
    type: 'polygon',
    points: [
      [0, 0],
      [tip, 0],
      [width, 0],
      [width, height],
      [0, height],
    ],
  },
];
const LIGAMENT: Conditions = [{ on: 'plate.1', displacement: [null, 0] }];

/** Solved once, on rings of cells round the tips. */
function ringed(part: Part, size: number, ...tips: Pair[]): Promise<Frame> {
  const controls = tips.map((at) => ({ type: 'rings' as const, at, rings: 9, grading: 0.45, radius: 0.3 }));
  return runStudy(studyOf(part, { type: 'mesh', size, controls }, { type: 'solve' }));
}

function expectFactors({ report }: Frame, expected: Record<string, number>, tolerance: number): void {
  const scale = Math.max(...Object.values(expected).map(Math.abs));
  for (const [name, value] of Object.entries(expected))
    expect(Math.abs(report.results![name] - value) / scale, `${name} = ${report.results![name]}`).toBeLessThan(
      tolerance,
    );
}

/** Williams's field of K_I = 2 and K_II = 1 round the origin, in plane stress with E = 2.5 and ν = 0.25. */
const WILLIAMS: Part = (() => {
  const [size, angle] = ['sqrt(hypot(x, y) / (2 * pi)) / 2', 'atan2(y, x)'];
  const [c, s, cos] = [`cos(${angle} / 2)`, `sin(${angle} / 2)`, `cos(${angle})`];
  const exact: [string, string] = [
    `${size} * (2 * ${c} * (2.2 - ${cos}) + ${s} * (4.2 + ${cos}))`,
    `${size} * (2 * ${s} * (2.2 - ${cos}) - ${c} * (0.2 + ${cos}))`,
  ];
  const conditions: Conditions = [
    { on: 'plate', traction: ['exact', 'exact'] },
    { on: 'plate.right', displacement: exact },
  ];
  return { geometry: [wide(1), crack([-1, 0], [0, 0])], young: 2.5, poissonRatio: 0.25, exact, conditions };
})();

test('adaptation restores the rate at a tip, and finds both factors', async () => {
  const frames: Frame[] = [];
  await runStudy(studyOf(WILLIAMS, { type: 'mesh', size: 1 }, { type: 'adapt', tolerance: 0.01 }), {
    onFrame: (frame) => frames.push(frame),
  });
  const [early, last] = [frames.at(-4)!.report, frames.at(-1)!.report];
  expect(Math.log(early.error! / last.error!) / Math.log(last.dofs! / early.dofs!)).toBeGreaterThan(0.9);
  expectFactors(frames.at(-1)!, { KI: 2, KII: 1 }, 5e-4);
});

test('a slanted crack in a wide plate has both factors at both tips', async () => {
  const [cos, sin] = [0.8, 0.6];
  const conditions: Conditions = [...PINNED(40), { on: ['plate.top', 'plate.bottom'], pressure: -1 }];
  const frame = await ringed(
    { geometry: [wide(40), crack([-cos, -sin], [cos, sin])], thickness: 3, conditions },
    40,
    [-cos, -sin],
    [cos, sin],
  );
  const [opening, sliding] = [cos * cos * Math.sqrt(Math.PI), sin * cos * Math.sqrt(Math.PI)];
  expectFactors(frame, { KI_1: opening, KII_1: sliding, KI_2: opening, KII_2: sliding }, 5e-3);
});

test('an arc of a crack has the factors of the closed form', async () => {
  const arc: WrittenShape = { name: 'crack', type: 'path', d: 'M 0.6 0.8 A 1 1 0 0 1 -0.6 0.8', mode: 'crack' };
  const conditions: Conditions = [...PINNED(40), { on: 'crack', pressure: 1 }];
  const frame = await ringed({ geometry: [wide(40), arc], conditions }, 40, [0.6, 0.8], [-0.6, 0.8]);
  const half = Math.asin(0.6) / 2;
  const size = Math.sqrt(0.6 * Math.PI) / (1 + Math.sin(half) ** 2);
  expectFactors(
    frame,
    { KI_2: size * Math.cos(half), KII_2: -size * Math.sin(half), KII_1: size * Math.sin(half) },
    0.01,
  );
});

test('half of a strip with an edge crack has the handbook’s factor, by traction and by weight', async () => {
  const [geometry, pin] = [halved(0.5, 1, 3), { at: [1, 0] as Pair, displacement: [0, 0] as Pair }];
  const handbook = 2.826 * Math.sqrt(Math.PI / 2);
  const outputs = { opening: { intensity: 1, at: [0.5, 0] as Pair }, sliding: { intensity: 2, at: [0.5, 0] as Pair } };
  const pulled = await ringed(
    { geometry, order: 3, conditions: [...LIGAMENT, pin, { on: 'plate.3', traction: [0, 1] }], outputs },
    0.5,
    [0.5, 0],
  );
  expectFactors(pulled, { KI: handbook }, 2e-3);
  expect(pulled.report.outputs).toEqual({ opening: pulled.report.results!.KI, sliding: 0 });
  // Without the crack, the stress across its line would be the same in both.
  const hung = await ringed(
    { geometry, order: 3, poissonRatio: 0, gravity: [0, 1 / 3], conditions: [...LIGAMENT, pin] },
    0.5,
    [0.5, 0],
  );
  expectFactors(hung, { KI: handbook }, 2e-3);
});

test('a half model that is held along its line has the factor of shear', async () => {
  const conditions: Conditions = [
    { on: 'plate.0', traction: [1, 0] },
    { on: 'plate.1', displacement: [0, null] },
    { on: 'plate.4', displacement: [null, 0] },
    { at: [40, 0], displacement: [0, 0] },
  ];
  const frame = await ringed({ geometry: halved(1, 40, 40), conditions }, 20, [1, 0]);
  expectFactors(frame, { KII: Math.sqrt(Math.PI) }, 5e-3);
});

const PENNY: Part = { model: 'axisymmetric', geometry: halved(1, 20, 20) };

test('a penny-shaped crack has Sneddon’s factor, under tension and under pressure', async () => {
  const pulled = await ringed({ ...PENNY, conditions: [...LIGAMENT, { on: 'plate.3', pressure: -1 }] }, 10, [1, 0]);
  const pressed = await ringed({ ...PENNY, conditions: [...LIGAMENT, { on: 'plate.0', pressure: 1 }] }, 10, [1, 0]);
  for (const frame of [pulled, pressed]) expectFactors(frame, { KI: 2 / Math.sqrt(Math.PI) }, 3e-3);
});

test.each(['plane-strain', 'axisymmetric'] as const)('heat that leaves no stress opens no crack: %s', async (model) => {
  const geometry = [block([1, 0], [3, 2]), crack([1, 0.5], [2, 1])];
  const conditions: Conditions = [{ at: [3, 0], displacement: [model === 'axisymmetric' ? null : 0, 0] }];
  if (model === 'plane-strain') conditions.push({ at: [3, 2], displacement: [0, null] });
  const { report } = await solved({ model, geometry, expansion: 1, temperature: '1 + y', conditions }, 0.5);
  expect(Math.hypot(report.results!.KI, report.results!.KII)).toBeLessThan(2e-3);
});

test('a factor is its derivative applied to the solution', async () => {
  const part: Part = {
    ...PENNY,
    geometry: halved(1, 3, 3),
    conditions: [...LIGAMENT, { on: 'plate.3', pressure: -1 }],
  };
  const { model, mesh } = await solved(part, 0.3);
  const equation = await elasticityOf(resolveStudy(studyOf(part)).physics as ElasticityOptions, {
    model,
    groups: mesh.groups,
  });
  const { results, unknowns } = finish(equation.solve(mesh));
  const { value, derivative } = results!.find(({ name }) => name === 'KI')!;
  const values = joined(unknowns.map((u) => u.values));
  const load = finish(
    loadOf(
      model,
      unknowns.map(({ space }) => space),
      derivative!,
    ),
  );
  expect(load.reduce((sum, own, dof) => sum + own * values[dof], 0) / value).toBeCloseTo(1, 2);
});

test('a tip without factors says why, and a point that is no tip is refused', async () => {
  const part: Part = {
    geometry: halved(1, 2, 2),
    conditions: [...LIGAMENT, { on: 'plate.4', displacement: [0, null] }],
  };
  expect((await solved({ ...part, young: '1 + x' }, 1)).notes).toContainEqual(
    expect.objectContaining({ text: expect.stringContaining('varies'), point: [1, 0] }),
  );
  expect(await faultOf({ ...part, outputs: { k: { intensity: 1, at: [0, 2] } } })).toMatchObject({
    advice: 'The nearest: (1, 0).',
  });
  expect(
    (await solved({ geometry: [block([0, 0], [1, 1])], conditions: QUARTERED }, 1)).report.results,
  ).not.toHaveProperty('KI');
});

test('a crack that the load closes is pointed out', async () => {
  const under = async (pressure: number) => {
    const conditions: Conditions = [...LIGAMENT, { on: 'plate.4', sliding: true }, { on: 'plate.3', pressure }];
    return (await solved({ geometry: halved(1, 2, 2), conditions }, 1)).notes.some(({ text }) =>
      text.includes('closes'),
    );
  };
  expect([await under(1), await under(-1)]).toEqual([true, false]);
});
