import { inputFault } from '../../kernel/base/fault.ts';
import type { Edges } from '../../kernel/mesh/edges.ts';
import { NO_SIDE } from '../../kernel/mesh/incidence.ts';
import type { Patch } from './patches.ts';

/** The faces that stand on the edges of a plane mesh: the internal ones, then those of each patch. */
export interface UprightFaces {
  /** For each face, the side of its owner that it stands on. */
  readonly sides: Int32Array;
  /** For each internal face, the cell on its other side. */
  readonly neighbours: Int32Array;
}

/** In OpenFOAM's upper-triangular order: a face's owner is the lower of its cells, and faces rise by owner, then neighbour. */
export function uprightFaces({ sides, across, count: edges }: Edges, patches: readonly Patch[]): UprightFaces {
  const stands = new Int32Array(edges);
  const neighbours = new Int32Array(across.length - edges);
  for (let side = 0, count = 0; side < across.length; side++) {
    if (across[side] === NO_SIDE || across[side] < side) continue;
    const [first, neighbour] = [sides.firstOf(sides.cellOf(side)), sides.cellOf(across[side])];
    let at = count++;
    for (; at > 0 && stands[at - 1] >= first && neighbours[at - 1] > neighbour; at--) {
      neighbours[at] = neighbours[at - 1];
      stands[at] = stands[at - 1];
    }
    neighbours[at] = neighbour;
    stands[at] = side;
  }
  const [outer, patched] = [edges - neighbours.length, patches.flatMap((patch) => patch.sides)];
  if (patched.length !== outer)
    throw inputFault(`The mesh has ${outer} edges on its boundary, but ${patched.length} lines there.`);
  stands.set(patched, neighbours.length);
  return { sides: stands, neighbours };
}
