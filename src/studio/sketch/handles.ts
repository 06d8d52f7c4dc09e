import type { Point } from '../../kernel/math/plane.ts';
import type { Change } from './dimensions.ts';

/** Where a handle is dragged to, in the shape's own coordinates, before its placement. */
export interface Pull {
  readonly to: Point;
  /** What numbers are rounded to. */
  readonly step: number;
  readonly shift: boolean;
}

/** A grip on the selected shape. */
export interface Handle {
  readonly name: string;
  /** A `corner` or a `point` can be chosen, `inner` points steer a curve, and a `middle` becomes a new point. */
  readonly kind: 'size' | 'scale' | 'edge' | 'corner' | 'point' | 'inner' | 'middle' | 'cut';
  /** In the shape's own coordinates. */
  readonly at: Point;
  /** The direction in which it resizes, for the cursor. A free point has none. */
  readonly way?: Point;
  /** A line that shows what it belongs to. */
  readonly tie?: readonly Point[];
  /** None where the shape would be left without area. */
  changes(pull: Pull): Change[];
}
