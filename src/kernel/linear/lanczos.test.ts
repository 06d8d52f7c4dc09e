import { describe, expect, it } from 'vitest';
import { finish } from '../base/work.ts';
import { NotPositiveDefinite } from './cholesky.ts';
import { lowestModes, type Modes } from './lanczos.ts';
import { multiply, range } from './matrices.testkit.ts';
import type { SparseMatrix } from './sparse.ts';
import { diagonal, type Problem, string, times } from './spectra.testkit.ts';
import { dot } from './vectors.ts';

function applied(matrix: SparseMatrix, x: Float64Array): Float64Array {
  const out = new Float64Array(matrix.size);
  multiply(matrix, x, out);
  return out;
}

function expectModes(problem: Problem, count: number, shift?: number): Modes {
  const modes = finish(lowestModes({ ...problem, count, shift }));
  const exact = problem.exact.toSorted((a, b) => a - b).slice(0, count);
  const largest = Math.max(...exact.map(Math.abs));
  expect(modes.values).toHaveLength(exact.length);
  for (const [i, vector] of modes.vectors.entries()) {
    expect(Math.abs(modes.values[i] - exact[i])).toBeLessThanOrEqual(1e-9 * Math.abs(exact[i]));
    const weighed = applied(problem.mass, vector);
    const skew = modes.vectors.map((other, j) => Math.abs(dot(other, weighed) - (i === j ? 1 : 0)));
    expect(Math.max(...skew)).toBeLessThan(1e-12);
    const residual = applied(problem.stiffness, vector).map((force, row) => force - exact[i] * weighed[row]);
    expect(Math.sqrt(dot(residual, residual) / dot(weighed, weighed))).toBeLessThan(1e-5 * (largest || 1));
  }
  return modes;
}

const side = string(16, 1, 'fixed');
const square = times(side, side);

describe('lowestModes', () => {
  it.each([1, 2, 6, 13, 40])('finds %i modes of a square, with the double ones twice', (count) => {
    expectModes(square, count);
  });

  it('finds the sixfold modes of a cube', () => {
    const edge = string(7, 1, 'fixed');
    expectModes(times(times(edge, edge), edge), 21);
  });

  it.each([5, 9, 14])('finds every mode of %i equal parts', (parts) => {
    expectModes(times(diagonal(range(0, parts).map(() => 0)), string(30, 1, 'fixed')), 2 * parts + 1);
  });

  it.each([1e-3, 1e-6, 1e-8, 1e-11])('separates a cluster with gaps of %d', (gap) => {
    expectModes(times(diagonal(range(0, 7).map((i) => 10 * gap * i)), string(30, 1, 'fixed')), 9);
  });

  it('finds all copies of a value in a crowd that reaches past the last mode', () => {
    const crowd = range(0, 60).map((i) => 1 + 4e-7 * Math.max(0, i - 8));
    expectModes(diagonal(crowd), 14);
  });

  it('gives exact zeros for free parts, whatever the shift', () => {
    const free = times(string(9, 1, 'free'), string(7, 0.7, 'free'));
    for (const shift of [undefined, -1e-11, -1e6, 50]) expectModes(free, 6, shift);
    expectModes(free, 1);
    expectModes(diagonal([0, 3, 0, 1, 0, 7, 2]), 5);
    expectModes(times(diagonal([0, 0, 0, 0, 0, 0]), free), 8);
  });

  it('finds negative eigenvalues', () => {
    expectModes(times(diagonal([-500]), square), 8);
  });

  it('moves the shift up to the crowded modes of a long strip', () => {
    const { iterations } = expectModes(times(string(400, 300, 'fixed'), string(3, 1, 'fixed')), 6);
    expect(iterations).toBeLessThan(60);
  });

  it.each([1e-12, 1e12])('does not depend on a unit of %d', (unit) => {
    expectModes(times(string(8, unit, 'free'), string(8, unit, 'free')), 5);
    expectModes(times(diagonal([0], unit), square), 5);
  });

  it('gives all modes of a system with fewer than were asked for', () => {
    for (let cells = 1; cells < 14; cells++) {
      expectModes(string(cells, 1, 'fixed'), 20);
      expectModes(string(cells, 1, 'free'), 20);
      expectModes(string(cells, 1, 'free'), 2);
    }
  });

  it('goes on where the Krylov space closes at once', () => {
    expectModes(diagonal(range(0, 90).map(() => 3)), 10);
    expectModes(diagonal(range(0, 90).map((i) => (i % 9 === 0 ? 1 : 2))), 12);
  });

  it('takes a mass with another pattern', () => {
    const { stiffness } = string(50, 50, 'fixed');
    const exact = range(1, 50).map((k) => 4 * Math.sin((k * Math.PI) / 100) ** 2);
    const unit = diagonal(exact).mass;
    expectModes({ stiffness, mass: unit, exact }, 5);
    expectModes({ stiffness: unit, mass: stiffness, exact: exact.map((value) => 1 / value) }, 5);
  });

  it('gives the same bits each time', () => {
    expect(expectModes(square, 3)).toEqual(expectModes(square, 3));
  });

  it('names an unknown without mass, or with a stiffness that is not a number', () => {
    const { mass } = diagonal([1, 1, 1]);
    const solve = (problem: Omit<Problem, 'exact'>) => () => finish(lowestModes({ ...problem, count: 1 }));
    expect(solve({ stiffness: mass, mass: diagonal([1, 0, 1]).stiffness })).toThrow(new NotPositiveDefinite(1));
    expect(solve({ stiffness: diagonal([1, 1, NaN]).stiffness, mass })).toThrow(new NotPositiveDefinite(2));
  });
});
