// The dense partial Cholesky factorisation of one front.

import { addToPivotColumns, addToUpdate } from './extendAdd.as';
import { COLUMN, following, Front, rectangleStrip, stripsFor, TILE, triangleStrip } from './front.as';
import { divideTile, factoriseTile, negatedProduct } from './tile.as';

const CORRECTION = memory.data(128, 64);

/** Strips that are worked on together, so that each earlier strip is fetched from memory once for all of them. */
const STRIPS_PER_GROUP: usize = 8;

/** Factorises `count` whole fronts. Returns the address in the vector of a pivot that fails, or 0. */
export function factoriseFronts(front: Front, count: usize): usize {
  for (; count > 0; count--, front = following(front)) {
    addToPivotColumns(front);
    const failed = eliminateStrips(front, 0, stripsFor(front.pivotCount) + stripsFor(front.borderCount));
    if (failed) return failed;
    addToUpdate(front);
  }
  return 0;
}

/**
 * Finishes some strips of a front, counted through its pivots and then its border. All earlier strips must be finished.
 * Returns the address in the vector of a pivot that fails, or 0.
 */
export function eliminateStrips(front: Front, first: usize, end: usize): usize {
  const pivotStrips = stripsFor(front.pivotCount);
  for (let strip = first, stop = min(end, pivotStrips); strip < stop; strip += STRIPS_PER_GROUP) {
    const failed = eliminatePivotGroup(front, strip, min(strip + STRIPS_PER_GROUP, stop));
    if (failed) return failed;
  }
  for (let strip = max(first, pivotStrips); strip < end; strip += STRIPS_PER_GROUP) {
    eliminateBorderGroup(front, strip - pivotStrips, min(strip + STRIPS_PER_GROUP, end) - pivotStrips);
  }
  return 0;
}

function eliminatePivotGroup(front: Front, first: usize, end: usize): usize {
  for (let tile: usize = 0; tile < end; tile++) {
    const pivots = triangleStrip(front.triangle, tile);
    const diagonal = pivots + tile * TILE;
    if (tile >= first) {
      negatedProduct(pivots, pivots, tile * 4, CORRECTION);
      const failed = factoriseTile(
        diagonal,
        CORRECTION,
        front.vector + tile * COLUMN,
        min(4, front.pivotCount - tile * 4),
      );
      if (failed) return failed;
    }
    for (let strip = max(first, tile + 1); strip < end; strip++) {
      const rows = triangleStrip(front.triangle, strip);
      negatedProduct(rows, pivots, tile * 4, CORRECTION);
      divideTile(rows + tile * TILE, CORRECTION, diagonal, 4);
    }
  }
  return 0;
}

function eliminateBorderGroup(front: Front, first: usize, end: usize): void {
  const pivotCount = front.pivotCount;
  for (let tile: usize = 0; tile * 4 < pivotCount; tile++) {
    const pivots = triangleStrip(front.triangle, tile);
    for (let strip = first; strip < end; strip++) {
      const rows = rectangleStrip(front, strip);
      negatedProduct(rows, pivots, tile * 4, CORRECTION);
      divideTile(rows + tile * TILE, CORRECTION, pivots + tile * TILE, min(4, pivotCount - tile * 4));
    }
  }
  for (let tile: usize = 0; tile < end; tile++) {
    const columns = rectangleStrip(front, tile);
    for (let strip = max(first, tile); strip < end; strip++) {
      negatedProduct(
        rectangleStrip(front, strip),
        columns,
        pivotCount,
        triangleStrip(front.update, strip) + tile * TILE,
      );
    }
  }
}
