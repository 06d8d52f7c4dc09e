import { inputFault, type Fault } from '../../kernel/base/fault.ts';
import { countText } from '../../kernel/base/wording.ts';
import type { PlainStroke } from '../../kernel/geometry/trim.ts';
import type { Box } from '../../kernel/math/plane.ts';
import type { Tell } from '../writer.ts';
import type { UnitSymbol } from './units.ts';

/** A curve of a drawing. Its `side` is its layer or its id. */
export interface Trace extends PlainStroke {
  /** Shared by the curves of an outline that the file itself closes. */
  readonly loop?: number;
}

/** Traces in order, each starting where the last one ended. */
export type Chain = readonly Trace[];

/** An area that an SVG element fills. */
export interface Patch {
  /** Each is closed by a line where its ends are apart. */
  readonly subpaths: readonly Chain[];
  readonly rule: 'even-odd' | 'nonzero';
  /** Whether it has the colour of the paper, and so takes away what lies under it. */
  readonly erases: boolean;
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
    `The drawing comes to more than ${countText(MOST_CURVES)} items, with all their copies.`,
    {},
    'Export only the part that is to be meshed.',
  );
}

/** The geometry of a model, ready to be written. The `side` of a trace is its name in an export. */
export interface Export {
  /** The boundary, which fills even-odd. */
  readonly loops: readonly Chain[];
  /** Borders between regions, embedded lines and cracks. */
  readonly inner: readonly Chain[];
  readonly box: Box;
  readonly units?: UnitSymbol;
}

export type DrawingWriter = (drawing: Export, tell: Tell) => string;

/** A curve that a format lacks is followed to this share of the geometry's size. */
export const FITTING = 1e-7;
