import { expect, test } from 'vitest';
import { finish, type Work } from '../base/work.ts';
import { gmres } from './gmres.ts';
import { dot } from './vectors.ts';

const SIZE = 12;
const ROWS = Array.from({ length: SIZE }, (_, i) =>
  Float64Array.from({ length: SIZE }, (__, j) => Math.sin(i * j + i + j * j) + +(i === j)),
);

function* times(vector: Float64Array): Work<Float64Array> {
  yield { activity: 'solving' };
  return Float64Array.from(ROWS, (row) => dot(row, vector));
}

test('solves a system that is neither symmetric nor definite', () => {
  const wanted = Float64Array.from(ROWS, (_, i) => i - 3);
  const found = finish(gmres(times, finish(times(wanted)), 1e-13));
  for (const [i, value] of wanted.entries()) expect(found[i]).toBeCloseTo(value, 9);
});

test('gives zero for a right side of zero', () => {
  expect(finish(gmres(times, new Float64Array(SIZE), 1e-13))).toEqual(new Float64Array(SIZE));
});
