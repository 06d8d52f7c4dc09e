import type { Point } from '../../../kernel/math/plane.ts';
import type { Outline } from '../outlines.ts';
import type { Snap } from '../snapping.ts';
import type { SelectGesture, SelectState } from './gestures.ts';
import type { Pointer } from './pointer.ts';

export type { Pointer };

type WrittenPoint = readonly [x: number | string, y: number | string];

/** A point that was clicked or typed. What was typed as an expression is written as one. */
export interface Placed {
  readonly at: Point;
  readonly written: WrittenPoint;
}

/** What leads to the next point: `arc` goes on from the last side, and `through` passes a point on its way. */
export type Pen = 'line' | 'arc' | 'through' | 'spline';

/** A point of a line that is being drawn, and what led to it. */
export interface Mark extends Placed {
  readonly by: Pen;
  readonly through?: WrittenPoint;
}

export interface Tracing {
  readonly kind: 'tracing';
  readonly marks: readonly Mark[];
  readonly drawn?: Outline;
  /** The press that placed the first mark has not ended. */
  readonly isBegun?: boolean;
}

export type Gesture = SelectGesture | Tracing | { readonly kind: 'spanning'; readonly from: Placed };

/** A tool's state, and all that the overlay shows of it. `{}` is at rest. */
export interface ToolState extends SelectState {
  readonly gesture?: Gesture;
  /** What the pointer has snapped to. */
  readonly snap?: Snap;
  /** The shape that letting go would add. */
  readonly preview?: Outline;
  /** Where the next point would go. */
  readonly next?: Point;
  /** Dimensions, shown beside the pointer. */
  readonly readout?: string;
  /** The tool has done its job, and hands back to the select tool. */
  readonly done?: boolean;
}

/** A small state machine. An event that it has no transition for leaves its state as it is. */
export interface Machine {
  hint?(state: ToolState): string | undefined;
  press?(state: ToolState, pointer: Pointer): ToolState;
  move?(state: ToolState, pointer: Pointer): ToolState;
  release?(state: ToolState, pointer: Pointer): ToolState;
  /** Enter. */
  confirm?(state: ToolState): ToolState;
  /** Backspace. */
  back?(state: ToolState): ToolState;
  /** Ends a line without closing it. */
  leaveOpen?(state: ToolState): ToolState;
  /** A typed point or length. Throws the fault of a text that gives none. */
  enter?(state: ToolState, text: string): ToolState;
}

export interface Tool extends Machine {
  readonly label: string;
  readonly key: string;
}

/** In pixels: a press that strays less is still a click. */
export const DRAG_THRESHOLD = 4;
