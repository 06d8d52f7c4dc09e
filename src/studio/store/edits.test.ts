import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { checkStudy } from '../../study/resolveStudy.ts';
import { runStudy } from '../../study/runStudy.ts';
import type { Study } from '../../study/schema.ts';
import { shapeAt, type DrawableType } from '../outline/newShapes.ts';
import { EMPTY_STUDY } from './document.ts';
import { addShape, removeShapes, setCondition } from './edits.ts';
import { moveAt } from './paths.ts';
import { removeGroup, removeParameter, renameGroup, renameParameter, renameShape, renameSide } from './renames.ts';
import { structureFaults } from './structure.ts';

const PLATE: Study = {
  version: 1,
  title: 'r',
  parameters: { r: 0.2, e: { value: '2 * r', min: 'r', max: 1 } },
  geometry: [
    { name: 'plate', type: 'rectangle' },
    { name: 'r', type: 'circle', mode: 'region', center: [0.5, 'e'], radius: 'r' },
  ],
  groups: { inner: 'r', walls: ['plate.left', 'inner'] },
  physics: {
    type: 'poisson',
    source: 'exp(r) + 1e-3 * e',
    coefficient: { plate: 1, r: 'r^2' },
    conditions: [
      { on: 'plate', value: 0 },
      { on: ['plate.top', 'r'], flux: 1 },
      { on: 'inner', value: 'r' },
    ],
  },
  steps: [{ type: 'mesh', size: 'r' }],
};

const edited = (recipe: (draft: Study) => unknown, study = PLATE): Study =>
  produce(study, (draft) => void recipe(draft));

describe('shapes', () => {
  const types: DrawableType[] = ['rectangle', 'circle', 'ellipse', 'polygon', 'spline', 'path', 'naca'];

  test.each(types)('a first %s gets a problem that runs', async (type) => {
    const study = edited((draft) => addShape(draft, shapeAt(type, { center: [300, 0], radius: 50 })), EMPTY_STUDY);
    const { report } = await runStudy(study);
    expect(report.estimate! / Math.sqrt(report.energy!)).toBeLessThan(0.01);
  });

  test('names are made unique among shapes and groups', () => {
    const study = edited((draft) => {
      for (const name of [undefined, undefined, 'walls']) addShape(draft, { type: 'circle', name });
    });
    expect(study.geometry!.slice(2).map(({ name }) => name)).toEqual(['circle', 'circle2', 'walls2']);
  });

  test('a removed shape takes its references along, through groups too', () => {
    const { groups, physics } = edited((draft) => removeShapes(draft, [1]));
    expect(groups).toEqual({ walls: 'plate.left' });
    expect(physics!.coefficient).toEqual({ plate: 1 });
    expect(physics!.conditions).toEqual([
      { on: 'plate', value: 0 },
      { on: 'plate.top', flux: 1 },
    ]);
  });

  test('a shape that is called by its place keeps that name when another goes', () => {
    const study: Study = { ...EMPTY_STUDY, geometry: [{ type: 'circle' }, { type: 'circle' }] };
    expect(edited((draft) => removeShapes(draft, [0]), study).geometry).toEqual([{ type: 'circle', name: 'circle2' }]);
  });
});

describe('conditions', () => {
  test('a side leaves the list that it was in, and its own condition comes last', () => {
    const { conditions } = edited((draft) => setCondition(draft, 'plate.top', { value: 5 })).physics!;
    expect(conditions![1]).toEqual({ on: 'r', flux: 1 });
    expect(conditions!.at(-1)).toEqual({ on: 'plate.top', value: 5 });
  });

  test('a side is freed by a zero flux only under a wider condition', () => {
    const under = edited((draft) => setCondition(draft, 'plate.top', undefined));
    expect(under.physics!.conditions!.at(-1)).toEqual({ on: 'plate.top', flux: 0 });
    const alone = edited((draft) => setCondition(draft, 'plate', undefined));
    expect(alone.physics!.conditions).toEqual(PLATE.physics!.conditions!.slice(1));
  });
});

describe('references follow', () => {
  test('a parameter, in expressions only', () => {
    const study = edited((draft) => {
      renameParameter(draft, 'r', 'size');
      renameParameter(draft, 'e', 'height');
    });
    expect(study).toMatchObject({
      title: 'r',
      parameters: { height: { value: '2 * size', min: 'size' } },
      geometry: [{}, { name: 'r', center: [0.5, 'height'], radius: 'size' }],
      groups: PLATE.groups,
      physics: { source: 'exp(size) + 1e-3 * height', coefficient: { r: 'size^2' } },
    });
    expect(checkStudy(study)).toEqual([]);
  });

  test('a removed parameter, whose value stays', () => {
    const study = edited((draft) => removeParameter(draft, 'e'));
    expect(study.physics!.source).toBe('exp(r) + 1e-3 * (2 * r)');
    expect(edited((draft) => removeParameter(draft, 'r')).steps).toEqual([{ type: 'mesh', size: 0.2 }]);
  });

  test('a shape, with its sides and its material', () => {
    expect(edited((draft) => renameShape(draft, 0, 'slab'))).toMatchObject({
      groups: { walls: ['slab.left', 'inner'] },
      physics: { coefficient: { slab: 1 }, conditions: [{ on: 'slab' }, { on: ['slab.top', 'r'] }, {}] },
    });
  });

  test('a named side of a path', () => {
    const study: Study = {
      ...EMPTY_STUDY,
      geometry: [{ type: 'path', segments: [{ type: 'line', name: 'a', to: [1, 0] }] }],
      groups: { wall: ['path1.a', 'path1.ab'] },
    };
    expect(edited((draft) => renameSide(draft, ['geometry', 0, 'segments', 0], 'b'), study).groups).toEqual({
      wall: ['path1.b', 'path1.ab'],
    });
  });

  test('a group', () => {
    expect(edited((draft) => renameGroup(draft, 'inner', 'core')).groups).toEqual({
      core: 'r',
      walls: ['plate.left', 'core'],
    });
    expect(edited((draft) => removeGroup(draft, 'inner')).physics!.conditions).toHaveLength(2);
  });
});

test('items of lists and of records move', () => {
  const study = edited((draft) => {
    moveAt(draft, ['geometry', 0], 1);
    moveAt(draft, ['parameters', 'e'], -1);
  });
  expect(study.geometry![0].name).toBe('r');
  expect(Object.keys(study.parameters!)).toEqual(['e', 'r']);
});

test('forms take a mistyped key or a bad expression, but no value of the wrong kind', () => {
  const withStep = (step: unknown) => structureFaults({ ...PLATE, steps: [step] }).map(({ place }) => place.path);
  expect(withStep({ type: 'mesh', sise: 1, growth: '1 +' })).toEqual([]);
  expect(withStep({ type: 'mush' })).toEqual([['steps', 0, 'type']]);
  expect(withStep(null)).toEqual([['steps', 0]]);
  expect(structureFaults({ ...PLATE, geometry: {} })).toHaveLength(1);
});
