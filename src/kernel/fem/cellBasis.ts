import { TAKEN, type Derivative, type Operand } from './operand.ts';
import type { Samples } from './samples.ts';

const ROWS = Object.keys(TAKEN).length;

/** The basis functions of some spaces, and those derivatives of them that are asked for, at the points of a cell. */
export class CellBasis {
  /** Point after point, with room to read a little past the last. */
  values: Float64Array;
  readonly perPoint: number;
  private readonly orders: Int32Array;
  /** For each of those, where its rows start, and the highest derivative that is asked of it. */
  private readonly starts: Int32Array;
  private readonly highest: Int32Array;
  private readonly unknowns: readonly { readonly order: number; readonly perCell: number }[];

  constructor(unknowns: CellBasis['unknowns'], operands: readonly Operand[]) {
    this.unknowns = unknowns;
    const orders = [...new Set(operands.map(({ unknown }) => unknowns[unknown].order))];
    const longest = Math.max(...unknowns.map(({ perCell }) => perCell));
    this.orders = Int32Array.from(orders);
    this.starts = this.orders.map((_, i) => i * ROWS * longest);
    this.highest = this.orders.map((order) =>
      Math.max(...operands.map(({ unknown, derivative }) => (unknowns[unknown].order === order ? derivative : 0))),
    );
    this.perPoint = orders.length * ROWS * longest;
    this.values = new Float64Array(2 * this.perPoint);
  }

  /** Where among a point's values an operand's functions start. */
  rowOf({ unknown, derivative }: Operand): number {
    const { order, perCell } = this.unknowns[unknown];
    return this.starts[this.orders.indexOf(order)] + derivative * perCell;
  }

  takeAll(samples: Samples, item: number): void {
    const { perPoint } = this;
    const { perItem } = samples;
    if (this.values.length <= perItem * perPoint) this.values = new Float64Array((perItem + 1) * perPoint);
    for (let q = 0; q < perItem; q++) this.moveTo(samples, item, q, q * perPoint);
  }

  /** Takes one point, as the first of `values` unless told where. */
  moveTo(samples: Samples, item: number, q: number, offset = 0): void {
    const { values: out, orders, starts, highest } = this;
    const { inverse } = samples;
    const at = 4 * (item * samples.perItem + q);
    for (let k = 0; k < orders.length; k++) {
      const { values, slopes, functionCount: count } = samples.pieces[item].table(orders[k]);
      const hasGradient = highest[k] > TAKEN.value;
      for (let entry = q * count, end = entry + count, i = offset + starts[k]; entry < end; entry++, i++) {
        out[i] = values[entry];
        if (!hasGradient) continue;
        out[count + i] = slopes[2 * entry] * inverse[at] + slopes[2 * entry + 1] * inverse[at + 2];
        out[2 * count + i] = slopes[2 * entry] * inverse[at + 1] + slopes[2 * entry + 1] * inverse[at + 3];
      }
      if (highest[k] > TAKEN.byY) this.addRareRows(samples, item, q, k, offset + starts[k], count);
    }
  }

  private addRareRows(samples: Samples, item: number, q: number, k: number, first: number, count: number): void {
    const { values: out } = this;
    const point = item * samples.perItem + q;
    for (let i = first; i < first + count; i++) out[TAKEN.overX * count + i] = out[i] / samples.x[point];
    if (this.highest[k] < TAKEN.byXX) return;
    const table = samples.pieces[item].secondTable(this.orders[k]);
    for (let derivative: number = TAKEN.byXX; derivative <= TAKEN.byYY; derivative++) {
      for (let i = first, at = 3 * q * count; i < first + count; i++, at += 3) {
        // prettier-ignore
        out[derivative * count + i] = samples.secondDerivativeAt(
          point, derivative as Derivative, table[at], table[at + 1], table[at + 2], out[count + i], out[2 * count + i],
        );
      }
    }
  }
}
