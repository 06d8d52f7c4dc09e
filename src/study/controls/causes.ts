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
