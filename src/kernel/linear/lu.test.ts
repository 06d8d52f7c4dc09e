import { describe, expect, it, vi } from 'vitest';
import { finish } from '../base/work.ts';
import { dissect, type Positions } from './dissect.ts';
import { type Flow, gridLines, taylorHood } from './flows.testkit.ts';
import { factoriseLU, type LUFactor, SingularMatrix } from './lu.ts';
import {
  assembled,
  cubeGrid,
  laplacian,
  largestDifference,
  multiply,
  randomGraph,
  randomVector,
  range,
  seededRandom,
  triangleGrid,
} from './matrices.testkit.ts';
import type { SparseMatrix } from './sparse.ts';
import { analyse, type Fronts } from './symbolic.ts';

const frontsOf = (matrix: SparseMatrix, positions?: Positions): Fronts =>
  finish(analyse(matrix, finish(dissect(matrix, positions))));

const factorOf = (matrix: SparseMatrix, positions?: Positions): LUFactor =>
  finish(factoriseLU(matrix, frontsOf(matrix, positions)));

function product(matrix: SparseMatrix, x: Float64Array): Float64Array {
  const out = new Float64Array(matrix.size);
  multiply(matrix, x, out);
  return out;
}

/** The componentwise backward error of Oettli and Prager, on the matrix as it was given. */
function backwardError(matrix: SparseMatrix, x: Float64Array, rightSide: Float64Array): number {
  const terms = product({ ...matrix, values: matrix.values.map(Math.abs) }, x.map(Math.abs));
  return product(matrix, x).reduce(
    (worst, value, i) => Math.max(worst, Math.abs(value - rightSide[i]) / (terms[i] + Math.abs(rightSide[i]))),
    0,
  );
}

function expectSolved(matrix: SparseMatrix, factor: LUFactor): void {
  const rightSide = product(matrix, randomVector(matrix.size, 3));
  expect(backwardError(matrix, finish(factor.solve(rightSide)), rightSide)).toBeLessThan(10 * Number.EPSILON);
}

function withValues(
  matrix: SparseMatrix,
  valueOf: (row: number, column: number, value: number) => number,
): SparseMatrix {
  const values = matrix.values.slice();
  for (let row = 0; row < matrix.size; row++) {
    for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
      values[entry] = valueOf(row, matrix.columns[entry], values[entry]);
    }
  }
  return { ...matrix, values };
}

function singularUnknown(run: () => unknown): number {
  try {
    run();
  } catch (error) {
    if (error instanceof SingularMatrix) return error.unknown;
    throw error;
  }
  return -1;
}

const CELLS = 8;
const even = gridLines(CELLS);
const FLOWS: Record<string, Flow> = {
  'an even grid': { xs: even, ys: even },
  'a grid graded by a million': { xs: gridLines(CELLS, 1e6), ys: gridLines(CELLS, 1e6) },
  'layers of 100,000 to 1': { xs: even, ys: gridLines(CELLS, 1e5), viscosity: 1e-5, wind: 1 },
  'a slit of 1,000 to 1': { xs: even, ys: gridLines(CELLS, 1, 1e-3) },
  'a wind with next to no viscosity': { xs: even, ys: even, viscosity: 1e-8, wind: 1 },
  'nanometres of rock': { xs: gridLines(CELLS, 1, 1e-9), ys: gridLines(CELLS, 1, 1e-9), viscosity: 1e18 },
};

describe('factoriseLU', () => {
  it.each(Object.keys(FLOWS))('solves the saddle point problem of %s', (name) => {
    const { matrix, positions } = taylorHood(FLOWS[name]);
    expectSolved(matrix, factorOf(matrix, positions));
  });

  it.each(Object.keys(FLOWS))('names a pressure where nothing fixes its level, for %s', (name) => {
    const { matrix, positions } = taylorHood({ ...FLOWS[name], isEnclosed: true });
    expect(singularUnknown(() => factorOf(matrix, positions))).toBeGreaterThanOrEqual(matrix.size - even.length ** 2);
  });

  it('finds Poiseuille flow, in which half the velocities are exactly zero', () => {
    const { matrix, positions } = taylorHood({ xs: even, ys: gridLines(CELLS, 1e3), viscosity: 0.01, wind: 1 });
    const nodes = (2 * even.length - 1) ** 2;
    const exact = Float64Array.from(range(0, matrix.size), (unknown) => {
      const [x, y] = positions.points.subarray(2 * unknown);
      return unknown < nodes ? y * (1 - y) : unknown < 2 * nodes ? 0 : 0.02 * (1 - x);
    });
    expect(largestDifference(finish(factorOf(matrix, positions).solve(product(matrix, exact))), exact)).toBeLessThan(
      1e-11,
    );
  });

  it('solves random matrices with nothing on the diagonal, of every size of front', () => {
    const graphs = [...range(1, 10).map((side) => triangleGrid(side, side, 2)), cubeGrid(8), randomGraph(150, 900, 1)];
    for (const graph of graphs) {
      const random = seededRandom(graph.size);
      const matrix = withValues(laplacian(graph), (row, column) => (row === column ? 0 : random() - 0.5));
      expectSolved(matrix, factorOf(matrix, graph));
    }
  });

  it('grows its memory when many pivots are delayed', () => {
    // Unknowns are paired along x, and a pair that a separator parts can only be eliminated in that separator.
    const cube = cubeGrid(10);
    const matrix = withValues(laplacian(cube), (row, column, value) => (column === (row ^ 1) ? 1 : 1e-4) * value);
    const fronts = frontsOf(matrix, cube);
    const grow = vi.spyOn(WebAssembly.Memory.prototype, 'grow');
    expectSolved(matrix, finish(factoriseLU(matrix, fronts)));
    expect(grow).toHaveBeenCalled();
    grow.mockRestore();
  });

  it('does not mind rows and columns in wildly different units', () => {
    const grid = triangleGrid(12, 12);
    const [rows, columns] = [1, 2].map((seed) => randomVector(grid.size, seed).map((value) => 10 ** (3 * value)));
    const matrix = withValues(laplacian(grid), (row, column, value) => 1e100 * rows[row] * value * columns[column]);
    const exact = randomVector(grid.size, 3);
    const rightSide = product(
      matrix,
      exact.map((value, i) => value / columns[i]),
    );
    const found = finish(factorOf(matrix, grid).solve(rightSide)).map((value, i) => value * columns[i]);
    expect(largestDifference(found, exact)).toBeLessThan(1e-12);
  });

  it('reuses an analysis, and keeps its own copy of each matrix', () => {
    const { matrix, positions } = taylorHood(FLOWS['an even grid']);
    const windy = taylorHood({ xs: even, ys: even, wind: 300 }).matrix;
    const fronts = frontsOf(matrix, positions);
    const shared = { ...matrix, values: matrix.values.slice() };
    const first = finish(factoriseLU(shared, fronts));
    shared.values.set(windy.values);
    expectSolved(windy, finish(factoriseLU(shared, fronts)));
    expectSolved(matrix, first);
  });

  it('factorises again in the same memory, even after a failure, and retires the old factor', () => {
    const { matrix, positions } = taylorHood(FLOWS['a wind with next to no viscosity']);
    const calm = taylorHood(FLOWS['an even grid']).matrix;
    const first = factorOf(matrix, positions);
    expect(() => finish(first.refactorise(withValues(calm, () => 0)))).toThrow(SingularMatrix);
    const rightSide = randomVector(calm.size, 1);
    const again = finish(finish(first.refactorise(calm)).solve(rightSide));
    expect(again).toEqual(finish(factorOf(calm, positions).solve(rightSide)));
    expect(() => first.solve(rightSide)).toThrow('later one');
  });

  it('solves for nothing and for zero', () => {
    expect(finish(factorOf(assembled(0, () => {})).solve(new Float64Array(0)))).toHaveLength(0);
    const zero = new Float64Array(16);
    expect(finish(factorOf(laplacian(triangleGrid(3, 3))).solve(zero))).toEqual(zero);
  });

  it('names an unknown of the part that floats, or that no equation has', () => {
    const held = triangleGrid(6, 6);
    const cells = [...held.cells, ...held.cells.map((cell) => cell.map((node) => node + held.size))];
    const floating = withValues(laplacian({ size: 2 * held.size, cells }, 0), (row, column, value) =>
      row + column === 0 ? value + 1 : value,
    );
    expect(singularUnknown(() => factorOf(floating))).toBeGreaterThanOrEqual(held.size);
    const missing = withValues(laplacian(held), (_, column, value) => (column === 17 ? 0 : value));
    expect(singularUnknown(() => factorOf(missing))).toBe(17);
  });

  it.each([NaN, Infinity])('refuses %d in the matrix and in the right side', (bad) => {
    const matrix = laplacian(triangleGrid(6, 6));
    const spoilt = withValues(matrix, (row, column, value) => (row === 20 && column === 19 ? bad : value));
    expect(singularUnknown(() => factorOf(spoilt))).toBe(20);
    expect(() => finish(factorOf(matrix).solve(randomVector(matrix.size, 1).with(20, bad)))).toThrow(SingularMatrix);
  });
});
