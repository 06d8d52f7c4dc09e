import { NO_SIDE } from '../../mesh/incidence.ts';
import { SideNumbers } from '../../mesh/sides.ts';

/** How the sides of cells pass a flux on. The arrays have an entry for each side. */
export interface Links {
  /** The side that takes it up, which runs the other way. There is none on the boundary, or where the value is fixed. */
  readonly partners: Int32Array;
  /** −1 across an antiperiodic seam, else 1. */
  readonly signs: Int8Array;
  /** Whether any flux may pass, as where the value is fixed. */
  readonly isFree: Uint8Array;
}

/** The patches: the corners round each vertex, anticlockwise, as far as their cells are linked. */
export interface Fans {
  readonly count: number;
  /** Fan f has the corners from `starts[f]` up to `starts[f + 1]`, each as the side that leaves the vertex. */
  readonly starts: Int32Array;
  readonly corners: Int32Array;
}

export function fansOf({ partners }: Links, sides: SideNumbers): Fans {
  const corners = new Int32Array(partners.length);
  const starts = new Int32Array(partners.length + 1);
  const isTaken = new Uint8Array(partners.length);
  let count = 0;
  let end = 0;
  // Open fans come first, since each must start at its first side. A closed one can start anywhere.
  for (let pass = 0; pass < 2; pass++) {
    for (let first = 0; first < partners.length; first++) {
      if (isTaken[first] || (pass === 0 && partners[first] !== NO_SIDE)) continue;
      for (let side = first; side !== NO_SIDE && !isTaken[side]; side = partners[sides.previous(side)]) {
        isTaken[side] = 1;
        corners[end++] = side;
      }
      starts[++count] = end;
    }
  }
  return { count, starts, corners };
}
