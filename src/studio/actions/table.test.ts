import { expect, test } from 'vitest';
import { sceneActions } from '../scene/actions.ts';
import { actionGroups, actionTable } from './table.ts';

const STAGES = { drawing: undefined, scene: sceneActions };

test.each(Object.entries(STAGES))('each action of the %s stands once, under one heading', (_, stage) => {
  const ids = actionTable(stage).map(({ id }) => id);
  expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([]);
  const grouped = actionGroups(stage).flatMap(({ actions }) => actions.map(({ id }) => id));
  expect(grouped.toSorted()).toEqual(ids.toSorted());
});

test.each(Object.entries(STAGES))('every key of the %s is spelt as a press is, and can be reached', (_, stage) => {
  const alwaysTaken = new Set<string>();
  const lost: string[] = [];
  for (const action of actionTable(stage))
    for (const key of action.keys ?? []) {
      expect(key).toMatch(/^(?:mod\+)?(?:alt\+)?(?:(?:shift\+)?[a-z\d]+|[^a-zA-Z\d])$/);
      if (alwaysTaken.has(key)) lost.push(`${key} of ${action.id}`);
      if (!action.enabled) alwaysTaken.add(key);
    }
  expect(lost).toEqual([]);
});
