import { inStretches } from '../base/stretches.ts';
import type { Work } from '../base/work.ts';
import { cellsInRole } from '../mesh/elements.ts';
import { cellBlocks, cellCount, type Mesh } from '../mesh/mesh.ts';
import { CellFrame } from './cellFrame.ts';

/** Is given the loaded cell, and its number through all blocks. */
type Visit = (frame: CellFrame, cell: number) => void;

function visitRange(frame: CellFrame, first: number, from: number, to: number, visit: Visit): void {
  for (let index = from; index < to; index++) {
    frame.load(index);
    visit(frame, first + index);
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

/** A value for each of the cells proper. A deck's interfaces, whose shape says nothing, get NaN. */
export function* mapCells(mesh: Mesh, measure: (frame: CellFrame, cell: number) => number): Work<Float64Array> {
  const values = new Float64Array(cellCount(mesh));
  const interfaces = cellsInRole(mesh, 'interface');
  yield* eachCell('measuring', mesh, (frame, cell) => {
    values[cell] = interfaces?.[cell] ? NaN : measure(frame, cell);
  });
  return values;
}

/** Loads cells in any order. A frame holds its cell until the next of its block is asked for. */
export function cellLoader(mesh: Mesh): (cell: number) => CellFrame {
  const frames = cellBlocks(mesh).map((block) => new CellFrame(mesh, block));
  return (cell) => {
    let block = 0;
    let index = cell;
    while (index >= frames[block].block.entities.length) index -= frames[block++].block.entities.length;
    frames[block].load(index);
    return frames[block];
  };
}

/** −1 for a plane mesh most of whose cells run clockwise, else 1. Its cells are judged by that convention. */
export function* senseOf(mesh: Mesh, abstains?: Uint8Array): Work<1 | -1> {
  let votes = 0;
  if (mesh.dimension === 2)
    yield* eachCell('measuring', mesh, (frame, cell) => (votes += abstains?.[cell] ? 0 : Math.sign(frame.content())));
  return votes < 0 ? -1 : 1;
}
