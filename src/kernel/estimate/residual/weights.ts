import type { Equation } from '../../physics/equation.ts';
import type { PlaneShape } from './polynomials.ts';

/** The factors of area · ‖residual‖² / k in a cell and of length · ‖jump‖² / k on an edge. */
export interface Weights {
  readonly cell: number;
  readonly edge: number;
}

/**
 * By order. Theory leaves them open. These bring the effectivity near 1 on well-shaped meshes, for harmonic solutions and for
 * sources alike.
 */
const WEIGHTS: Record<PlaneShape, readonly Weights[]> = {
  triangle: [
    { cell: 1 / 80, edge: 1 / 14 },
    { cell: 1 / 30, edge: 1 / 36 },
    { cell: 1 / 280, edge: 1 / 31 },
  ],
  quad: [
    { cell: 1 / 80, edge: 1 / 14 },
    { cell: 1 / 60, edge: 1 / 36 },
    { cell: 1 / 150, edge: 1 / 60 },
  ],
};

export function residualWeights(shape: PlaneShape, { order }: Equation): Weights {
  return WEIGHTS[shape][Math.min(order, WEIGHTS[shape].length) - 1];
}
