import { inputFault, type Fault } from '../../kernel/base/fault.ts';
import type { PlainStroke } from '../../kernel/geometry/trim.ts';
import type { UnitSymbol } from './units.ts';

/** A curve of a drawing. Its `side` is its layer or its id. */
export interface Trace extends PlainStroke {
  /** Shared by the curves of an outline that the file itself closes. */
  readonly loop?: number;
}

/** An area that an SVG element fills. */
export interface Patch {
  /** Each is closed by a line where its ends are apart. */
  readonly subpaths: readonly (readonly Trace[])[];
  readonly rule: 'even-odd' | 'nonzero';
  /** None where it erases what lies under it. */
  readonly colour?: string;
}

export interface Layer {
  readonly name: string;
  readonly curves: number;
  /** Whether any of its curves was taken. */
  readonly isRead: boolean;
}

export interface DeclaredUnit {
  /** What a coordinate of 1 measures. */
  readonly nanometres: number;
  /** The unit in which the file speaks of its size, where the table has it. */
  readonly symbol?: UnitSymbol;
}

/** What a reader finds in a file, in the file's coordinates with y up. */
export interface Drawing {
  /** In any order and direction. */
  readonly traces: readonly Trace[];
  /** In the order of painting. */
  readonly patches: readonly Patch[];
  readonly layers: readonly Layer[];
  readonly unit?: DeclaredUnit;
  /** What was left out, and what was assumed. */
  readonly notes: readonly string[];
}

/** Takes only the layers that are named, if any are. */
export type DrawingReader = (bytes: Uint8Array, layers?: readonly string[]) => Drawing;

/** Marks a curve in an export that divides the domain, and bounds nothing. */
export const INNER_MARK = 'meshwright-inner';

/** Blocks and `use` multiply, so a small file can ask for any number. */
export const MOST_CURVES = 500_000;
export const DEEPEST_NESTING = 200;

export function tooManyCurves(): Fault {
  return inputFault(
    `The drawing comes to more than ${MOST_CURVES.toLocaleString('en-US')} items, with all their copies.`,
    {},
    'Export only the part that is to be meshed.',
  );
}
