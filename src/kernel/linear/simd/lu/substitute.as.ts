// Triangular solves with a finished factor.

import { COLUMN } from '../cholesky/front.as';
import { LANES, multiplyStrip, subtractTransposedStrip } from '../cholesky/substitute.as';
import { Factor, Front, frontAt, heightOf, stripOffset } from './state.as';

/** Solves with L in place on the right side, through `count` fronts from `front` on. */
export function substituteForward(factor: Factor, front: Front, count: i32): void {
  const rightSide = factor.rightSide;
  const local = factor.local;
  for (; count > 0; count--, front = frontAt(front, 1)) {
    const pivots = front.pivotCount;
    const candidates = front.candidateCount;
    const size = candidates + front.borderCount;
    for (let top = 0; top < size; top += 4) {
      const strip = front.lower + stripOffset(front, top >> 2);
      multiplyStrip(strip, changetype<usize>(local), min(top, pivots));
      for (let row = top, end = min(top + 4, size); row < end; row++) {
        const step = row < candidates ? front.rows[row] : front.border[row - candidates];
        const lane = (row - top) * 8;
        let value = rightSide[step] - load<f64>(LANES + lane);
        for (let column = top, stop = min(row, pivots); column < stop; column++) {
          value -= load<f64>(strip + column * COLUMN + lane) * local[column];
        }
        rightSide[step] = value;
        local[row] = value;
      }
    }
  }
}

/** Solves with U from the right side to the solution, through `count` fronts from `front` back. */
export function substituteBackward(factor: Factor, front: Front, count: i32): void {
  const solution = factor.solution;
  const local = factor.local;
  for (; count > 0; count--, front = frontAt(front, -1)) {
    const pivots = front.pivotCount;
    const candidates = front.candidateCount;
    const size = candidates + front.borderCount;
    for (let row = 0; row < pivots; row++) local[row] = factor.rightSide[front.rows[row]];
    for (let top = heightOf(front) - 4; top >= 0; top -= 4) {
      const strip = front.upper + stripOffset(front, top >> 2);
      for (let lane = 3; lane >= 0; lane--) {
        const column = top + lane;
        let value: f64 = 0;
        if (column < pivots) {
          const entries = strip + column * COLUMN;
          value = local[column];
          for (let later = lane + 1; later < 4; later++) {
            value -= load<f64>(entries + later * 8) * load<f64>(LANES + later * 8);
          }
          value *= load<f64>(entries + lane * 8);
          solution[front.columns[column]] = value;
        } else if (column < size) {
          value = solution[column < candidates ? front.columns[column] : front.border[column - candidates]];
        }
        store<f64>(LANES + lane * 8, value);
      }
      subtractTransposedStrip(strip, changetype<usize>(local), min(top, pivots));
    }
  }
}
