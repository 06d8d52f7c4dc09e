import type { Place } from '../../base/fault.ts';
import type { Datum } from '../../fem/coefficient.ts';
import type { Model } from '../../geometry/model.ts';
import type { Point } from '../../math/plane.ts';

/** The index of the pressure among the unknown functions. The velocity's components come first. */
export const PRESSURE = 2;

export interface FlowCondition {
  /** Those on which no later condition has replaced it. */
  readonly edges: readonly number[];
  readonly at?: Point;
  /** Nothing for a component that is free. */
  readonly velocity: readonly (Datum | undefined)[];
  /** That no fluid crosses the edges, and no shear acts along them. */
  readonly slips?: boolean;
  readonly pressure?: Datum | 'exact';
  readonly place: Place;
}

/** u·∇u − ∇·(ν∇u) + ∇p = force and ∇·u = 0. */
export interface FlowProblem {
  readonly model: Model;
  /** Of the velocity. */
  readonly order: number;
  /** For each face. */
  readonly viscosities: readonly Datum[];
  readonly bodyForce?: readonly Datum[];
  readonly conditions: readonly FlowCondition[];
  /** The velocity, and perhaps the pressure. */
  readonly exact?: readonly Datum[];
}
