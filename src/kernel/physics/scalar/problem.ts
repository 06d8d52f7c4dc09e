import type { Place } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import { mapShared } from '../../fem/byEntity.ts';
import { productOf, type Coefficient, type Datum } from '../../fem/coefficient.ts';
import { stiffnessOf, type Energy } from '../../fem/energy.ts';
import {
  LOAD,
  TAKEN,
  VALUES,
  type ByEntity,
  type Fixing,
  type Integral,
  type Product,
  type WeakForm,
} from '../../fem/form.ts';
import type { Model } from '../../geometry/model.ts';
import type { MatchControl } from '../../matching/controls.ts';
import type { Point } from '../../math/plane.ts';

/** u on the second of two matched sides is `sign` times u on the first, plus `jump`, and the flux goes on likewise. */
export interface Periodicity {
  readonly match: MatchControl;
  readonly sign: 1 | -1;
  readonly jump: number;
}

/**
 * Either u = value, or u is periodic, or k ∂u/∂n = flux + transfer · (ambient − u). On an interior edge the left side is a
 * sum over both sides.
 */
export interface Condition {
  readonly value?: Datum;
  readonly flux?: Datum;
  /** That of the exact solution is added to `flux`. */
  readonly hasExactFlux?: boolean;
  readonly transfer?: Datum;
  readonly ambient?: Datum;
  readonly periodic?: Periodicity;
  /** For a condition at a point, where a flux is the strength of a point source. */
  readonly at?: Point;
  readonly place: Place;
}

/** −∇·(K∇u) = source, and any further terms, with all names resolved to entities of the model. */
export interface ScalarProblem {
  readonly model: Model;
  readonly order: number;
  readonly energy: Energy;
  /** For each face. */
  readonly sources: ByEntity<Datum>;
  /** Of two that fix the same node, the later wins. */
  readonly conditions: readonly Condition[];
  /** For each model edge, the one of `conditions` that holds on it. */
  readonly sides: ByEntity<Condition>;
  readonly exact?: Datum;
  /** Terms of one equation alone, such as convection or magnets. These fixings come before the conditions'. */
  readonly matrix: readonly Integral[];
  readonly load: readonly Integral[];
  readonly fixings: readonly Fixing[];
  /** For every solution. */
  readonly remarks: readonly Remark[];
}

export function edgesRuledBy({ sides }: Pick<ScalarProblem, 'sides'>, condition: Condition): number[] {
  return sides.flatMap((ruling, edge) => (ruling === condition ? edge : []));
}

export function matchesOf({ sides }: ScalarProblem): MatchControl[] {
  return [...new Set(sides)].flatMap((condition) => condition?.periodic?.match ?? []);
}

/** ∫ K∇u·∇v + ∮ transfer u v = ∫ source v + ∮ (flux + transfer · ambient) v for all v, with the further terms. */
export function scalarForm(problem: ScalarProblem): WeakForm {
  const { order, energy, sources, conditions, sides } = problem;
  const onSides = (
    pick: (condition: Condition) => Coefficient | undefined,
    products: readonly Product[],
  ): Integral => ({
    over: 'lines',
    coefficients: mapShared(sides, (condition) => condition && pick(condition)),
    products,
  });
  const fixings = conditions.flatMap((condition): Fixing[] => {
    const { value: fixed, at, place } = condition;
    return fixed ? [{ unknown: 0, value: fixed, edges: edgesRuledBy(problem, condition), at, place }] : [];
  });
  // A term in u itself ties it to a level, as a transfer does.
  const reactions = problem.matrix.filter(({ products }) =>
    products.every(({ test, trial }) => test.derivative === TAKEN.value && trial?.derivative === TAKEN.value),
  );
  return {
    orders: [order],
    matrix: [...stiffnessOf(energy), onSides((c) => c.transfer, VALUES), ...problem.matrix],
    load: [
      { over: 'cells', coefficients: sources, products: LOAD },
      onSides((c) => c.flux, LOAD),
      onSides((c) => c.ambient && productOf(c.transfer!, c.ambient), LOAD),
      ...problem.load,
    ],
    fixings: [...problem.fixings, ...fixings],
    pointLoads: conditions.flatMap(({ at, flux, place }) =>
      at && flux ? { unknown: 0, amount: flux.at(...at), at, place } : [],
    ),
    floats: {
      unknown: 0,
      unless: [onSides((c) => c.transfer, LOAD), ...reactions.map((integral) => ({ ...integral, products: LOAD }))],
    },
    definite: true,
  };
}
