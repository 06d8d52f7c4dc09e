import { expect, test } from 'vitest';
import { seededRandom } from '../linear/matrices.testkit.ts';
import { markBulk } from './mark.ts';

test('marks the same number of cells as sorting does, and the worst', () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 200; trial++) {
    // Whole numbers give exact sums, and many ties.
    const errors = Float64Array.from({ length: 1 + trial }, () => 1 + Math.floor(random() ** 4 * 50));
    const fraction = random();
    const worstFirst = errors.toSorted().reverse();
    let missing = fraction * errors.reduce((sum, error) => sum + error);
    const count = worstFirst.findIndex((error) => (missing -= error) <= 0) + 1;
    const marked = Float64Array.from(markBulk(errors, fraction), (cell) => errors[cell]);
    expect(marked.sort().reverse()).toEqual(worstFirst.subarray(0, count));
  }
});

test('never marks a cell without error', () => {
  expect([...markBulk(Float64Array.of(0, 0.1, 0, 0.2), 1)].toSorted((a, b) => a - b)).toEqual([1, 3]);
  expect(markBulk(new Float64Array(3), 0.5)).toHaveLength(0);
});
