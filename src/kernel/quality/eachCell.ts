import { inStretches } from '../base/stretches.ts';
import type { Work } from '../base/work.ts';
import { cellBlocks, cellCount, type Mesh } from '../mesh/mesh.ts';
import { CellFrame } from './cellFrame.ts';

/** Is given the loaded cell, its number through all blocks, and its place in its own. */
type Visit = (frame: CellFrame, cell: number, index: number) => void;

function visitRange(frame: CellFrame, first: number, from: number, to: number, visit: Visit): void {
  for (let index = from; index < to; index++) {
    frame.load(index);
    visit(frame, first + index, index);
  }
}

/** Loads each of the cells proper in turn. */
export function* eachCell(activity: string, mesh: Mesh, visit: Visit): Work<void> {
  const total = cellCount(mesh);
  let first = 0;
  for (const block of cellBlocks(mesh)) {
    const frame = new CellFrame(mesh, block);
    const count = block.entities.length;
    const shares = [first / total, (first + count) / total] as const;
    yield* inStretches(activity, count, (from, to) => visitRange(frame, first, from, to, visit), shares);
    first += count;
  }
}
