import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import type { WrittenPhysics } from '../schema.ts';

/** An even source in a part whose boundary is held at zero: it is well posed on any shape, at any scale. */
export function firstPhysics(): WrittenPhysics & { type: 'poisson' } {
  return { type: 'poisson', order: 2, source: 1, conditions: [{ on: WHOLE_BOUNDARY, value: 0 }] };
}

/** The steps that follow the mesher when a shape is first drawn, and when an outline is dropped. */
export const FIRST_ADAPTS = {
  drawn: { type: 'adapt', tolerance: 0.005 },
  dropped: { type: 'adapt', tolerance: 0.01, maxDofs: 200_000 },
} as const;
