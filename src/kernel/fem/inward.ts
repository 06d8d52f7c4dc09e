import type { Rule } from '../math/quadrature.ts';
import type { CellShape } from '../mesh/mesh.ts';

/**
 * Of the way to its cell's middle: where strains and data are read for a point of a side. On the side itself a formula may
 * jump, and on the axis a hoop strain is 0 / 0.
 */
export const INWARD = 1e-7;

/** Samples some points of a reference cell, each moved a share of the way to its middle. */
export function ruleAt(shape: CellShape, points: Float64Array, inward = 0, weights?: Float64Array): Rule {
  const middle = shape === 'quad' ? 1 / 2 : 1 / 3;
  return {
    dimension: 2,
    points: points.map((coordinate) => coordinate + inward * (middle - coordinate)),
    weights: weights ?? new Float64Array(points.length / 2).fill(1),
  };
}
