import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Fault } from '../kernel/base/fault.ts';
import { faultOf } from './formats.testkit.ts';
import { parseJson } from './json.ts';

test.each([
  ['', 1, 1, /empty/],
  ['{\n  "a": 1,\n}', 2, 9, /no comma before "}"/],
  ['{\r\n  "a": 1\r\n  "b": 2\r\n}', 3, 3, /Expected "," or "}"/],
  ["{ 'a': 1 }", 1, 3, /double quotes/],
  ['{ // why\n}', 1, 3, /no comments/],
  ['{ "size": .5 }', 1, 11, /found ".5"/],
  ['{ "path": "C:\\data" }', 1, 14, /backslash/],
  ['{ "a": "open\n}', 1, 8, /no closing quote/],
  ['{ "a": 1, "a": 2 }', 1, 11, /stands twice/],
  ['[1, 2', 1, 6, /ends early/],
  ['{} {}', 1, 4, /end of the document/],
])('places the fault in %j', async (text, line, column, reason) => {
  const fault = await faultOf(() => parseJson(text));
  expect(fault.place).toEqual({ line, column });
  expect(fault.reason).toMatch(reason);
});

test('refuses nesting that would exhaust the stack', () => {
  expect(() => parseJson('['.repeat(100_000))).toThrow(/nested/);
});

test('reads what JSON.parse reads, and throws only faults on damaged text', () => {
  const property = fc.property(fc.json({ maxDepth: 4 }), fc.nat(), fc.string({ maxLength: 2 }), (text, at, noise) => {
    expect(parseJson(text)).toEqual(JSON.parse(text));
    const cut = at % text.length;
    let thrown: unknown;
    try {
      parseJson(text.slice(0, cut) + noise + text.slice(cut + 1));
    } catch (error) {
      thrown = error;
    }
    expect(thrown === undefined || thrown instanceof Fault).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
