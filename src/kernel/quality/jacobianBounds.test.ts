import { describe, expect, test } from 'vitest';
import { sampledJacobians } from '../curve/rings.testkit.ts';
import { seededRandom } from '../linear/matrices.testkit.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { latticePoints, referenceCell } from '../mesh/reference.ts';
import { jacobianRatios } from './cellJacobians.ts';
import { jacobianBoundsFor } from './jacobianBounds.ts';

type Shape = 'triangle' | 'quad';

function oneCell(shape: Shape, order: number, map: (xi: number, eta: number) => number[]): Mesh {
  const lattice = latticePoints(referenceCell(shape), order);
  const nodes = new Int32Array(lattice.length / 2).map((_, i) => i);
  const points = Float64Array.from([...nodes].flatMap((i) => map(lattice[2 * i], lattice[2 * i + 1])));
  const block = { shape, order, nodesPerCell: nodes.length, nodes, entities: Int32Array.of(0) };
  return { dimension: 2, points, blocks: [block], groups: [] };
}

const boundOf = (mesh: Mesh): number => jacobianRatios(mesh)[0];

function sampledRatio(mesh: Mesh, points: Float64Array): number {
  const [values] = sampledJacobians(mesh, () => points);
  return Math.min(...values) / Math.max(...values.map(Math.abs));
}

describe.each(['triangle', 'quad'] as const)('a %s', (shape) => {
  test.each([1, 2, 3, 4])('of order %i scores 1 if affine, and no more than 0 if flat or clockwise', (order) => {
    expect(boundOf(oneCell(shape, order, (xi, eta) => [3 * xi + eta, 2 * eta]))).toBe(1);
    expect(boundOf(oneCell(shape, order, (xi, eta) => [xi + 2 * eta, 0]))).toBe(0);
    expect(boundOf(oneCell(shape, order, (xi, eta) => [eta, xi]))).toBe(-1);
  });

  test.each([2, 3, 4])('of order %i has a bound just below the sampled ratio, with its sign', (order) => {
    const random = seededRandom(5);
    const dense = latticePoints(referenceCell(shape), 48);
    const signs = new Set<number>();
    for (let trial = 0; trial < 40; trial++) {
      const shaken = (value: number): number => value + ((trial / 40) * (random() - 0.5) * 2) / order ** 2;
      const mesh = oneCell(shape, order, (xi, eta) => [shaken(xi), shaken(eta)]);
      const [bound, sampled] = [boundOf(mesh), sampledRatio(mesh, dense)];
      if (sampled > 0) expect(bound).toBeLessThanOrEqual(sampled + 1e-12);
      expect(Math.abs(bound - sampled)).toBeLessThan(0.01);
      if (Math.abs(sampled) > 0.005) expect(Math.sign(bound)).toBe(Math.sign(sampled));
      signs.add(Math.sign(bound));
      for (const value of [0.02, 0.3, 0.7]) {
        const isAtLeast = jacobianBoundsFor(shape, order).isAtLeast(value, mesh.points, mesh.blocks[0].nodes, 0);
        expect(isAtLeast).toBe(bound >= value);
      }
    }
    expect(signs.size).toBe(2);
  });

  test.each([3, 4])('of order %i shows a fold that lies between all samples', (order) => {
    // The Jacobian is (ξ − 0.46)² + least.
    const pinched = (least: number): Mesh =>
      oneCell(shape, order, (xi, eta) => [(xi - 0.46) ** 3 / 3 + least * xi, eta]);
    expect(sampledRatio(pinched(-1e-6), latticePoints(referenceCell(shape), 40))).toBeGreaterThan(0);
    expect(boundOf(pinched(-1e-6))).toBeLessThan(0);
    expect(boundOf(pinched(1e-4))).toBeGreaterThan(0);
  });

  test.each([2, 3, 4])('of order %i is bounded as well when thin, bent and far from the origin', (order) => {
    const thin = oneCell(shape, order, (xi, eta) => {
      const [along, up] = [1e-2 * xi, 1e-3 * xi * (1 - xi) + 1e-7 * eta * (1 + xi)];
      return [100 + 0.6 * along - 0.8 * up, 100 + 0.8 * along + 0.6 * up];
    });
    expect(boundOf(thin)).toBeCloseTo(0.5, 4);
  });
});

test("a straight quad has the ratio of its corners' Jacobians", () => {
  for (const order of [1, 3]) expect(boundOf(oneCell('quad', order, (xi, eta) => [xi, eta * (1 + 3 * xi)]))).toBe(0.25);
});
