import type { StudyPath } from '../base/fault.ts';
import type { Point } from '../math/plane.ts';

export interface NamedSides {
  readonly names: readonly string[];
  readonly path: StudyPath;
}

/** Divides each side into so many edges, whose lengths form a geometric series. */
export interface CountControl {
  readonly type: 'count';
  readonly on: NamedSides;
  readonly count: number;
  /** The longest edge over the shortest. */
  readonly bias: number;
  readonly toward: 'start' | 'end' | 'ends' | 'middle';
}

/** Gives two sides the same nodes. Without `rotate` and `translate`, the motion between them is found. */
export interface MatchControl {
  readonly type: 'match';
  readonly on: NamedSides;
  readonly with: NamedSides;
  /** In degrees. */
  readonly rotate?: number;
  readonly about?: Point;
  readonly translate?: Point;
  /** It stands for a periodic condition, whose faults are for the step that solves to raise. */
  readonly isImplied?: boolean;
}

/** Divides arcs of one circle into equal edges, which refinement keeps equal. */
export interface SlidingControl {
  readonly type: 'sliding';
  readonly on: NamedSides;
  readonly count: number;
}

/** Says where the nodes of some sides lie. */
export type DivisionControl = CountControl | MatchControl | SlidingControl;
