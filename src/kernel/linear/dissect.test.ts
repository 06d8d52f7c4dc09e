import { describe, expect, it } from 'vitest';
import { finish } from '../base/work.ts';
import { dissect, type Ordering, type Positions } from './dissect.ts';
import { gridLines, taylorHood } from './flows.testkit.ts';
import {
  factorCost,
  cubeGrid,
  type Graph,
  laplacian,
  randomGraph,
  range,
  seededRandom,
  triangleGrid,
} from './matrices.testkit.ts';
import type { SparsePattern } from './sparse.ts';
import { analyse } from './symbolic.ts';

/** Checks that the ordering is a permutation, and that every entry couples a block with itself or an ancestor. */
function expectSound({ size, rowStart, columns }: SparsePattern, { order, blockStart, parent }: Ordering): void {
  expect(order.toSorted().every((node, i) => node === i) && order.length === size).toBe(true);
  expect(
    parent.every((above, block) => (above < 0 || above > block) && blockStart[block + 1] > blockStart[block]),
  ).toBe(true);
  const blockOf = new Int32Array(size);
  for (let block = 0; block < parent.length; block++) {
    for (const node of order.subarray(blockStart[block], blockStart[block + 1])) blockOf[node] = block;
  }
  let strays = 0;
  for (let row = 0; row < size; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      let block = blockOf[columns[entry]];
      while (block >= 0 && block < blockOf[row]) block = parent[block];
      if (block !== blockOf[row] && blockOf[columns[entry]] < blockOf[row]) strays++;
    }
  }
  expect(strays).toBe(0);
}

function study(graph: Graph, positions: Positions | undefined): { entries: number; topSeparator: number } {
  const matrix = laplacian(graph);
  const ordering = finish(dissect(matrix, positions));
  expectSound(matrix, ordering);
  const { entries } = factorCost(finish(analyse(matrix, ordering)));
  return { entries, topSeparator: graph.size - ordering.blockStart[ordering.parent.length - 1] };
}

describe('dissect', () => {
  it.each([true, false])('fills a grid like n log n (positions: %s)', (located) => {
    for (const side of [40, 80, 160]) {
      const graph = triangleGrid(side, side);
      const { entries } = study(graph, located ? graph : undefined);
      // George's bound for a regular grid is 31/8 n log₂ n.
      expect(entries / (graph.size * Math.log2(graph.size))).toBeLessThan(3);
    }
  });

  it('cuts quadratic triangles along one line of edges', () => {
    const random = seededRandom(1);
    const graph = triangleGrid(45, 45, 2, (u, v) => [u + 0.3 * v + 0.004 * random(), v - 0.3 * u + 0.004 * random()]);
    expect(study(graph, graph).topSeparator).toBeLessThan(1.1 * 91);
  });

  it('cuts round the refined spot of a graded mesh', () => {
    const graph = triangleGrid(200, 30, 1, (u, v) => [1e-4 ** u * Math.cos(1.5 * v), 1e-4 ** u * Math.sin(1.5 * v)]);
    expect(study(graph, graph).topSeparator).toBe(31);
  });

  it('cuts a cube by a plane', () => {
    const graph = cubeGrid(18);
    expect(study(graph, graph).topSeparator).toBeLessThanOrEqual(18 * 18);
  });

  it.each<[string, (u: number, v: number) => [number, number]]>([
    ['in micrometres', (u, v) => [1e-6 * u, 1e-6 * v]],
    ['in map coordinates', (u, v) => [5e5 + u, 6e6 + v]],
    ['stretched along an axis', (u, v) => [u, 1e-3 * v]],
    ['stretched along a slant', (u, v) => [u - 1e-3 * v, u + 1e-3 * v]],
    ['in a wall layer', (u, v) => [(1 + 1e-9 ** v) * Math.cos(6 * u), (1 + 1e-9 ** v) * Math.sin(6 * u)]],
    ['collapsed to a point', () => [1, 1]],
  ])('fills a grid little more when it is %s', (_, place) => {
    const [plain, placed] = [triangleGrid(80, 80), triangleGrid(80, 80, 1, place)];
    expect(study(placed, placed).entries).toBeLessThan(1.25 * study(plain, plain).entries);
  });

  it('is sound on meshes with holes, loose parts and long edges', () => {
    for (const seed of range(1, 13)) {
      const random = seededRandom(seed);
      const mesh = triangleGrid(70, 60, 1, (u, v) => [u ** seed + 0.01 * random(), v + 0.01 * random()]);
      const cells = [...mesh.cells.filter(() => random() > seed / 16), ...randomGraph(mesh.size, 5 * seed, seed).cells];
      study({ ...mesh, cells }, seed % 3 ? mesh : undefined);
    }
  });

  it('refuses too few coordinates', () => {
    const positions = { points: new Float64Array(7), dimension: 2 };
    expect(() => finish(dissect(laplacian(triangleGrid(1, 1)), positions))).toThrow('need 8 coordinates');
  });
});

describe('dissect with several unknowns at a position', () => {
  const { matrix, positions } = taylorHood({ xs: gridLines(12), ys: gridLines(12, 100) });

  it('keeps them together, cuts along one line of edges, and sets fixed ones aside', () => {
    const ordering = finish(dissect(matrix, positions));
    expectSound(matrix, ordering);
    const sizes = range(0, ordering.parent.length).map(
      (block) => ordering.blockStart[block + 1] - ordering.blockStart[block],
    );
    const roots = sizes.filter((_, block) => ordering.parent[block] < 0);
    expect(Math.max(...roots)).toBeLessThanOrEqual(2 * 25 + 13);
    expect(roots.filter((size) => size === 1)).toHaveLength(2 * (3 * 25 - 2));
  });

  it('is sound where unrelated unknowns coincide', () => {
    const graph = triangleGrid(12, 12);
    const points = graph.points.map((_, at) => graph.points[at % 114]);
    expectSound(laplacian(graph), finish(dissect(laplacian(graph), { points, dimension: 2 })));
  });
});
