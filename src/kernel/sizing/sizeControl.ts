import type { StudyPath } from '../base/fault.ts';
import type { Formula } from '../math/formula.ts';
import type { Point } from '../math/plane.ts';

/** As much of a formula as a size needs. */
export type SizeFormula = Pick<Formula, 'constant' | 'at' | 'place'>;

export function constantSize(size: number, place: Formula['place'] = {}): SizeFormula {
  return { constant: size, at: () => size, place };
}

/** The formula times a factor. A value that is not positive stays as it is, so that a fault can quote it. */
export function scaledSize(formula: SizeFormula, factor: number): SizeFormula {
  if (formula.constant !== undefined) return constantSize(factor * formula.constant, formula.place);
  if (factor === 1) return formula;
  const at = (x: number, y: number): number => {
    const size = formula.at(x, y);
    return size > 0 ? factor * size : size;
  };
  return { constant: undefined, at, place: formula.place };
}

export interface Named {
  readonly names: readonly string[];
  readonly path: StudyPath;
}

export interface DistanceControl {
  readonly type: 'distance';
  readonly on: Named;
  /** A constant. */
  readonly size: SizeFormula;
  /** How far the size holds. */
  readonly distance: number;
  readonly farSize?: number;
  readonly farDistance?: number;
}

/** A size all over some part of the plane. */
export type AreaControl = { readonly size: SizeFormula } & (
  | { readonly type: 'region'; readonly on: Named }
  | { readonly type: 'box'; readonly from: Point; readonly to: Point }
  | { readonly type: 'disk'; readonly center: Point; readonly radius: number }
  | { readonly type: 'ring'; readonly center: Point; readonly innerRadius: number; readonly outerRadius: number }
  | { readonly type: 'expression' }
);

/** Asks for a size somewhere, which fades with the distance from there. It only ever makes a mesh finer. */
export type SizeControl =
  | { readonly type?: 'side'; readonly on: Named; readonly size: SizeFormula }
  | { readonly type: 'point'; readonly at: Point; readonly size: SizeFormula }
  | DistanceControl
  | AreaControl;

/** The place in the study of a key beside a control's size. */
export function placeOfKey({ size }: SizeControl, key: string): { path?: StudyPath } {
  return { path: size.place.path?.with(-1, key) };
}
