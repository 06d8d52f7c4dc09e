import { expect, test } from 'vitest';
import { seededRandom } from '../linear/matrices.testkit.ts';
import { CellMap } from '../mesh/cellMap.ts';
import { triangleMesh, type Mesh } from '../mesh/mesh.ts';
import { scaledJacobianBounds } from './jacobianBounds.ts';

const STRAIGHT = [0, 0, 1, 0, 0, 1, 0.5, 0, 0.5, 0.5, 0, 0.5];

function oneCell(coordinates: number[]): Mesh {
  const nodes = new Int32Array(coordinates.length / 2).map((_, i) => i);
  const none = { nodes: new Int32Array(0), entities: new Int32Array(0) };
  return triangleMesh(
    Float64Array.from(coordinates),
    { nodes, entities: Int32Array.of(0) },
    none,
    [],
    nodes.length / 3,
  );
}

function sampledRatio(mesh: Mesh): number {
  const map = new CellMap(mesh);
  const values: number[] = [];
  for (let i = 0; i <= 40; i++) {
    for (let j = 0; i + j <= 40; j++) {
      map.moveTo({ cell: 0, xi: i / 40, eta: j / 40 });
      values.push(map.jacobian);
    }
  }
  return Math.min(...values) / Math.max(...values.map(Math.abs));
}

test('a straight triangle scores 1, or no more than 0 where it is flat or clockwise', () => {
  expect(scaledJacobianBounds(oneCell(STRAIGHT))[0]).toBe(1);
  expect(scaledJacobianBounds(oneCell([0, 0, 1, 0, 0, 1]))[0]).toBe(1);
  expect(scaledJacobianBounds(oneCell([0, 0, 1, 1, 2, 2]))[0]).toBe(0);
  expect(scaledJacobianBounds(oneCell([0, 0, 0, 1, 1, 0]))[0]).toBeLessThan(0);
});

test('the bound lies just below the sampled ratio, and has its sign', () => {
  const random = seededRandom(5);
  const signs = new Set<number>();
  for (let trial = 0; trial < 300; trial++) {
    const mesh = oneCell(STRAIGHT.map((value, i) => (i < 6 ? value : value + 0.6 * (random() - 0.5))));
    const [bound, sampled] = [scaledJacobianBounds(mesh)[0], sampledRatio(mesh)];
    if (sampled > 0) expect(bound).toBeLessThanOrEqual(sampled + 1e-12);
    expect(Math.abs(bound - sampled)).toBeLessThan(0.01);
    if (Math.abs(sampled) > 0.005) expect(Math.sign(bound)).toBe(Math.sign(sampled));
    signs.add(Math.sign(bound));
  }
  expect(signs.size).toBe(2);
});
