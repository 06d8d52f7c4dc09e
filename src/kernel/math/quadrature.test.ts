import { expect, test } from 'vitest';
import { lineRule, triangleRule } from './quadrature.ts';

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const DEGREES = [0, 1, 2, 3, 4, 5, 6, 7, 8, 11];

test.each(DEGREES)('a line rule integrates degree %i exactly', (degree) => {
  const { points, weights } = lineRule(degree);
  for (let power = 0; power <= degree; power++) {
    expect(weights.reduce((sum, weight, q) => sum + weight * points[q] ** power, 0)).toBeCloseTo(1 / (power + 1), 14);
  }
});

test.each(DEGREES)('a triangle rule integrates degree %i exactly, with positive weights', (degree) => {
  const { points, weights } = triangleRule(degree);
  expect(Math.min(...weights)).toBeGreaterThan(0);
  for (let a = 0; a <= degree; a++) {
    for (let b = 0; a + b <= degree; b++) {
      const sum = weights.reduce((total, weight, q) => total + weight * points[2 * q] ** a * points[2 * q + 1] ** b, 0);
      expect(sum).toBeCloseTo((factorial(a) * factorial(b)) / factorial(a + b + 2), 14);
    }
  }
});
