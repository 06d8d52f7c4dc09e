// Triangular solves with a Cholesky factor for the four right sides of a block, which reads the factor only once.

import {
  COLUMN,
  following,
  Front,
  indexAt,
  preceding,
  rectangleStrip,
  stripsFor,
  TILE,
  triangleStrip,
} from '../cholesky/front.as';
import { divideTile, negatedProduct } from '../cholesky/tile.as';
import { subtractTimesTile } from './blocks.as';

/** The part of the block that belongs to the rows of a strip. */
const ROWS = memory.data(128, 64);

/** Solves with the factor, through `count` fronts from `front` on. `vector` is where the factor keeps a single one. */
export function substituteForward(front: Front, count: usize, vector: usize, block: usize): void {
  for (; count > 0; count--, front = following(front)) {
    const pivots = block + 4 * (front.vector - vector);
    for (let top: usize = 0; top < front.pivotCount; top += 4) {
      const strip = triangleStrip(front.triangle, top >> 2);
      negatedProduct(pivots, strip, top, ROWS);
      divideTile(pivots + top * COLUMN, ROWS, strip + top * COLUMN, min(4, front.pivotCount - top));
    }
    for (let top: usize = 0; top < front.borderCount; top += 4) {
      negatedProduct(pivots, rectangleStrip(front, top >> 2), front.pivotCount, ROWS);
      for (let lane: usize = 0; lane < min(4, front.borderCount - top); lane++) {
        const to = block + indexAt(front.border, top + lane) * COLUMN;
        v128.store(to, f64x2.add(v128.load(to), v128.load(ROWS + lane * COLUMN)));
        v128.store(to, f64x2.add(v128.load(to, 16), v128.load(ROWS + lane * COLUMN, 16)), 16);
      }
    }
  }
}

/** Solves with the transposed factor, through `count` fronts from `front` back. */
export function substituteBackward(front: Front, count: usize, vector: usize, block: usize): void {
  for (; count > 0; count--, front = preceding(front)) {
    const pivots = block + 4 * (front.vector - vector);
    for (let top: usize = 0; top < front.borderCount; top += 4) {
      const height = min(4, front.borderCount - top);
      for (let lane: usize = 0; lane < height; lane++) {
        const from = block + indexAt(front.border, top + lane) * COLUMN;
        setRow(lane, v128.load(from), v128.load(from, 16));
      }
      clearRowsFrom(height);
      subtractTimesTile(rectangleStrip(front, top >> 2), ROWS, pivots, front.pivotCount);
    }
    for (let tile = stripsFor(front.pivotCount); tile-- > 0;) {
      const strip = triangleStrip(front.triangle, tile);
      solveTransposedTile(strip + tile * TILE, pivots + tile * TILE, min(4, front.pivotCount - tile * 4));
      subtractTimesTile(strip, ROWS, pivots, tile * 4);
    }
  }
}

/** Leaves the result in ROWS as well. */
function solveTransposedTile(diagonal: usize, unknowns: usize, height: usize): void {
  clearRowsFrom(height);
  for (let lane = height; lane-- > 0;) {
    const column = diagonal + lane * COLUMN;
    const at = unknowns + lane * COLUMN;
    let left = v128.load(at);
    let right = v128.load(at, 16);
    for (let row = lane + 1; row < height; row++) {
      const factor = v128.load64_splat(column + row * 8);
      left = f64x2.sub(left, f64x2.mul(v128.load(ROWS + row * COLUMN), factor));
      right = f64x2.sub(right, f64x2.mul(v128.load(ROWS + row * COLUMN, 16), factor));
    }
    const reciprocal = v128.load64_splat(column + lane * 8);
    left = f64x2.mul(left, reciprocal);
    right = f64x2.mul(right, reciprocal);
    setRow(lane, left, right);
    v128.store(at, left);
    v128.store(at, right, 16);
  }
}

function setRow(lane: usize, left: v128, right: v128): void {
  v128.store(ROWS + lane * COLUMN, left);
  v128.store(ROWS + lane * COLUMN, right, 16);
}

function clearRowsFrom(lane: usize): void {
  for (; lane < 4; lane++) setRow(lane, f64x2.splat(0), f64x2.splat(0));
}
