import type { Work } from '../base/work.ts';
import { NONE } from '../edit/triangulation.ts';
import { AngleNarrower } from '../improve/narrowAngles.ts';
import { collapseNeedles } from '../improve/needles.ts';
import type { Gap } from './gap.ts';
import type { Lineage } from './lineage.ts';
import { diagonalOf } from './quads.ts';

/** Triangles worked on between two yields: about 10 ms. */
const BATCH = 200;
/** Flips and moves get the first rounds of mending to themselves. */
const [FIRST_SPLITTING_ROUND, MOST_MENDING_ROUNDS] = [4, 16];

/** Removes needles, cuts each quad along its better diagonal, and narrows wide angles. Returns the triangles that are still wide. */
export function* mendSeams(gap: Gap, lineage: Lineage): Work<number[]> {
  const isNoSpoke = (a: number, b: number): boolean => lineage.parentOf(a) !== b && lineage.parentOf(b) !== a;
  lineage.bequeath(collapseNeedles(gap.mesh, isNoSpoke));
  yield { activity: 'narrowing angles' };
  const narrower = new AngleNarrower(gap.mesh, (point) => lineage.levelOf(point) === 1);
  for (const rungs of lineage.pipes) {
    for (let at = 0; at + 2 < rungs.length; at += 2) {
      const diagonal = diagonalOf(gap.editor, rungs, at);
      if (diagonal !== NONE) narrower.flip(diagonal);
    }
  }
  let waiting = narrower.wideTriangles();
  for (let round = 0; round < MOST_MENDING_ROUNDS && waiting.length > 0; round++) {
    const unsettled = new Set<number>();
    for (let first = 0; first < waiting.length; first += BATCH) {
      for (const triangle of narrower.narrow(waiting.slice(first, first + BATCH), round >= FIRST_SPLITTING_ROUND))
        unsettled.add(triangle);
      yield { activity: 'narrowing angles' };
    }
    waiting = [...unsettled];
  }
  return narrower.wideTriangles();
}
