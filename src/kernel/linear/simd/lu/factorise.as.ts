// Takes the fronts through assembly, elimination and update, in steps short enough to pause between.

import { COLUMN } from '../cholesky/front.as';
import { negatedProduct } from '../cholesky/tile.as';
import { assembleFront } from './assemble.as';
import { addFour, eliminateStrip } from './pivot.as';
import { addressOf, columnOf, Factor, Front, frontAt, heightOf, stripOffset, updateHeightOf } from './state.as';

const PRODUCT = memory.data(128, 64);

/** Strips of U that are worked on together, so that each strip of L is fetched from memory once for all of them. */
const STRIPS_PER_GROUP = 4;
/** Moving one entry of a front costs about as much as this many multiplications. */
const ENTRY_WORK: f64 = 15;

/** Does about `budget` multiplications on the fronts before `end`. Returns the bytes of memory that it lacks, or 0. */
export function factoriseFronts(factor: Factor, end: Front, leastPivot: f64, budget: f64): f64 {
  while (budget > 0 && factor.front != end) {
    const front = factor.front;
    if (!factor.square) {
      const lacking = assembleFront(factor);
      if (lacking > 0) return lacking;
      factor.untriedEnd = front.candidateCount;
      factor.pivotsAtRetry = 0;
      factor.updateStrip = -1;
      budget -= ENTRY_WORK * heightOf(front) * heightOf(front);
    } else if (factor.updateStrip < 0) {
      const top = front.pivotCount;
      eliminateStrip(factor, leastPivot);
      if (front.pivotCount < top + 4) startUpdate(factor, front);
      budget -= 8 * (top + ENTRY_WORK) * (heightOf(front) - top);
    } else {
      updateGroup(factor, front);
      budget -= <f64>(4 * STRIPS_PER_GROUP) * front.pivotCount * updateHeightOf(front);
    }
  }
  return 0;
}

function startUpdate(factor: Factor, front: Front): void {
  factor.stackBytes += <usize>updateHeightOf(front) * updateHeightOf(front) * 8;
  front.updateDepth = factor.stackBytes;
  factor.updateStrip = front.pivotCount >> 2;
}

/** Writes the next columns of the Schur complement to the stack, and moves to the next front after the last. */
function updateGroup(factor: Factor, front: Front): void {
  const height = heightOf(front);
  const updateHeight = updateHeightOf(front);
  const top = height - updateHeight;
  const update = factor.end - front.updateDepth;
  const first = factor.updateStrip;
  const end = min(first + STRIPS_PER_GROUP, height >> 2);
  for (let row = top; row < height; row += 4) {
    const rows = front.lower + stripOffset(front, row >> 2);
    for (let strip = first; strip < end; strip++) {
      negatedProduct(rows, front.upper + stripOffset(front, strip), front.pivotCount, PRODUCT);
      let from = addressOf(columnOf(factor.square, height, 4 * strip), row);
      let to = addressOf(columnOf(update, updateHeight, 4 * strip - top), row - top);
      for (let lane = 0; lane < 4; lane++, from += height * 8, to += updateHeight * 8) {
        addFour(from, PRODUCT + lane * COLUMN, to);
      }
    }
  }
  factor.updateStrip = end;
  if (4 * end < height) return;
  factor.square = 0;
  factor.front = frontAt(front, 1);
}
