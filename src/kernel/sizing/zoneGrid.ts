import { boxAround, type Box } from '../math/plane.ts';
import type { Zone } from './zones.ts';

const MOST_ACROSS = 32;

/** Sorts zones into the squares of a grid, so that a point looks only at the few near it. The outer squares reach on without end. */
export class ZoneGrid {
  private readonly box: Box;
  private readonly across: number;
  /** For each square, in the given order. */
  private readonly squares: Zone[][];

  constructor(zones: readonly Zone[]) {
    this.box = boxAround(zones.flatMap(({ box }) => (box.every(Number.isFinite) ? box : [])));
    this.across = Math.min(MOST_ACROSS, Math.ceil(Math.sqrt(zones.length)) || 1);
    this.squares = Array.from({ length: this.across ** 2 }, () => []);
    for (const zone of zones) {
      const [left, bottom, right, top] = zone.box.map((value, i) => this.lineOf(value, i % 2));
      for (let row = bottom; row <= top; row++)
        for (let column = left; column <= right; column++) this.squares[row * this.across + column].push(zone);
    }
  }

  private lineOf(value: number, axis: number): number {
    const { box, across } = this;
    const line = Math.floor((across * (value - box[axis])) / (box[axis + 2] - box[axis]));
    return line > 0 ? Math.min(across - 1, line) : 0;
  }

  near(x: number, y: number): readonly Zone[] {
    return this.squares[this.across === 1 ? 0 : this.lineOf(y, 1) * this.across + this.lineOf(x, 0)];
  }
}
