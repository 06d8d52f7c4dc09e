import type { Coefficient } from '../../fem/coefficient.ts';
import { overCells, type Integral } from '../../fem/form.ts';
import { byX, byY } from '../../fem/operand.ts';
import type { Model } from '../../geometry/model.ts';

/** Of the speed times the cell's size. More stiffens coarse cells against the flow, and less lets Newton's method stray. */
const WEIGHT = 0.2;
const DIVERGENCE = [byX(0), byY(1)];

/**
 * ∫ γ ∇·u ∇·v. Taylor and Hood's velocity is free of divergence only on average, and in cells that are too large for the
 * viscosity the rest feeds false eddies. The term is zero for the exact solution, and γ falls with the cells' size.
 */
export function gradDiv(model: Model, speed: number): Integral {
  const coefficient: Coefficient = {
    constant: speed === 0 ? 0 : undefined,
    degree: 0,
    fill({ inverse, pointCount }, values) {
      for (let i = 0; i < pointCount; i++)
        values[i] =
          (WEIGHT * speed) / Math.sqrt(inverse[4 * i] * inverse[4 * i + 3] - inverse[4 * i + 1] * inverse[4 * i + 2]);
    },
  };
  const products = DIVERGENCE.flatMap((test) => DIVERGENCE.map((trial) => ({ test, trial })));
  return { ...overCells(model, coefficient, products), stabilises: true };
}
