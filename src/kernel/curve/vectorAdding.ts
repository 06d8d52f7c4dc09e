import type { Work } from '../base/work.ts';
import { NO_SIDE } from '../mesh/incidence.ts';
import type { Layering } from '../mesh/layering.ts';
import { exitToward } from '../mesh/pipes.ts';
import { SOUND, type Bending } from './bending.ts';
import { CURVING } from '../mesh/raise.ts';

const RUNGS_PER_YIELD = 500;

/** Carries a bend through a cell, unless that leaves the cell poor and no better than it was. */
export function carryIfItHelps(bending: Bending, entry: number, exit: number): boolean {
  const cell = bending.edges.sides.cellOf(entry);
  bending.carry(entry, exit);
  if (bending.isAtLeast(SOUND, cell)) return true;
  const carried = bending.rate(cell);
  bending.setBend(exit, bending.noBend());
  if (!(carried > bending.rate(cell))) return false;
  bending.carry(entry, exit);
  return true;
}

/** Returns the number of rungs that it bent. */
function bendPipe(bending: Bending, { rungs, pipeStarts }: Layering, pipe: number, minLayers: number): number {
  const { edges } = bending;
  const [first, end] = [pipeStarts[pipe], pipeStarts[pipe + 1]];
  let entry = edges.sides.fromTo(rungs[2 * first], rungs[2 * first + 1]);
  if (entry === NO_SIDE || !bending.isBent[edges.ofSide[entry]]) return 0;
  let rung = first + 1;
  while (rung < end) {
    if (rung - first > minLayers && bending.isAtLeast(SOUND, edges.sides.cellOf(entry))) break;
    const exit = exitToward(edges, entry, rungs[2 * rung], rungs[2 * rung + 1]);
    if (exit === NO_SIDE || !bending.isFree(exit) || !carryIfItHelps(bending, entry, exit)) break;
    entry = edges.across[exit];
    if (edges.sides.starts[entry] === rungs[2 * rung] && edges.sides.endOf(entry) === rungs[2 * rung + 1]) rung++;
  }
  return rung - first;
}

/**
 * Liu's Vector-Adding: the bend of each wall edge is carried along its pipe, cell by cell, while the edges along the pipe
 * stay straight. It stops where the pipe ends, where it meets a line or another bend, and, beyond `minLayers`, at the
 * first cell that is sound without it.
 */
export function* addVectors(bending: Bending, layering: Layering, minLayers: number): Work<void> {
  for (let pipe = 0, sinceYield = 0; pipe + 1 < layering.pipeStarts.length; pipe++) {
    sinceYield += bendPipe(bending, layering, pipe, pipe < layering.wallPipes ? minLayers : 0);
    if (sinceYield < RUNGS_PER_YIELD) continue;
    sinceYield = 0;
    yield CURVING;
  }
}
