// Eigenproblems whose discrete spectra are known.

import type { Eigenproblem } from './lanczos.ts';
import { assembled, range } from './matrices.testkit.ts';
import type { SparseMatrix } from './sparse.ts';

export type Problem = Pick<Eigenproblem, 'stiffness' | 'mass'> & { readonly exact: readonly number[] };

/** Linear elements on a string of some length, whose discrete eigenvalues are known. */
export function string(cells: number, length: number, ends: 'fixed' | 'free'): Problem {
  const h = length / cells;
  const skipped = ends === 'fixed' ? 1 : 0;
  const size = cells + 1 - 2 * skipped;
  const matrix = (own: number, other: number): SparseMatrix =>
    assembled(size, (add) => {
      for (let cell = 0; cell < cells; cell++) {
        const nodes = [cell - skipped, cell + 1 - skipped].filter((node) => node >= 0 && node < size);
        for (const a of nodes) for (const b of nodes) add(a, b, a === b ? own : other);
      }
    });
  const exact = range(skipped, skipped + size).map((k) => {
    const angle = (k * Math.PI) / cells;
    return (12 * Math.sin(angle / 2) ** 2) / (h * h * (2 + Math.cos(angle)));
  });
  return { stiffness: matrix(1 / h, -1 / h), mass: matrix(h / 3, h / 6), exact };
}

function entriesOf({ size, rowStart, columns, values }: SparseMatrix): [number, number, number][] {
  return range(0, size).flatMap((row) =>
    range(rowStart[row], rowStart[row + 1]).map((at): [number, number, number] => [row, columns[at], values[at]]),
  );
}

function sumOfProducts(...terms: [SparseMatrix, SparseMatrix][]): SparseMatrix {
  const width = terms[0][1].size;
  return assembled(terms[0][0].size * width, (add) => {
    for (const [left, right] of terms) {
      const inner = entriesOf(right);
      for (const [i, j, a] of entriesOf(left)) for (const [k, l, b] of inner) add(i * width + k, j * width + l, a * b);
    }
  });
}

/** The tensor product, whose eigenvalues are all sums of those of its factors. */
export function times(a: Problem, b: Problem): Problem {
  return {
    stiffness: sumOfProducts([a.stiffness, b.mass], [a.mass, b.stiffness]),
    mass: sumOfProducts([a.mass, b.mass]),
    exact: a.exact.flatMap((first) => b.exact.map((second) => first + second)),
  };
}

export function diagonal(values: readonly number[], mass = 1): Problem {
  const matrix = (entries: readonly number[]): SparseMatrix =>
    assembled(entries.length, (add) => entries.forEach((value, i) => add(i, i, value * mass)));
  return { stiffness: matrix(values), mass: matrix(values.map(() => 1)), exact: values };
}
