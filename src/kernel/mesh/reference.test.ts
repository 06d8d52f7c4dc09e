import { describe, expect, test } from 'vitest';
import { Basis, latticePoints, referenceCell } from './reference.ts';

describe.each(['line', 'triangle', 'quad'] as const)('the Lagrange basis on a %s', (shape) => {
  const reference = referenceCell(shape);

  test.each([1, 2, 3, 4])('of order %i is one at its own node and zero at the others', (order) => {
    const basis = new Basis(reference, order);
    const { values } = basis.tabulate(latticePoints(reference, order));
    values.forEach((value, at) => expect(value).toBeCloseTo(at % (basis.count + 1) === 0 ? 1 : 0, 13));
  });

  test.each([1, 2, 3, 4])('of order %i has the slopes of its values', (order) => {
    const basis = new Basis(reference, order);
    const point = Float64Array.of(0.21, 0.37).subarray(0, reference.dimension);
    const { slopes } = basis.tabulate(point);
    for (let axis = 0; axis < reference.dimension; axis++) {
      const [ahead, behind] = [1e-6, -1e-6].map(
        (step) => basis.tabulate(point.map((x, i) => (i === axis ? x + step : x))).values,
      );
      ahead.forEach((value, i) =>
        expect(slopes[i * reference.dimension + axis]).toBeCloseTo((value - behind[i]) / 2e-6, 7),
      );
    }
  });
});

test("a cubic quad's nodes come in Gmsh's order: corners, sides, then the inner quad likewise", () => {
  const nodes = referenceCell('quad')
    .lattice(3)
    .map(([, i, j]) => `${i}${j}`);
  expect(nodes.join(' ')).toBe('00 30 33 03 10 20 31 32 23 13 02 01 11 21 22 12');
});
