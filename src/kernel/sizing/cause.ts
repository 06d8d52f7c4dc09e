import type { StudyPath } from '../base/fault.ts';

/** What asks for a size: a control, by its index among the step's, or one of the mesher's own rules. */
export type Cause =
  | { readonly kind: 'control'; readonly control: number }
  | { readonly kind: 'size' | 'curvature' | 'shortSide' | 'gap' | 'wall' | 'minSize' | 'match' };

/**
 * The controls of hidden shapes are left out of a step's list, so only its path has a control's own index. One with a
 * path elsewhere is the match that a periodic condition or a pattern implies.
 */
export function causeAt(path: StudyPath = []): Cause {
  return path.at(-2) === 'controls' ? { kind: 'control', control: Number(path.at(-1)) } : { kind: 'match' };
}
