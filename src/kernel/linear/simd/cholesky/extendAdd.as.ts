// Adds the updates of a front's children to the front.

import { COLUMN, Front, indexAt, rectangleStrip, triangleStrip } from './front.as';

/** The part that falls in the pivot columns, which must be added before they are eliminated. */
export function addToPivotColumns(front: Front): void {
  let child = front.firstChild;
  while (child) {
    addColumns(front, child, 0, rowsAmongPivots(front, child), false);
    child = child.nextSibling;
  }
}

/** The rest. Adding it after the elimination has written the front's own update saves clearing that first. */
export function addToUpdate(front: Front): void {
  let child = front.firstChild;
  while (child) {
    addColumns(front, child, rowsAmongPivots(front, child), child.borderCount, true);
    child = child.nextSibling;
  }
}

function rowsAmongPivots(front: Front, child: Front): usize {
  let count: usize = 0;
  while (count < child.borderCount && indexAt(child.rowInParent, count) < front.pivotCount) count++;
  return count;
}

/** The address that a row of the front would have in the front's column 0. */
function rowAddress(front: Front, row: usize, inUpdate: bool): usize {
  if (row < front.pivotCount) return triangleStrip(front.triangle, row >> 2) + (row & 3) * 8;
  row -= front.pivotCount;
  const strip = inUpdate
    ? triangleStrip(front.update, row >> 2) - front.pivotCount * COLUMN
    : rectangleStrip(front, row >> 2);
  return strip + (row & 3) * 8;
}

function accumulate(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

function addColumns(front: Front, child: Front, first: usize, end: usize, inUpdate: bool): void {
  const rows = child.rowInParent;
  const count = child.borderCount;
  for (let top = first & ~3; top < count; top += 4) {
    const strip = triangleStrip(child.update, top >> 2);
    let column = first;
    if (top + 4 <= count && top >= first) {
      const row0 = rowAddress(front, indexAt(rows, top), inUpdate);
      const row1 = rowAddress(front, indexAt(rows, top + 1), inUpdate);
      const row2 = rowAddress(front, indexAt(rows, top + 2), inUpdate);
      const row3 = rowAddress(front, indexAt(rows, top + 3), inUpdate);
      for (const stop = min(end, top); column < stop; column++) {
        const source = strip + column * COLUMN;
        const offset = indexAt(rows, column) * COLUMN;
        accumulate(row0 + offset, load<f64>(source));
        accumulate(row1 + offset, load<f64>(source, 8));
        accumulate(row2 + offset, load<f64>(source, 16));
        accumulate(row3 + offset, load<f64>(source, 24));
      }
      if (top >= end) continue;
      const offset0 = indexAt(rows, top) * COLUMN;
      const corner = strip + top * COLUMN;
      accumulate(row0 + offset0, load<f64>(corner));
      accumulate(row1 + offset0, load<f64>(corner, 8));
      accumulate(row2 + offset0, load<f64>(corner, 16));
      accumulate(row3 + offset0, load<f64>(corner, 24));
      if (top + 1 >= end) continue;
      const offset1 = indexAt(rows, top + 1) * COLUMN;
      accumulate(row1 + offset1, load<f64>(corner, 40));
      accumulate(row2 + offset1, load<f64>(corner, 48));
      accumulate(row3 + offset1, load<f64>(corner, 56));
      if (top + 2 >= end) continue;
      const offset2 = indexAt(rows, top + 2) * COLUMN;
      accumulate(row2 + offset2, load<f64>(corner, 80));
      accumulate(row3 + offset2, load<f64>(corner, 88));
      if (top + 3 < end) accumulate(row3 + indexAt(rows, top + 3) * COLUMN, load<f64>(corner, 120));
      continue;
    }
    // A strip with fewer than four rows to add.
    for (let row = max(top, first); row < min(top + 4, count); row++) {
      const target = rowAddress(front, indexAt(rows, row), inUpdate);
      const source = strip + (row & 3) * 8;
      for (let at = first, stop = min(end, row + 1); at < stop; at++) {
        accumulate(target + indexAt(rows, at) * COLUMN, load<f64>(source + at * COLUMN));
      }
    }
  }
}
