import type { StudyPath } from '../base/fault.ts';

/** What asks for a size: a control, by its index among the step's, or one of the mesher's own rules. */
export type Cause =
  | { readonly kind: 'control'; readonly control: number }
  | { readonly kind: 'size' | 'curvature' | 'shortSide' | 'gap' | 'wall' | 'minSize' };

/** The controls of hidden shapes are left out of a step's list, so only its path has a control's own index. */
export const causeAt = (path: StudyPath = []): Cause & { kind: 'control' } => ({
  kind: 'control',
  control: Number(path.at(-1)),
});
