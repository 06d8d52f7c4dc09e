import { expect, test } from 'vitest';
import { studySchema } from '../../study/schema.ts';
import { optionOf } from '../forms/option.ts';
import { suggestionsAt } from './suggestions.ts';

/** The cursor is at the bar. */
const suggest = (marked: string) =>
  suggestionsAt(marked.replace('|', ''), marked.indexOf('|'), optionOf(studySchema), ['plate.left']);
const labels = (marked: string): string[] => suggest(marked)?.items.map(({ label }) => label) ?? [];

function picking(label: string, marked: string): string {
  const { from, to, items } = suggest(marked)!;
  const text = marked.replace('|', '');
  return text.slice(0, from) + items.find((item) => item.label === label)!.text + text.slice(to);
}

test('keys are those of the kind, less those that are there, wherever its type stands', () => {
  const keys = labels('{ "steps": [{ "type": "mesh" }, { "|", "tolerance": 1, "type": "adapt" }] }');
  expect(keys).toContain('estimator');
  for (const other of ['size', 'tolerance', 'type']) expect(keys).not.toContain(other);
  expect(labels('{ "steps": [{ | }] }')).toEqual(['type']);
  expect(labels('{ "groups": { "pin": { | } } }')).toEqual(['near', 'nearEach']);
  expect(labels('{ "steps": [{ "type": "mesh", "controls": [{ "type": "disk", ce|')).toContain('center');
});

test('a key comes with its default, and with the comma that must follow', () => {
  expect(picking('growth', '{ "steps": [{ "type": "mesh", "gr|"\n "size": 1 }] }')).toBe(
    '{ "steps": [{ "type": "mesh", "growth": 1.3,\n "size": 1 }] }',
  );
  expect(picking('size', '{ "steps": [{ "type": "mesh", "si|se": 2 }] }')).toBe(
    '{ "steps": [{ "type": "mesh", "size": 2 }] }',
  );
  expect(picking('from', '{ "geometry": [{ "type": "rectangle", "f| }] }')).toBe(
    '{ "geometry": [{ "type": "rectangle", "from": [0, 0] }] }',
  );
});

test('values are kinds, choices, switches and names', () => {
  expect(labels('{ "steps": [{ "type": "|" }] }')).toEqual(expect.arrayContaining(['mesh', 'adapt']));
  expect(labels('{ "steps": [{ "type": "mesh", "method": |\n "size": 1 }] }')).toContain('grid');
  expect(labels('{ "steps": [{ "type": "adapt", "improve": t| }] }')).toEqual(['true', 'false']);
  const study = (on: string): string =>
    `{ "physics": { "type": "poisson", "conditions": [{ "on": ${on} }] }, "geometry": [{ "name": "plate" }], "groups": { "a": 1 } }`;
  for (const on of ['"|"', '["plate", "p|"]']) expect(labels(study(on))).toEqual(['a', 'plate', 'plate.left', '*']);
  expect(picking('circle', '{ "geometry": [ci|] }')).toBe('{ "geometry": [{ "type": "circle" }] }');
});

test('an expression gets the parameters, and a field the coordinates too', () => {
  const study = (key: string): string =>
    `{ "parameters": { "radius": 1 }, "steps": [{ "type": "mesh", "${key}": "2 * ra| + 1" }] }`;
  expect(picking('radius', study('size'))).toContain('"2 * radius + 1"');
  expect(labels(study('size'))).toEqual(expect.arrayContaining(['x', 'hypot']));
  expect(labels(study('growth'))).not.toContain('x');
});

test('free text gets nothing, and no cut of a study or place in it throws', () => {
  expect(labels('{ "title": "a { \\" [ |" }')).toEqual([]);
  const text =
    '{ "a": ] :, "steps": [{ "type": "mesh", "controls": [{ "on": ["a\\"", 1] }], {} }, 3], "groups": { "b": {}';
  for (let at = 0; at <= text.length; at++)
    for (const part of [text, text.slice(0, at)]) {
      const { from = at, to = at } = suggestionsAt(part, at, optionOf(studySchema)) ?? {};
      expect(from <= at && at <= to && to <= part.length).toBe(true);
    }
  expect(labels(`${'['.repeat(100_000)}|`)).toEqual([]);
});
