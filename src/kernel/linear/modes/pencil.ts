import type { Work } from '../../base/work.ts';
import { factoriseWithRoom, NotPositiveDefinite, solvingStretches, sweepBothWays } from '../cholesky.ts';
import { frontAddress } from '../simd/cholesky/layout.ts';
import { blockKernelOn, WIDTH } from '../simd/modes/kernel.ts';
import type { SparseMatrix, SparsePattern } from '../sparse.ts';
import type { Fronts } from '../symbolic.ts';

/** The stiffness K and the mass M on one pattern. */
export interface Pencil extends SparsePattern {
  readonly stiffness: Float64Array;
  readonly mass: Float64Array;
}

/** The factors of K − shift · M. That they exist proves the shift to be below every eigenvalue. */
export interface Inverse {
  readonly shift: number;
  /** Solves for a block in the order of elimination. Any unknowns beyond those of the matrix become zero. */
  solve(rightSides: Float64Array, out: Float64Array): Work<void>;
}

/** A shift that proves too high goes this many times as far down. */
const RETREAT = 8;
const MOST_RETREATS = 24;

export function pencilOf(stiffness: SparseMatrix, mass: SparseMatrix): Pencil {
  const { size } = stiffness;
  const isShared = stiffness.rowStart === mass.rowStart && stiffness.columns === mass.columns;
  const pattern = isShared ? stiffness : unionOf(stiffness, mass);
  const { rowStart, columns } = pattern;
  const [k, m] = [stiffness, mass].map((matrix) => (isShared ? matrix.values : valuesOn(pattern, matrix)));
  return { size, rowStart, columns, stiffness: k, mass: m };
}

function unionOf(a: SparsePattern, b: SparsePattern): SparsePattern {
  const { size } = a;
  const rowStart = new Int32Array(size + 1);
  const columns = new Int32Array(a.rowStart[size] + b.rowStart[size]);
  const lastRow = new Int32Array(size).fill(-1);
  let count = 0;
  for (let row = 0; row < size; row++) {
    for (let entry = a.rowStart[row]; entry < a.rowStart[row + 1]; entry++) {
      lastRow[a.columns[entry]] = row;
      columns[count++] = a.columns[entry];
    }
    for (let entry = b.rowStart[row]; entry < b.rowStart[row + 1]; entry++) {
      if (lastRow[b.columns[entry]] !== row) columns[count++] = b.columns[entry];
    }
    rowStart[row + 1] = count;
  }
  return { size, rowStart, columns: columns.subarray(0, count) };
}

function valuesOn({ size, rowStart, columns }: SparsePattern, matrix: SparseMatrix): Float64Array {
  const values = new Float64Array(rowStart[size]);
  const place = new Int32Array(size);
  for (let row = 0; row < size; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) place[columns[entry]] = entry;
    for (let entry = matrix.rowStart[row]; entry < matrix.rowStart[row + 1]; entry++) {
      values[place[matrix.columns[entry]]] = matrix.values[entry];
    }
  }
  return values;
}

/** Inverts at `shift` if that is below the spectrum, and otherwise `distance` below it, or as much further as it takes. */
export function* invertBelow(pencil: Pencil, fronts: Fronts, shift: number, distance: number): Work<Inverse> {
  for (let retreats = 0; ; retreats++) {
    try {
      return yield* invertAt(pencil, fronts, retreats === 0 ? shift : shift - distance * RETREAT ** (retreats - 1));
    } catch (error) {
      if (!(error instanceof NotPositiveDefinite) || retreats === MOST_RETREATS) throw error;
    }
  }
}

function* invertAt(pencil: Pencil, fronts: Fronts, shift: number): Work<Inverse> {
  const length = WIDTH * pencil.size;
  const { layout, memory } = yield* factoriseWithRoom(shifted(pencil, shift), fronts, 8 * length);
  const kernel = blockKernelOn(memory);
  const block = new Float64Array(memory.buffer, layout.bytes, length);
  const stretches = solvingStretches(layout.factor);
  return {
    shift,
    *solve(rightSides, out) {
      block.set(rightSides.subarray(0, length));
      yield* sweepBothWays(
        stretches,
        (first, count) => kernel.substituteForward(frontAddress(first), count, layout.vector, layout.bytes),
        (last, count) => kernel.substituteBackward(frontAddress(last), count, layout.vector, layout.bytes),
      );
      out.fill(0, length).set(block);
    },
  };
}

function shifted({ size, rowStart, columns, stiffness, mass }: Pencil, shift: number): SparseMatrix {
  if (shift === 0) return { size, rowStart, columns, values: stiffness };
  const values = new Float64Array(rowStart[size]);
  for (let entry = 0; entry < values.length; entry++) values[entry] = stiffness[entry] - shift * mass[entry];
  return { size, rowStart, columns, values };
}
