import type { Affine, Point } from '../../../kernel/math/plane.ts';
import type { Backdrop } from '../../../study/backdrop.ts';
import type { Frame } from '../../arranging/frame.ts';
import type { Load } from '../../arranging/load.ts';
import type { Handle } from '../handles.ts';
import type { Outline } from '../outlines.ts';
import type { Pointer } from './pointer.ts';

/** What lies under the pointer. */
export interface Target {
  readonly outline?: Outline;
  readonly handle?: Handle;
  /** Whether it is the turn handle of the selection. */
  readonly turns?: boolean;
  /** The frame that it lies in or on, and which of its corners it is, if any. */
  readonly frame?: Frame;
  readonly corner?: number;
  /** Whether the frame is the image's. */
  readonly isBackdrop?: boolean;
  /** Whether it is a shape that serves as the ground, such as a far field. */
  readonly pans?: boolean;
  /** The names of the side there, its marker's first, and its edge in the model. */
  readonly side?: readonly string[];
  readonly edge?: number;
  /** The corner or the point of the model there, where a condition could be put on it. */
  readonly point?: Point;
}

/** A drag that moves whole shapes. */
export type Carrying = {
  readonly from: Pointer;
  readonly load: Load;
  /** Set where only a picture follows the pointer, as of a copy or in a large drawing: where to, and the edit that letting go makes. */
  readonly pending?: { readonly map: Affine; readonly edit: () => string | undefined };
} & (
  | { readonly kind: 'moving'; readonly grips: readonly Point[] }
  /** `swept` is in radians, and counts on past a half turn. */
  | { readonly kind: 'turning'; readonly last: Point; readonly swept: number }
  | { readonly kind: 'scaling'; readonly corner: number }
);

export type SelectGesture =
  /** The button is down, and it is not yet known whether this is a click or a drag. */
  | { readonly kind: 'pressed'; readonly from: Pointer; readonly target: Target; readonly editing?: SideChoice }
  | { readonly kind: 'panning'; readonly last: Point }
  /** A marquee, which adds to the shapes that were `kept`. */
  | { readonly kind: 'enclosing'; readonly from: Point; readonly to: Point; readonly kept: readonly number[] }
  /** It gives points to an open form. */
  | { readonly kind: 'aiming' }
  | { readonly kind: 'measuring'; readonly from: Pointer; readonly start: Point }
  | { readonly kind: 'placing'; readonly from: Pointer; readonly backdrop: Backdrop; readonly target: Target }
  | Carrying
  | { readonly kind: 'resizing'; readonly from: Pointer; readonly outline: Outline; readonly handle: Handle };

const EDITING = new Set<string | undefined>(['moving', 'turning', 'scaling', 'resizing', 'placing']);

/** Whether the gesture changes the study as it goes. */
export function isEditing(gesture: { readonly kind: string } | undefined): boolean {
  return EDITING.has(gesture?.kind);
}

/** One side: by its name, or by a point on it where it shares its name with others. */
export type SidePick = string | Point;

/** The sides that were clicked, to be named or given a condition or a size. */
export interface SideChoice {
  readonly point: Point;
  readonly picks: readonly SidePick[];
  /** The names that cover the first of them. */
  readonly names: readonly string[];
  /** Set where one of those names is meant in place of the picks. */
  readonly name?: string;
  /** The point itself is meant, and no side. */
  readonly isPoint?: boolean;
}

/** What the tools that pick, rather than draw, keep in their state. */
export interface SelectState {
  readonly hover?: Target;
  readonly editing?: SideChoice;
  /** The ends of the last measurement. */
  readonly measured?: readonly [Point, Point];
}
