import { expect, test } from 'vitest';
import { examine } from './textFaults.ts';

const TEXT = `{
  "version": 1,
  "title": "steps [, {\\"",
  "steps": [
    { "type": "load", "points": 3 },
    {
      "type": "adapt",
      "tolerence": 1
    }
  ]
}`;

const marked = (text: string) => examine(text).faults.map(({ line, from, to }) => [line, text.slice(from, to)]);

test('a fault marks its key and value, or else the start of the nearest parent', () => {
  expect(marked(TEXT)).toContainEqual([8, '"tolerence": 1']);
  expect(marked(TEXT)).toContainEqual([5, '"points": 3']);
  expect(marked('{\n "version": 1,\n "steps": [\n{}] }')).toEqual([[4, '{']]);
});

test('a fault of syntax marks its word, and the text cannot be applied', () => {
  const text = TEXT.replace('"adapt"', 'adapt');
  expect(marked(text)).toEqual([[7, 'adapt']]);
  expect(examine(text).canApply).toBe(false);
});
