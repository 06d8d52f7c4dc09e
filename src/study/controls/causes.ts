import type { Point } from '../../kernel/math/plane.ts';
import type { Cause } from '../../kernel/sizing/cause.ts';

/** What can set a size besides a control, in words. */
export const CAUSES: Record<Exclude<Cause['kind'], 'control'>, string> = {
  size: "the step's size",
  curvature: 'curvature',
  shortSide: 'a short side',
  gap: 'a narrow gap',
  wall: 'the wall spacing',
  minSize: 'the smallest size',
  match: 'a periodic side or a seam',
};

/** The size that a step asks for at a point, and what sets it. */
export interface SizeProbe {
  readonly point: Point;
  /** Whether the point lies in the domain or on its outline. Elsewhere the size has no use. */
  readonly inside: boolean;
  readonly size: number;
  readonly cause: Cause['kind'];
  /** Index into the step's controls, where one is the cause. */
  readonly control?: number;
  /** Whether the cause asks for a smaller size elsewhere, from which this one has grown. */
  readonly grown: boolean;
  /** The cause in words, such as `growth from the size in a disk (controls[2])`. */
  readonly text: string;
}
