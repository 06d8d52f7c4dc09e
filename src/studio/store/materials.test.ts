import { produce } from 'immer';
import { expect, test } from 'vitest';
import type { Study } from '../../study/schema.ts';
import { addShape, setShapeMode } from './edits.ts';
import { setOwnMaterial } from './materials.ts';

const HOLED: Study = {
  version: 1,
  geometry: [
    { name: 'plate', type: 'rectangle' },
    { name: 'hole2', type: 'circle', mode: 'subtract', center: [0.5, 0.5], radius: 0.2 },
  ],
  physics: { type: 'poisson', coefficient: 3, conditions: [{ on: 'hole2', value: 0 }] },
  steps: [],
};

const FILLED = produce(HOLED, (draft) => {
  setShapeMode(draft, 1, 'region');
  setOwnMaterial(draft, 'coefficient', 'region', 20);
});

test('a hole that becomes a region is named so, and its coefficient leaves the rest as it was', () => {
  expect(FILLED.geometry?.[1]).toMatchObject({ name: 'region', mode: 'region' });
  expect(FILLED.physics).toMatchObject({ coefficient: { plate: 3, region: 20 }, conditions: [{ on: 'region' }] });
});

test('a name that the user chose outlasts a change of mode', () => {
  expect(produce(HOLED, (draft) => setShapeMode(draft, 0, 'region')).geometry?.[0].name).toBe('plate');
});

test('a shape added beside regions gets a coefficient', () => {
  const { physics } = produce(FILLED, (draft) => void addShape(draft, { type: 'circle' }));
  expect(physics?.coefficient).toEqual({ plate: 3, region: 20, circle: 1 });
});

test('a region that is cut out, or cleared, takes its coefficient along', () => {
  expect(produce(FILLED, (draft) => setShapeMode(draft, 1, 'subtract')).physics?.coefficient).toBe(3);
  expect(
    produce(FILLED, (draft) => setOwnMaterial(draft, 'coefficient', 'region', undefined)).physics?.coefficient,
  ).toBe(3);
});
