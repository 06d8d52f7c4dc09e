import { expect, test } from 'vitest';
import { studyJsonSchema } from '../../src/index.ts';
import { breaches, defaultsOf, frozenDefaults } from './table.ts';

const [frozen, now] = [frozenDefaults(), defaultsOf(studyJsonSchema())];

test('no default of this version of the format has changed', () => {
  expect(breaches(frozen, now), 'Old links depend on it: see docs/sharing.md.').toEqual([]);
});

test('every key is frozen', () => {
  const unfrozen = Object.keys(now).filter((path) => !(path in frozen));
  expect(unfrozen, 'Run "npm run docs".').toEqual([]);
});

test('another default, a lost key, a lost choice and a key that is newly required are all breaches', () => {
  const choices = ['a', 'b'].map((value) => ({ value, label: '', help: '' }));
  const before = defaultsOf({
    properties: { size: { default: 1 }, growth: { placeholder: '1.2' }, gone: {}, free: {}, way: { choices }, on: {} },
    required: ['on'],
  });
  const after = defaultsOf({
    properties: {
      size: { default: 2 },
      growth: { placeholder: '1.3' },
      free: {},
      way: { choices: choices.slice(1) },
      on: { default: '*' },
      added: { default: 0 },
    },
    required: ['free'],
  });
  expect(breaches(before, after)).toEqual([
    'size was 1, and is 2',
    'growth was unset 1.2, and is unset 1.3',
    'gone was unset, and is gone',
    'free was unset, and is required',
    'way=a was allowed, and is gone',
  ]);
});
