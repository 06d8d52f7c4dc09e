import { produce } from 'immer';
import { expect, test } from 'vitest';
import { IDENTITY } from '../../kernel/math/plane.ts';
import { checkStudy } from '../../study/resolveStudy.ts';
import { runStudy } from '../../study/runStudy.ts';
import type { Study, WrittenShape } from '../../study/schema.ts';
import { clipOf, insertClip } from '../arranging/clip.ts';
import { sidesOf } from '../sketch/sides.ts';
import { removeShapes } from '../store/edits.ts';
import { setOwnMaterial } from '../store/materials.ts';
import { conditionsIn, physicsIn, subjectOf, type Subject } from '../store/physics.ts';
import { renameParameter, renameShape } from '../store/renames.ts';
import { asKind } from './conditionEdits.ts';
import { kindOf, kindsFor } from './conditionKinds.ts';
import { refitInlets } from './inlets.ts';
import { SUBJECTS } from './subjects.ts';
import { setUnits, substancesFor } from './substances.ts';
import { switchPhysics } from './switching.ts';

const BAR: WrittenShape = { name: 'bar', type: 'rectangle', from: [100, 50], to: [180, 80] };
const HOLE: WrittenShape = { name: 'hole', type: 'circle', mode: 'subtract', center: [130, 65], radius: 6 };
const DISK: WrittenShape = { name: 'disk', type: 'circle', center: [0, 0], radius: 0.01 };
const ALL = Object.keys(SUBJECTS) as Subject[];

const drawn = (...geometry: WrittenShape[]): Study => ({
  version: 1,
  geometry,
  steps: [{ type: 'mesh', factor: 4 }, { type: 'solve' }],
});

const modelOf = async (study: Study) =>
  (await runStudy({ ...study, steps: study.steps.slice(0, 1), outputs: {} })).model;

async function switched(study: Study, subject: Subject): Promise<{ study: Study; told: string }> {
  const sides = sidesOf(await modelOf(study));
  let told: string[] = [];
  const after = produce(study, (draft) => void (told = switchPhysics(draft, study, subject, sides)));
  return { study: after, told: told.join(' ') };
}

test.each(ALL)('%s starts as a problem with a solution, on a bar with a hole and on a disk', async (subject) => {
  for (const geometry of [[BAR, HOLE], [DISK]]) {
    const { study } = await switched(drawn(...geometry), subject);
    const { report } = await runStudy(study);
    expect(subjectOf(study)).toBe(subject);
    expect(report.energy).toBeGreaterThan(0);
    expect(Object.keys(report.outputs ?? {})).toEqual(Object.keys(study.outputs ?? {}));
  }
});

test.each(ALL)('each kind of condition of %s is sound, and is known for what it is', async (subject) => {
  const { study } = await switched(drawn(BAR, HOLE), subject);
  for (const place of [{ on: 'bar.top' }, { at: [100, 50] as [number, number] }]) {
    for (const kind of kindsFor(subject, 'at' in place)) {
      const condition = asKind(study, place, kind);
      expect(kindOf(subject, condition)).toBe(kind);
      expect(checkStudy(produce(study, (draft) => void physicsIn(draft)!.conditions!.push(condition)))).toEqual([]);
    }
  }
});

test('stress converges its peak, and its material and supports carry over to vibration and back', async () => {
  const { study: stress } = await switched({ ...drawn(BAR, HOLE), steps: [{ type: 'mesh' }] }, 'elasticity');
  expect(stress.steps[1]).toMatchObject({ type: 'adapt', estimator: 'goal', output: 'peak' });
  expect(stress).toMatchObject({
    units: 'mm',
    outputs: { peak: { max: 'mises' } },
    physics: { young: 210_000, density: 7.85e-9 },
  });
  const edited = produce(stress, (draft) => void (physicsIn(draft)!.thickness = 7));
  const modes = await switched(edited, 'eigenmodes');
  expect(modes.study.physics).toMatchObject({ thickness: 7, conditions: [{ on: 'bar.left', displacement: [0, 0] }] });
  expect(modes.study.steps[1]).not.toHaveProperty('output');
  expect(modes.told).toMatch(/a condition.*“peak”/);
  expect(conditionsIn((await switched(modes.study, 'elasticity')).study).map(({ on }) => on)).toEqual([
    'bar.right',
    'bar.left',
  ]);
});

test('every loose part gets a support', async () => {
  const { study } = await switched(
    drawn(BAR, { ...BAR, name: 'other', from: [100, 90], to: [180, 110] }),
    'elasticity',
  );
  expect(conditionsIn(study)[0].on).toEqual(['bar.left', 'other.left']);
});

test('steel in inches has its customary values', () => {
  const { young, density } = substancesFor({ ...drawn(), units: 'in' }, 'elasticity').get('Steel')!;
  expect([young, density]).toEqual([30.5e6, 7.35e-4]);
});

test('materials and outputs of any physics follow a renamed or deleted shape, and a renamed parameter', () => {
  const study = produce<Study>(
    {
      ...drawn(BAR, { ...HOLE, mode: 'region' }),
      parameters: { limit: 2 },
      physics: { type: 'heat', conductivity: [30, 1] },
      steps: [{ type: 'adapt', estimator: 'goal', output: 'through' }],
      outputs: { through: { flux: 'hole' }, rim: { value: 'T', along: ['hole'] }, use: { max: 'T / limit' } },
    },
    (draft) => {
      setOwnMaterial(draft, 'conductivity', 'hole', 5);
      renameShape(draft, 1, 'pin');
      renameParameter(draft, 'limit', 'most');
    },
  );
  expect(physicsIn(study)!.conductivity).toEqual({ bar: [30, 1], pin: 5 });
  expect(study.outputs).toEqual({
    through: { flux: 'pin' },
    rim: { value: 'T', along: 'pin' },
    use: { max: 'T / most' },
  });
  const without = produce(study, (draft) => removeShapes(draft, [1]));
  expect([Object.keys(without.outputs!), without.steps]).toEqual([['use'], [{ type: 'adapt' }]]);
});

test('the profile of an inlet follows its side, and keeps the factor that it was given', async () => {
  const { study } = await switched(drawn(BAR), 'flow');
  const faster = produce(study, (draft) => {
    const { velocity } = conditionsIn(draft)[1];
    velocity![0] = `3 * ${velocity![0]}`;
  });
  const [before, after] = await Promise.all(
    [BAR, { ...BAR, to: [180, 90] as [number, number] }].map((shape) => modelOf(drawn(shape))),
  );
  expect(conditionsIn(refitInlets(faster, before, after))[1].velocity).toEqual([
    '3 * max(0, 1 - ((y - 70) / 20)^2)',
    0,
  ]);
});

test('a pasted shape brings its conditions and outputs only into the same physics', async () => {
  const { study: flow } = await switched(drawn(BAR, HOLE), 'flow');
  const clip = clipOf(
    produce(flow, (draft) => void physicsIn(draft)!.conditions!.push({ on: 'hole', slip: true })),
    [1],
  );
  const pasted = async (subject: Subject) =>
    produce((await switched(drawn(BAR), subject)).study, (draft) => void insertClip(draft, clip, [], [IDENTITY]));
  const [same, other] = [await pasted('flow'), await pasted('heat')];
  expect([conditionsIn(same).at(-1), same.outputs?.drag]).toEqual([{ on: 'hole', slip: true }, flow.outputs!.drag]);
  expect([checkStudy(other), other.outputs?.drag]).toEqual([[], undefined]);
});

test('steel stays steel when the units change', () => {
  const study: Study = { ...drawn(BAR), units: 'm', physics: { type: 'elasticity', young: 210e9, poissonRatio: 0.3 } };
  expect(setUnits(study, 'mm')).toBe('Steel');
  expect(study.physics).toEqual({ type: 'elasticity', young: 210_000, poissonRatio: 0.3 });
});
