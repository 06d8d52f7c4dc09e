import { inputFault } from '../../base/fault.ts';
import type { Work } from '../../base/work.ts';
import { assembleLoad } from '../../fem/assemble.ts';
import { mapShared } from '../../fem/byEntity.ts';
import { Datum, productOf } from '../../fem/coefficient.ts';
import type { Integral } from '../../fem/form.ts';
import { functionsOf, spacesOf, vectorOf, type FiniteFunction } from '../../fem/space.ts';
import { addMultiple, dot, sumOf } from '../../linear/vectors.ts';
import { formulaOf } from '../../math/expression/compile.ts';
import type { Mode, Solution } from '../equation.ts';

/** The mass applied to the exact mode, once or twice. */
function massTimes(mass: readonly Integral[], exact: readonly Datum[], times: 1 | 2): Integral[] {
  return mass.flatMap(({ over, coefficients, products }) =>
    products.map(({ test }) => {
      const u = exact[test.unknown];
      const factor = times === 1 ? u : productOf(u, u);
      return {
        over,
        coefficients: mapShared(coefficients, (own) => own && productOf(own, factor)),
        products: [{ test }],
      };
    }),
  );
}

/**
 * The combination of the modes' shapes that is nearest to an exact mode of any scale, sign or number, beside that mode with a mass of
 * 1. `share` is the part of that mass which the modes hold.
 */
export function* nearestToExact(
  first: Mode,
  shapes: readonly (readonly FiniteFunction[])[],
  exact: readonly Datum[],
): Work<{ nearest: Solution; share: number }> {
  const spaces = spacesOf(first.unknowns);
  const size = Math.sqrt(sumOf(yield* assembleLoad(spaces, massTimes(first.mass, exact, 2))));
  if (size === 0) throw inputFault('A mode cannot be zero everywhere.', exact[0].formula.place);
  const unit = exact.map(({ formula }) => new Datum(formulaOf('u / size', { u: formula, size })));
  const overlaps = yield* assembleLoad(spaces, massTimes(first.mass, unit, 1));
  const sum = new Float64Array(overlaps.length);
  for (const unknowns of shapes) {
    const vector = vectorOf(unknowns);
    addMultiple(sum, dot(overlaps, vector), vector);
  }
  const nearest = { ...first, equation: { ...first.equation, exact: unit }, unknowns: functionsOf(spaces, sum) };
  return { nearest, share: dot(overlaps, sum) };
}
