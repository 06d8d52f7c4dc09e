import { Ints, Reals } from '../../src/formats/reading/growing.ts';
import { paddedLength } from '../pictureShade.ts';
import type { Pieces, Skin, Vector } from './skin.ts';

/** What the pieces of one face or line have in common. */
export interface Owner {
  cell: number;
  number: number;
  value: number;
  flags: number;
}

export class PieceList {
  private readonly corners = new Ints();
  private readonly cells = new Ints();
  private readonly values = new Reals();
  private readonly numbers = new Reals();

  add(a: number, b: number, c: number, flags: number, owner: Owner): void {
    this.corners.push(a);
    this.corners.push(b);
    this.corners.push(c);
    this.corners.push(flags | owner.flags);
    this.cells.push(owner.cell);
    this.values.push(owner.value);
    this.numbers.push(owner.number);
  }

  done(): Pieces {
    const count = this.cells.length;
    const [corners, values] = [new Int32Array(4 * paddedLength(count)), new Float32Array(paddedLength(count))];
    corners.set(this.corners.values.subarray(0, 4 * count));
    values.set(this.values.values.subarray(0, count));
    return { count, corners, values, cells: this.cells.done(), numbers: this.numbers.done() };
  }
}

export class VertexList {
  /** Three for each vertex, from the skin's origin. */
  readonly positions = new Reals();
  private readonly values = new Reals();
  private readonly numbers = new Reals();

  /** Returns the new vertex. */
  add(x: number, y: number, z: number, value: number, number: number): number {
    this.positions.push(x);
    this.positions.push(y);
    this.positions.push(z);
    this.values.push(value);
    this.numbers.push(number);
    return this.values.length - 1;
  }

  done(origin: Vector): Pick<Skin, 'origin' | 'points' | 'nodeNumbers'> {
    const points = new Float32Array(4 * paddedLength(2 * this.values.length));
    for (let vertex = 0; vertex < this.values.length; vertex++) {
      for (let axis = 0; axis < 3; axis++) {
        const exact = this.positions.values[3 * vertex + axis];
        points[8 * vertex + axis] = exact;
        points[8 * vertex + 4 + axis] = exact - Math.fround(exact);
      }
      points[8 * vertex + 3] = this.values.values[vertex];
    }
    return { origin, points, nodeNumbers: this.numbers.done() };
  }
}
