import type { Place } from '../base/fault.ts';

/** A scalar function of position: a size, a source, a boundary value. */
export interface Formula {
  /** The value, where it does not depend on position. */
  readonly constant: number | undefined;
  /** The value at one point. Many points are several times faster through `over`. */
  at(x: number, y: number): number;
  /** Writes the values at the first `count` points into `values`. */
  over(count: number, x: Float64Array, y: Float64Array, values: Float64Array): void;
  /** As `over`, with the exact partial derivatives, at little more than the cost of the values. */
  overWithGradient(
    count: number,
    x: Float64Array,
    y: Float64Array,
    values: Float64Array,
    byX: Float64Array,
    byY: Float64Array,
  ): void;
  /** The place to blame when a value cannot be used. */
  readonly place: Place;
}
