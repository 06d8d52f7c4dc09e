import type { Place } from '../base/fault.ts';
import type { Datum } from '../fem/coefficient.ts';
import type { Model } from '../geometry/model.ts';
import type { MatchControl } from '../matching/controls.ts';
import type { Point } from '../math/plane.ts';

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
  readonly transfer?: Datum;
  readonly ambient?: Datum;
  readonly periodic?: Periodicity;
  /** For a condition at a point, where a flux is the strength of a point source. */
  readonly at?: Point;
  readonly place: Place;
}

/** −∇·(k∇u) = source, with all names resolved to entities of the model. */
export interface PoissonProblem {
  readonly model: Model;
  readonly order: number;
  /** For each face. */
  readonly coefficients: readonly Datum[];
  readonly sources: readonly Datum[];
  /** Of two that fix the same node, the later wins. */
  readonly conditions: readonly Condition[];
  /** For each model edge, the one of `conditions` that holds on it. */
  readonly sides: readonly (Condition | undefined)[];
  readonly exact?: Datum;
}
