import { expect, test } from 'vitest';
import { inCircle, orientation } from './predicates.ts';

test('orientation is positive anticlockwise with y up', () => {
  expect(orientation(0, 0, 1, 0, 0, 1)).toBeGreaterThan(0);
  expect(orientation(0, 0, 0, 1, 1, 0)).toBeLessThan(0);
  expect(orientation(0.5, 0.5, 12, 12, 24, 24)).toBe(0);
  expect(orientation(0.5, 0.5 + 2 ** -53, 12, 12, 24, 24)).toBeGreaterThan(0);
});

test('inCircle is positive inside', () => {
  expect(inCircle(0, 0, 1, 0, 0, 1, 0.5, 0.5)).toBeGreaterThan(0);
  expect(inCircle(0, 0, 1, 0, 0, 1, 2, 2)).toBeLessThan(0);
  expect(Math.abs(inCircle(0, 0, 1, 0, 0, 1, 1, 1))).toBe(0);
});
