import { expect, test } from 'vitest';
import { lineOfPlace } from './jsonPlace.ts';

const TEXT = `{
  "title": "steps [, {\\"",
  "steps": [
    { "type": "mesh" },
    {
      "type": "adapt",
      "tolerence": 1
    }
  ]
}`;

test('a path leads to its line, or to that of its nearest parent', () => {
  expect(lineOfPlace(TEXT, { path: ['steps', 1, 'tolerence'] })).toBe(7);
  expect(lineOfPlace(TEXT, { path: ['steps', 0, 'size'] })).toBe(4);
  expect(lineOfPlace(TEXT, { path: ['version'] })).toBe(1);
});
