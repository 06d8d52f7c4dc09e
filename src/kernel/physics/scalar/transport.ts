import { mapShared } from '../../fem/byEntity.ts';
import type { Datum } from '../../fem/coefficient.ts';
import { byX, byY, value, VALUES, type Integral } from '../../fem/form.ts';
import { GuardedDatum } from '../../fem/guardedDatum.ts';
import type { Formula } from '../../math/formula.ts';
import type { Tensor } from './tensor.ts';

/** The data of −∇·(K∇u) + velocity·∇u + reaction · u on some faces. */
export interface Medium {
  readonly tensor: Tensor;
  readonly velocity: readonly [Formula, Formula];
  readonly reaction: Formula;
}

export const SLOPES = [byX(), byY()];

/** ∫ (velocity·∇u + reaction · u) v, given each face's medium. */
export function transportOf(media: readonly Medium[]): Integral[] {
  const data = (pick: (medium: Medium) => Formula): Datum[] =>
    mapShared(media, (medium) => new GuardedDatum(pick(medium)));
  return [
    ...SLOPES.map((trial, axis): Integral => ({
      over: 'cells',
      coefficients: data(({ velocity }) => velocity[axis]),
      products: [{ test: value(), trial }],
    })),
    { over: 'cells', coefficients: data(({ reaction }) => reaction), products: VALUES },
  ];
}
