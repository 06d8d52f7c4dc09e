import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bandOf } from './band.ts';
import { firstHeightFor } from './yPlus.ts';

test('any three numbers of a band give the fourth', () => {
  const growths = fc.double({ min: 1, max: 2, noNaN: true });
  fc.assert(
    fc.property(fc.integer({ min: -8, max: 2 }), growths, fc.integer({ min: 2, max: 40 }), (power, growth, count) => {
      const firstHeight = 10 ** power;
      const total = Array.from({ length: count }, (_, layer) => firstHeight * growth ** layer).reduce((a, b) => a + b);
      const whole = { firstHeight, growth, count, total };
      for (const missing of Object.keys(whole)) {
        const band = bandOf({ ...whole, [missing]: undefined });
        for (const [key, value] of Object.entries(whole)) expect(band[key] / value).toBeCloseTo(1, 6);
      }
    }),
    { seed: 3 },
  );
});

test('a count that does not come out even is rounded up, and the total still holds', () => {
  const { count, growth, total } = bandOf({ firstHeight: 1, growth: 2, total: 10 });
  expect([count, total]).toEqual([4, 10]);
  expect(1 + growth + growth ** 2 + growth ** 3).toBeCloseTo(10, 9);
});

test('numbers that cannot make a band are refused with the ones that could', () => {
  expect(() => bandOf({ firstHeight: 1, growth: 2, count: 3, total: 9 })).toThrow('a total of 7, not 9');
  expect(() => bandOf({ firstHeight: 0.1, total: 0.01 })).toThrow('cannot start');
  expect(() => bandOf({ firstHeight: 1, count: 5, total: 4 })).toThrow('at least 5');
  expect(() => bandOf({ firstHeight: 1, count: 2, total: 40 })).toThrow('at most 4');
  expect(() => bandOf({ firstHeight: 1e-6, growth: 1, total: 1 })).toThrow('1,000,000 layers');
});

test('the first height has the y+ asked for, by the friction on a flat plate', () => {
  // Air at 20 m/s over 2 m.
  const [speed, length, viscosity] = [20, 2, 1.5e-5];
  const reynolds = (speed * length) / viscosity;
  const frictionVelocity = speed * Math.sqrt(0.013 / reynolds ** (1 / 7));
  const height = firstHeightFor({ reynolds, length, yPlus: 30 });
  expect((height * frictionVelocity) / viscosity).toBeCloseTo(30, 9);
  expect(firstHeightFor({ reynolds, length, yPlus: 30, at: 'center' })).toBeCloseTo(2 * height, 12);
  expect(firstHeightFor({ reynolds: 100 })).toBeCloseTo(1 / (100 * Math.sqrt(0.0332)), 9);
});

test('a flow that cannot be is refused', () => {
  expect(() => firstHeightFor({ reynolds: 0 })).toThrow('"reynolds" must be');
  expect(() => firstHeightFor({ reynolds: 1e6, at: 'centre' })).toThrow('center');
});
