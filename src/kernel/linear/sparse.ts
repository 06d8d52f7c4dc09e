/** Where a square matrix has entries, by compressed rows. Both triangles and the diagonal are stored, each entry once. */
export interface SparsePattern {
  readonly size: number;
  readonly rowStart: Int32Array;
  /** In any order within a row. */
  readonly columns: Int32Array;
}

export interface SparseMatrix extends SparsePattern {
  readonly values: Float64Array;
}
