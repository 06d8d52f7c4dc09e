import type { Place } from '../base/fault.ts';

/** A scalar function of position: a size, a source, a boundary value. */
export interface Formula {
  /** The value, where it does not depend on position. */
  readonly constant: number | undefined;
  /** Where it is written as a polynomial in x and y, its degree. */
  readonly degree: number | undefined;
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
  /** The exact partial derivative. A choice is differentiated branch by branch. */
  derivative(by: 'x' | 'y'): Formula;
  /** The place to blame when a value cannot be used. */
  readonly place: Place;
}

/** Stands in a condition for whatever the exact solution gives there. */
export interface FromExact {
  readonly fromExact: true;
  readonly place: Place;
}

/** An expression of a solution's fields, of position and of the parameters, kept as text until the fields are known. */
export interface FieldExpression {
  readonly text: string;
  readonly place: Place;
  /** Throws a fault with the column for any other name. A field hides a parameter of the same name. */
  compile(fieldNames: readonly string[]): FieldFormula;
}

export interface FieldFormula {
  /** The fields that it reads, in the order in which `over` takes their values. */
  readonly fields: readonly string[];
  /** Whether it reads x or y. */
  readonly readsPosition: boolean;
  /** The one field that it is, where it is nothing more. */
  readonly plain: string | undefined;
  over(count: number, x: Float64Array, y: Float64Array, fields: readonly Float64Array[], values: Float64Array): void;
}
