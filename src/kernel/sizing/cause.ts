/** What asks for a size: a control, by its index among the step's, or one of the mesher's own rules. */
export type Cause =
  | { readonly kind: 'control'; readonly control: number }
  | { readonly kind: 'size' | 'curvature' | 'shortSide' | 'gap' | 'wall' | 'minSize' };
