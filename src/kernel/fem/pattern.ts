import type { Work } from '../base/work.ts';
import type { SparseMatrix } from '../linear/sparse.ts';
import { incidenceOf, type Incidence } from '../mesh/incidence.ts';
import type { CellDofs } from './space.ts';

const ROWS_PER_YIELD = 60_000;
const ASSEMBLING = { activity: 'assembling' };

/** Blocks as one, in which a shorter cell repeats its last unknown. */
function padded(blocks: readonly CellDofs[]): CellDofs {
  if (blocks.length === 1) return blocks[0];
  const perCell = Math.max(...blocks.map((block) => block.perCell));
  const indices = new Int32Array(
    perCell * blocks.reduce((sum, block) => sum + block.indices.length / block.perCell, 0),
  );
  let at = 0;
  for (const { perCell: own, indices: dofs } of blocks) {
    for (let first = 0; first < dofs.length; first += own)
      for (let i = 0; i < perCell; i++) indices[at++] = dofs[first + Math.min(i, own - 1)];
  }
  return { perCell, indices };
}

/** A matrix of zeros with an entry for every two unknowns that share a cell. */
export function* emptyMatrix(blocks: readonly CellDofs[], size: number): Work<SparseMatrix> {
  const dofs = padded(blocks);
  const incidence = incidenceOf(dofs.indices, size);
  const rowStart = new Int32Array(size + 1);
  const lastRow = new Int32Array(size).fill(-1);
  // Around an inner corner each cell shares about a third of its nodes with the next; a boundary adds a few.
  let columns = new Int32Array(Math.ceil(dofs.indices.length * (dofs.perCell - 2) + 2 * size));
  for (let row = 0; row < size;) {
    const end = Math.min(size, row + ROWS_PER_YIELD);
    row = fillRows(dofs, incidence, row, end, rowStart, columns, lastRow);
    if (row < end) {
      const larger = new Int32Array(2 * columns.length);
      larger.set(columns);
      columns = larger;
    } else if (row < size) yield ASSEMBLING;
  }
  return { size, rowStart, columns: columns.subarray(0, rowStart[size]), values: new Float64Array(rowStart[size]) };
}

/** Returns the first row that was not filled, which is `end` unless `columns` ran out of room. */
function fillRows(
  { indices, perCell }: CellDofs,
  { start, slots }: Incidence,
  first: number,
  end: number,
  rowStart: Int32Array,
  columns: Int32Array,
  lastRow: Int32Array,
): number {
  let count = rowStart[first];
  for (let row = first; row < end; row++) {
    if (count + perCell * (start[row + 1] - start[row]) > columns.length) return row;
    for (let i = start[row]; i < start[row + 1]; i++) {
      const cellStart = slots[i] - (slots[i] % perCell);
      for (let slot = cellStart; slot < cellStart + perCell; slot++) {
        const column = indices[slot];
        if (lastRow[column] === row) continue;
        lastRow[column] = row;
        columns[count++] = column;
      }
    }
    rowStart[row + 1] = count;
  }
  return end;
}
