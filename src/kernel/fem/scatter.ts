import type { SparseMatrix } from '../linear/sparse.ts';
import type { CellDofs } from './space.ts';

/** Adds cell matrices into a sparse matrix. */
export class Scatter {
  /** The cell's matrix by rows, each `stride` long. The last entry of a row stays zero. */
  readonly local: Float64Array;
  readonly stride: number;
  private readonly matrix: SparseMatrix;
  private readonly dofs: CellDofs;
  /** For each unknown, its position in the present cell, or that of the zero entry. */
  private readonly positions: Uint8Array;

  constructor(matrix: SparseMatrix, dofs: CellDofs) {
    this.matrix = matrix;
    this.dofs = dofs;
    this.stride = dofs.perCell + 1;
    this.local = new Float64Array(dofs.perCell * this.stride);
    this.positions = new Uint8Array(matrix.size).fill(dofs.perCell);
  }

  /** Moves `local` into the matrix. Adding to every entry of a row beats searching it, whose branches no processor can foresee. */
  flush(cell: number): void {
    const { local, stride, positions } = this;
    const { rowStart, columns, values } = this.matrix;
    const { perCell, indices } = this.dofs;
    const first = perCell * cell;
    for (let i = 0; i < perCell; i++) positions[indices[first + i]] = i;
    for (let i = 0, row = 0; i < perCell; i++, row += stride) {
      const dof = indices[first + i];
      for (let entry = rowStart[dof], end = rowStart[dof + 1]; entry < end; entry++) {
        values[entry] += local[row + positions[columns[entry]]];
      }
    }
    for (let i = 0; i < perCell; i++) positions[indices[first + i]] = perCell;
    for (let i = 0; i < local.length; i++) local[i] = 0;
  }
}
