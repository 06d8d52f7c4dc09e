import type { Point } from '../../math/plane.ts';
import type { Piece } from './draft.ts';

/** Something small, as the draft stands now. It must be dropped, or passed over, before the next is looked for. */
export interface Feature {
  readonly pieces: readonly Piece[];
  readonly point: Point;
  /** Takes it out of the draft, or says why it cannot go, in words that follow "because". */
  drop(): string | undefined;
}

export const IN_THE_WAY = 'another outline is in the way';
