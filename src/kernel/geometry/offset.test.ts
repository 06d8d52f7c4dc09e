import { expect, test } from 'vitest';
import { fitOffset, landmarksOf, offsetJet } from './offset.ts';

const STATIONS = Array.from({ length: 201 }, (_, i) => -1 + i * 0.015);

test('a smooth offset and its derivative are fitted to rounding', () => {
  const { offset } = fitOffset((t) => [Math.sin(40 * t), Math.exp(-400 * t * t)], [-1, 2], 1e-13);
  for (const t of STATIONS) {
    const exact = [Math.sin(40 * t), Math.exp(-400 * t * t), 40 * Math.cos(40 * t), -800 * t * Math.exp(-400 * t * t)];
    offsetJet(offset, t).forEach((value, i) => expect(value).toBeCloseTo(exact[i], i < 2 ? 12 : 8));
  }
});

test('a kink is closed in on, without a crowd of landmarks', () => {
  const { offset, error } = fitOffset((t) => [Math.abs(t - 0.3), 0], [-1, 2], 1e-13);
  expect(error).toBeLessThan(1e-13);
  for (const t of [...STATIONS, 0.3, 0.3 + 1e-9]) expect(offsetJet(offset, t)[0]).toBeCloseTo(Math.abs(t - 0.3), 11);
  expect(landmarksOf(offset).length).toBeLessThan(30);
});

test('a jump is reported with its place', () => {
  const { error, at } = fitOffset((t) => [0, t > 0.3 ? 1 : 0], [-1, 2], 1e-13);
  expect(error).toBeGreaterThan(0.01);
  expect(at).toBeCloseTo(0.3, 12);
});
