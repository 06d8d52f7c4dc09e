import { describe, expect, it } from 'vitest';
import { finish } from '../base/work.ts';
import {
  cubeGrid,
  type Graph,
  laplacian,
  largestDifference,
  randomGraph,
  randomVector,
  range,
  residual,
  solveDense,
  triangleGrid,
} from './matrices.testkit.ts';
import { solveSymmetric } from './solveSymmetric.ts';

function withCells(size: number, cells: number[][]): Graph {
  return { ...randomGraph(size, 0, 1), cells };
}

function twice(graph: Graph): Graph {
  const cells = [...graph.cells, ...graph.cells.map((cell) => cell.map((node) => node + graph.size))];
  return { ...graph, size: 2 * graph.size, cells, points: Float64Array.from([...graph.points, ...graph.points]) };
}

const square = triangleGrid(40, 40);
const GRAPHS: Record<string, Graph> = {
  'no unknowns': withCells(0, []),
  'one unknown': withCells(1, []),
  'a diagonal': withCells(100, []),
  'linear triangles': triangleGrid(90, 70),
  'quadratic triangles': triangleGrid(40, 35, 2),
  'cubic triangles': triangleGrid(20, 25, 3),
  'a cube': cubeGrid(17),
  'a line in one dimension': {
    size: 900,
    cells: range(1, 900).map((i) => [i - 1, i]),
    points: Float64Array.from(range(0, 900)),
    dimension: 1,
  },
  'a star': withCells(
    800,
    range(1, 800).map((i) => [0, i]),
  ),
  'separate pairs': withCells(
    900,
    range(0, 450).map((i) => [2 * i, 2 * i + 1]),
  ),
  'a random graph': randomGraph(1500, 3000, 5),
  'two meshes on top of each other': twice(square),
  'a mesh with identity rows': { ...square, cells: square.cells.map((cell) => cell.filter((node) => node % 7 > 1)) },
  'points that all coincide': triangleGrid(40, 40, 1, () => [3, 3]),
  'points that are not numbers': triangleGrid(40, 40, 1, (u, v) => [u > 0.9 ? NaN : u, v]),
  'a mesh graded over thirty decades': triangleGrid(60, 60, 1, (u, v) => [
    1e-30 ** u * Math.cos(4 * v),
    1e-30 ** u * Math.sin(4 * v),
  ]),
  'cells as small as the rounding of their coordinates': triangleGrid(60, 60, 1, (u, v) => [
    1e6 + 1e-8 * u,
    3e6 + 1e-8 * v,
  ]),
};

describe('solveSymmetric', () => {
  it.each(Object.keys(GRAPHS))('solves %s, with and without positions', (name) => {
    const graph = GRAPHS[name];
    const matrix = laplacian(graph);
    const rightSide = randomVector(graph.size, 2);
    for (const positions of [graph, undefined]) {
      const x = finish(solveSymmetric(matrix, rightSide, positions));
      expect(x).toHaveLength(graph.size);
      expect(residual(matrix, x, rightSide)).toBeLessThan(1e-10);
    }
  });

  it('agrees with dense elimination on random patterns', () => {
    for (let size = 2; size < 130; size++) {
      const graph = randomGraph(size, Math.ceil(size * (0.5 + (size % 5))), size);
      const matrix = laplacian(graph);
      const rightSide = randomVector(size, size);
      const x = finish(solveSymmetric(matrix, rightSide, size % 2 ? graph : undefined));
      expect(largestDifference(x, solveDense(matrix, rightSide))).toBeLessThan(1e-10);
    }
  });

  it('repeats its result to the bit, and changes none of its arguments', () => {
    const input = { matrix: laplacian(square), rightSide: randomVector(square.size, 3), points: square.points };
    const before = structuredClone(input);
    const solve = (): Float64Array => finish(solveSymmetric(input.matrix, input.rightSide, square));
    expect(solve()).toEqual(solve());
    expect(input).toEqual(before);
  });
});
