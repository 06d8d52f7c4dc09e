import type { Point } from '../../../kernel/math/plane.ts';
import type { Handle } from '../handles.ts';
import type { Outline } from '../outlines.ts';
import type { Pose } from '../pose.ts';

export interface Pointer {
  /** In the study. */
  readonly point: Point;
  readonly pixel: Point;
  /** The length in the study of one pixel. */
  readonly pixelLength: number;
  /** In pixels: how near counts as touching. A finger gets more than a mouse. */
  readonly reach: number;
  readonly shift: boolean;
}

/** What lies under the pointer. */
export interface Target {
  readonly outline?: Outline;
  readonly handle?: Handle;
  /** Whether it is the outline's turn handle. */
  readonly turns?: boolean;
  /** The names of the side there, the narrowest first. */
  readonly side?: readonly string[];
}

export type Gesture =
  /** The button is down, and it is not yet known whether this is a click or a drag. */
  | { readonly kind: 'pressed'; readonly from: Pointer; readonly target: Target }
  | { readonly kind: 'panning'; readonly last: Point }
  | { readonly kind: 'moving'; readonly from: Pointer; readonly pose: Pose }
  /** `swept` is in radians, and counts on past a half turn. */
  | { readonly kind: 'turning'; readonly pose: Pose; readonly last: Point; readonly swept: number }
  | { readonly kind: 'resizing'; readonly from: Pointer; readonly outline: Outline; readonly handle: Handle }
  | { readonly kind: 'spanning'; readonly from: Point }
  | { readonly kind: 'tracing'; readonly points: readonly Point[] };

/** Whether the gesture changes the study as it goes. */
export function isEditing(gesture: Gesture | undefined): boolean {
  return gesture?.kind === 'moving' || gesture?.kind === 'turning' || gesture?.kind === 'resizing';
}

/** A tool's state, and all that the overlay shows of it. `{}` is at rest. */
export interface ToolState {
  readonly gesture?: Gesture;
  readonly hover?: Target;
  /** The existing point that the pointer has snapped to. */
  readonly snap?: Point;
  /** The shape that letting go would add. */
  readonly preview?: Outline;
  /** Where a polygon's next point would go. */
  readonly next?: Point;
  /** The earlier points that `next` lines up with. */
  readonly guides?: readonly Point[];
  /** Dimensions, shown beside the pointer. */
  readonly readout?: string;
  /** The side whose condition is being set, the point clicked on it, and which of its names is meant, if not the first. */
  readonly editing?: { readonly names: readonly string[]; readonly point: Point; readonly scope?: number };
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
