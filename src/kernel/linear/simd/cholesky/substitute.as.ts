// Triangular solves with a finished factor, in place on `vector`, which is in the order of elimination.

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
} from './front.as';

/** The four numbers of the vector that belong to the rows of a strip. */
export const LANES = memory.data(32, 32);

/** Solves with the factor, through `count` fronts from `front` on. */
export function substituteForward(front: Front, count: usize, vector: usize): void {
  for (; count > 0; count--, front = following(front)) {
    forwardThroughPivots(front);
    for (let top: usize = 0; top < front.borderCount; top += 4) {
      multiplyStrip(rectangleStrip(front, top >> 2), front.vector, front.pivotCount);
      for (let lane: usize = 0; lane < min(4, front.borderCount - top); lane++) {
        const unknown = vector + indexAt(front.border, top + lane) * 8;
        store<f64>(unknown, load<f64>(unknown) - load<f64>(LANES + lane * 8));
      }
    }
  }
}

/** Solves with the transposed factor, through `count` fronts from `front` back. */
export function substituteBackward(front: Front, count: usize, vector: usize): void {
  for (; count > 0; count--, front = preceding(front)) {
    for (let strip = stripsFor(front.borderCount); strip-- > 0;) {
      for (let lane: usize = 0; lane < 4; lane++) {
        const row = strip * 4 + lane;
        store<f64>(LANES + lane * 8, row < front.borderCount ? load<f64>(vector + indexAt(front.border, row) * 8) : 0);
      }
      subtractTransposedStrip(rectangleStrip(front, strip), front.vector, front.pivotCount);
    }
    backwardThroughPivots(front);
  }
}

function forwardThroughPivots(front: Front): void {
  for (let top: usize = 0; top < front.pivotCount; top += 4) {
    const strip = triangleStrip(front.triangle, top >> 2);
    const unknowns = front.vector + top * 8;
    multiplyStrip(strip, front.vector, top);
    for (let lane: usize = 0; lane < min(4, front.pivotCount - top); lane++) {
      const row = strip + top * COLUMN + lane * 8;
      let value = load<f64>(unknowns + lane * 8) - load<f64>(LANES + lane * 8);
      for (let column: usize = 0; column < lane; column++) {
        value -= load<f64>(row + column * COLUMN) * load<f64>(unknowns + column * 8);
      }
      store<f64>(unknowns + lane * 8, value * load<f64>(row + lane * COLUMN));
    }
  }
}

function backwardThroughPivots(front: Front): void {
  for (let tile = stripsFor(front.pivotCount); tile-- > 0;) {
    const strip = triangleStrip(front.triangle, tile);
    const unknowns = front.vector + tile * COLUMN;
    const height = min(4, front.pivotCount - tile * 4);
    v128.store(LANES, f64x2.splat(0));
    v128.store(LANES, f64x2.splat(0), 16);
    for (let lane = height; lane-- > 0;) {
      const column = strip + tile * TILE + lane * COLUMN;
      let value = load<f64>(unknowns + lane * 8);
      for (let row = lane + 1; row < height; row++) value -= load<f64>(column + row * 8) * load<f64>(LANES + row * 8);
      value *= load<f64>(column + lane * 8);
      store<f64>(unknowns + lane * 8, value);
      store<f64>(LANES + lane * 8, value);
    }
    subtractTransposedStrip(strip, front.vector, tile * 4);
  }
}

/** LANES = strip · unknowns. */
export function multiplyStrip(strip: usize, unknowns: usize, width: usize): void {
  let upper = f64x2.splat(0);
  let lower = upper;
  for (const end = strip + width * COLUMN; strip != end; strip += COLUMN, unknowns += 8) {
    const factor = v128.load64_splat(unknowns);
    upper = f64x2.add(upper, f64x2.mul(v128.load(strip), factor));
    lower = f64x2.add(lower, f64x2.mul(v128.load(strip, 16), factor));
  }
  v128.store(LANES, upper);
  v128.store(LANES, lower, 16);
}

/** unknowns −= stripᵀ · LANES. It runs backward, as the whole sweep does, so that the processor can fetch ahead. */
export function subtractTransposedStrip(strip: usize, unknowns: usize, width: usize): void {
  const upper = f64x2(load<f64>(LANES), load<f64>(LANES, 8));
  const lower = f64x2(load<f64>(LANES, 16), load<f64>(LANES, 24));
  while (width-- > 0) {
    const column = strip + width * COLUMN;
    const pair = f64x2.add(f64x2.mul(v128.load(column), upper), f64x2.mul(v128.load(column, 16), lower));
    const unknown = unknowns + width * 8;
    store<f64>(unknown, load<f64>(unknown) - (f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1)));
  }
}
