import { grouped } from '../base/grouped.ts';
import type { CellBasis } from './cellBasis.ts';
import type { Samples } from './samples.ts';
import type { Scatter } from './scatter.ts';

/** Some of one cell's unknowns, and the row of `CellBasis` that holds an operand of their functions. */
export interface Span {
  readonly start: number;
  readonly count: number;
  readonly row: number;
}

/** All products with the same operands, and their summed factor at each point of the batch. */
export interface Term {
  readonly test: Span;
  readonly trial: Span;
  readonly factors: Float64Array;
}

/** The terms between two unknown functions, in lots that share their test operand. */
interface Block {
  readonly test: Span;
  readonly trial: Span;
  readonly lots: readonly (readonly Term[])[];
}

/** Nine sums at a time stay in registers, and take a third as many loads as they would one by one. */
const TILE = 3;

/**
 * Works out a cell's matrix as products Bᵀ C. B has a row for each point and test operand, with that operand of the basis.
 * The same row of C is the sum of the trial operands that go with it, times their factors.
 */
export class CellMatrix {
  private readonly basis: CellBasis;
  private readonly blocks: readonly Block[];
  /** Where each row of B starts in the basis's values. */
  private starts = new Int32Array(0);
  private combined = new Float64Array(0);

  constructor(basis: CellBasis, terms: readonly Term[]) {
    this.basis = basis;
    this.blocks = grouped(terms, ({ test, trial }) => `${test.start} ${trial.start}`).map((own) => ({
      test: own[0].test,
      trial: own[0].trial,
      lots: grouped(own, ({ test }) => test.row),
    }));
  }

  addTo(scatter: Scatter, samples: Samples, item: number): void {
    const { blocks } = this;
    const { perItem } = samples;
    this.basis.takeAll(samples, item);
    for (let b = 0; b < blocks.length; b++) {
      const { test, trial, lots } = blocks[b];
      const rows = lots.length * perItem;
      if (this.starts.length < rows) this.starts = new Int32Array(rows);
      if (this.combined.length < rows * trial.count + TILE) this.combined = new Float64Array(rows * trial.count + TILE);
      for (let lot = 0; lot < lots.length; lot++) this.combine(lots[lot], lot * perItem, item * perItem, perItem);
      this.multiply(scatter, test, trial, rows);
    }
  }

  private combine(terms: readonly Term[], firstRow: number, firstPoint: number, perItem: number): void {
    const { starts, combined } = this;
    const { values, perPoint } = this.basis;
    for (let q = 0; q < perItem; q++) starts[firstRow + q] = q * perPoint + terms[0].test.row;
    for (let t = 0; t < terms.length; t++) {
      const { factors, trial } = terms[t];
      const { count, row } = trial;
      for (let q = 0, to = firstRow * count; q < perItem; q++) {
        const factor = factors[firstPoint + q];
        for (let from = q * perPoint + row, end = from + count; from < end; from++, to++)
          combined[to] = (t === 0 ? 0 : combined[to]) + factor * values[from];
      }
    }
  }

  /** A tile at the end of a block reads past it, and what comes of that is dropped. */
  private multiply({ local, stride }: Scatter, test: Span, trial: Span, rows: number): void {
    const { starts, combined } = this;
    const { values } = this.basis;
    const width = trial.count;
    for (let i = 0; i < test.count; i += TILE) {
      for (let j = 0; j < width; j += TILE) {
        // prettier-ignore
        let s00 = 0, s01 = 0, s02 = 0, s10 = 0, s11 = 0, s12 = 0, s20 = 0, s21 = 0, s22 = 0;
        // prettier-ignore
        for (let row = 0, at = j; row < rows; row++, at += width) {
          const from = starts[row] + i;
          const b0 = values[from], b1 = values[from + 1], b2 = values[from + 2];
          const c0 = combined[at], c1 = combined[at + 1], c2 = combined[at + 2];
          s00 += b0 * c0; s01 += b0 * c1; s02 += b0 * c2;
          s10 += b1 * c0; s11 += b1 * c1; s12 += b1 * c2;
          s20 += b2 * c0; s21 += b2 * c1; s22 += b2 * c2;
        }
        const corner = (test.start + i) * stride + trial.start + j;
        addThree(local, corner, width - j, s00, s01, s02);
        if (i + 1 < test.count) addThree(local, corner + stride, width - j, s10, s11, s12);
        if (i + 2 < test.count) addThree(local, corner + 2 * stride, width - j, s20, s21, s22);
      }
    }
  }
}

function addThree(sums: Float64Array, at: number, room: number, first: number, second: number, third: number): void {
  sums[at] += first;
  if (room > 1) sums[at + 1] += second;
  if (room > 2) sums[at + 2] += third;
}
