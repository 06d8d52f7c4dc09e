import { expect, test } from 'vitest';
import { BINS, rangeOfBins } from '../../kernel/quality/histogram.ts';
import { binsOfRange, heightsOf } from './bins.ts';

test.each([false, true])('a range leads back to its bins (logarithmic: %s)', (logarithmic) => {
  const edges = Array.from({ length: BINS + 1 }, (_, bin) => (logarithmic ? 1.5 ** bin : bin - 10));
  const summary = { edges, logarithmic, counts: [], least: 0, mean: 0, most: 0, worst: [] };
  for (let bin = 0; bin < BINS; bin++) expect(binsOfRange(summary, rangeOfBins(summary, bin, bin))).toEqual([bin, bin]);
});

test('meshes of different sizes are compared by shares, and log counts show one cell among a million', () => {
  const [small, large] = heightsOf(
    [
      [1, 0, 4],
      [100, 0, 400],
    ],
    false,
  );
  expect([small, large]).toEqual([
    [0.25, 0, 1],
    [0.25, 0, 1],
  ]);
  expect(heightsOf([[1, 0, 1e6]], true)).toEqual([[expect.closeTo(0.05), 0, 1]]);
});
