import type { Edges } from './edges.ts';
import { NO_SIDE } from './incidence.ts';

/**
 * The side by which a pipe leaves the cell that it entered by `entry`, on its way to the rung from one corner to
 * another: that rung itself, or the diagonal of a cut quad. `NO_SIDE` where the cells do not lead there.
 */
export function exitToward({ sides, across }: Edges, entry: number, from: number, to: number): number {
  const rung = sides.fromTo(to, from);
  if (entry === NO_SIDE || rung === NO_SIDE || rung === entry) return NO_SIDE;
  const cell = sides.cellOf(rung);
  if (cell === sides.cellOf(entry)) return rung;
  for (let side = sides.next(entry); side !== entry; side = sides.next(side))
    if (across[side] !== NO_SIDE && sides.cellOf(across[side]) === cell) return side;
  return NO_SIDE;
}
