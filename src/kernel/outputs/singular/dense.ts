/** A small matrix, by rows. */
export type Dense = readonly (readonly number[])[];

export function matrixOf(rows: number, columns: number, entry: (i: number, j: number) => number): number[][] {
  return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
}

export const identity = (size: number): Dense => matrixOf(size, size, (i, j) => Number(i === j));

export const transpose = (a: Dense): Dense => a[0].map((_, j) => a.map((row) => row[j]));

/** `first` · a + `second` · b. */
export function combined(first: number, a: Dense, second: number, b: Dense): Dense {
  return a.map((row, i) => row.map((entry, j) => first * entry + second * b[i][j]));
}

export function product(a: Dense, b: Dense): Dense {
  return a.map((row) => b[0].map((_, j) => row.reduce((sum, entry, k) => sum + entry * b[k][j], 0)));
}

export const largestEntry = (a: Dense): number => Math.max(...a.flat().map(Math.abs));

/** a⁻¹ b, by Gauss and Jordan with the largest pivots. */
export function divided(a: Dense, b: Dense): Dense {
  const rows = a.map((row, i) => [...row, ...b[i]]);
  for (let k = 0; k < rows.length; k++) {
    const best = rows.reduce((top, row, i) => (i > k && Math.abs(row[k]) > Math.abs(rows[top][k]) ? i : top), k);
    const pivot = rows[best].map((entry) => entry / rows[best][k]);
    rows[best] = rows[k];
    for (const [i, row] of rows.entries()) rows[i] = i === k ? pivot : row.map((entry, j) => entry - row[k] * pivot[j]);
  }
  return rows.map((row) => row.slice(a.length));
}
