import type { Point } from '../../../kernel/math/plane.ts';

export interface Pointer {
  /** In the study. */
  readonly point: Point;
  readonly pixel: Point;
  /** The length in the study of one pixel. */
  readonly pixelLength: number;
  /** In pixels: how near counts as touching. A finger gets more than a mouse. */
  readonly reach: number;
  readonly shift: boolean;
  readonly alt?: boolean;
  /** Ctrl, or ⌘ on a Mac. It suspends snapping. */
  readonly mod?: boolean;
  /** Set on the press and the release of a double click's or a double tap's second half. */
  readonly double?: boolean;
}
