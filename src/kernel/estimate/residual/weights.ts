import type { Equation } from '../../physics/equation.ts';
import type { PlaneShape } from './polynomials.ts';

/** The factors of area · ‖residual‖² / k in a cell and of length · ‖jump‖² / k on an edge. */
export interface Weights {
  readonly cell: number;
  readonly edge: number;
}

/**
 * The reciprocals of the two, by order. Theory leaves them open. These bring the effectivity near 1 on well-shaped meshes, for
 * solutions without a source and with one alike.
 */
// prettier-ignore
const DIVISORS = {
  apart: {
    triangle: [[80, 14], [30, 36], [280, 31]],
    quad: [[100, 13], [62, 36], [320, 55]],
  },
  coupled: {
    triangle: [[100, 13.5], [60, 21], [400, 27]],
    quad: [[100, 12.5], [85, 36], [420, 55]],
  },
};

export function residualWeights(shape: PlaneShape, { order, energy }: Equation): Weights {
  // As a shear strain does.
  const couples = energy.strains.some((strain) =>
    strain.some(({ operand }) => operand.unknown !== strain[0].operand.unknown),
  );
  const byOrder = DIVISORS[couples ? 'coupled' : 'apart'][shape];
  const [cell, edge] = byOrder[Math.min(order, byOrder.length) - 1];
  return { cell: 1 / cell, edge: 1 / edge };
}
