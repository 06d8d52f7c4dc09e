import { expect, test } from 'vitest';
import { finish } from '../base/work.ts';
import { withOrder } from '../curve/curve.testkit.ts';
import { multiply, type SparseMatrix } from '../linear/matrices.testkit.ts';
import { sumOf } from '../linear/vectors.ts';
import { compileFormula } from '../math/expression/compile.ts';
import { assembleLoad, assembleMatrix } from './assemble.ts';
import { Datum, ONE } from './coefficient.ts';
import { byX, byY, value } from './form.ts';
import { underArc } from './meshes.testkit.ts';
import { spaceOn, type Space } from './space.ts';

const { model, mesh } = underArc(0, [0.2, 0.7]);

function interpolate({ size, points }: Space, formula: (x: number, y: number) => number): number[] {
  return Array.from({ length: size }, (_, dof) => formula(points[2 * dof], points[2 * dof + 1]));
}

function formOf(matrix: SparseMatrix, testValues: number[], trialValues: number[]): number {
  const product = new Float64Array(matrix.size);
  multiply(matrix, Float64Array.from(trialValues), product);
  return sumOf(product.map((entry, dof) => entry * testValues[dof]));
}

test('couples unknowns of different orders, as flow needs', () => {
  const curved = withOrder(model, mesh, 2).mesh;
  const [velocity, pressure] = [spaceOn(curved, 2), spaceOn(curved, 1)];
  const products = [
    { test: value(2), trial: byX(0), factor: -1 },
    { test: value(2), trial: byY(1), factor: -1 },
  ];
  const form = [{ over: 'cells' as const, coefficients: [ONE], products }];
  const matrix = finish(assembleMatrix([velocity, velocity, pressure], form));
  const flow = [
    interpolate(velocity, (x) => x * x),
    interpolate(velocity, (_, y) => y * y),
    interpolate(pressure, () => 0),
  ];
  const weight = [
    interpolate(velocity, () => 0),
    interpolate(velocity, () => 0),
    interpolate(pressure, (x, y) => x + y),
  ];
  // −∫ (x + y)(2x + 2y) over [−1, 1] × [0, 2].
  expect(formOf(matrix, weight.flat(), flow.flat())).toBeCloseTo(-40 / 3, 12);
});

test.each([
  ['a narrow peak', 'exp(-1e4 * ((x - 0.3)^2 + (y - 1.1)^2))', Math.PI / 1e4, 1e-3],
  ['a jump', 'x + 0.3 * y < 0.5 ? 1 : 0', 2.4, 1e-3],
  ['a singularity', '1 / hypot(x + 1, y)', 4 * Math.asinh(1), 1e-4],
])('integrates %s on four cells', (_, source, exact, tolerance) => {
  const space = spaceOn(mesh, 1);
  const form = [
    {
      over: 'cells' as const,
      coefficients: [new Datum(compileFormula(source))],
      products: [{ test: value() }],
    },
  ];
  expect(Math.abs(sumOf(finish(assembleLoad([space], form))) / exact - 1)).toBeLessThan(tolerance);
});
