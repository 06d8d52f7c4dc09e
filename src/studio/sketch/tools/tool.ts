import type { Point } from '../../../kernel/math/plane.ts';
import type { Outline } from '../outlines.ts';
import type { Snap } from '../snapping.ts';
import type { SelectGesture, SelectState } from './gestures.ts';
import type { Pointer } from './pointer.ts';

export type { Pointer };

export type Gesture =
  | SelectGesture
  | { readonly kind: 'spanning'; readonly from: Point }
  | { readonly kind: 'tracing'; readonly points: readonly Point[] };

/** A tool's state, and all that the overlay shows of it. `{}` is at rest. */
export interface ToolState extends SelectState {
  readonly gesture?: Gesture;
  /** What the pointer has snapped to. */
  readonly snap?: Snap;
  /** The shape that letting go would add. */
  readonly preview?: Outline;
  /** Where a polygon's next point would go. */
  readonly next?: Point;
  /** The earlier points that `next` lines up with. */
  readonly guides?: readonly Point[];
  /** Dimensions, shown beside the pointer. */
  readonly readout?: string;
  /** The tool has done its job, and hands back to the select tool. */
  readonly done?: boolean;
}

/** A small state machine. An event that it has no transition for leaves its state as it is. */
export interface Tool {
  readonly label: string;
  readonly key: string;
  hint?(state: ToolState): string | undefined;
  press?(state: ToolState, pointer: Pointer): ToolState;
  move?(state: ToolState, pointer: Pointer): ToolState;
  release?(state: ToolState, pointer: Pointer): ToolState;
  /** Enter. */
  confirm?(state: ToolState): ToolState;
  /** Backspace. */
  back?(state: ToolState): ToolState;
}

/** In pixels: a press that strays less is still a click. */
export const DRAG_THRESHOLD = 4;
