/** Cells that lie in binary rows of one length. Places within a row are in bytes. */
export interface CellRows {
  readonly view: DataView;
  readonly littleEndian: boolean;
  /** Of each whole number: 4 or 8. */
  readonly width: number;
  readonly rowBytes: number;
  readonly nodesAt: number;
  /** Below zero where the rows have none. */
  readonly numberAt: number;
}

/** So many rows are taken at once: few enough to stay in the cache. */
export const ROWS_AT_ONCE = 4096;

/** Whether the high word of each of some eight-byte numbers is zero. */
function areShort(view: DataView, from: number, to: number): boolean {
  let high = 0;
  for (let at = from; at < to; at += 8) high |= view.getInt32(at, true);
  return high === 0;
}

/** Where the low four bytes of a number lie within it. */
export const lowWordOf = ({ width, littleEndian }: CellRows): number => (width === 8 && !littleEndian ? 4 : 0);

/**
 * Copies the nodes of some rows as indices, where nodes are numbered on by one from `firstNumber`. False where a row holds
 * anything else, and then what it has written means nothing.
 */
export function copyNodes(
  rows: CellRows,
  start: number,
  count: number,
  taken: Int32Array,
  firstNumber: number,
  nodeCount: number,
  into: Int32Array,
): boolean {
  const { view, littleEndian, width, rowBytes, nodesAt } = rows;
  const low = lowWordOf(rows);
  if (width === 8 && !areShort(view, start + 4 - low, start + count * rowBytes)) return false;
  const shift = -firstNumber | 0;
  let strays = 0;
  for (let i = 0; i < taken.length; i++) {
    let at = start + nodesAt + low + width * taken[i];
    for (let slot = i; slot < into.length; slot += taken.length, at += rowBytes) {
      const index = (view.getInt32(at, littleEndian) + shift) | 0;
      strays |= index | (nodeCount - 1 - index);
      into[slot] = index;
    }
  }
  return strays >= 0;
}

export function copyNumbers(rows: CellRows, start: number, firstNumber: number, into: Float64Array): void {
  const { view, littleEndian, rowBytes, numberAt } = rows;
  const first = start + numberAt + lowWordOf(rows);
  if (numberAt < 0) for (let cell = 0; cell < into.length; cell++) into[cell] = firstNumber + cell;
  else
    for (let cell = 0; cell < into.length; cell++) into[cell] = view.getUint32(first + cell * rowBytes, littleEndian);
}

/** How many rows have the same four bytes at a place as the first. */
export function alikeRows({ view, rowBytes }: CellRows, at: number, most: number): number {
  const first = view.getInt32(at, true);
  let count = 1;
  while (count < most && view.getInt32(at + count * rowBytes, true) === first) count++;
  return count;
}
