import type { Positions } from './dissect.ts';
import { assembled, range } from './matrices.testkit.ts';
import type { SparseMatrix } from './sparse.ts';

export interface Flow {
  /** The lines of a rectangular grid. */
  readonly xs: readonly number[];
  readonly ys: readonly number[];
  readonly viscosity?: number;
  /** The speed of a uniform wind along x. */
  readonly wind?: number;
  /** Without an outlet on the right, the pressure is known only up to a constant. */
  readonly isEnclosed?: boolean;
}

// Integrals over the unit interval of quadratic test functions, times quadratic or linear ones.
const scaled = (rows: number[][], by: number): number[][] => rows.map((row) => row.map((value) => value * by));
// prettier-ignore
const [MASS, STIFFNESS, TRANSPORT, VALUE, SLOPE] = [
  scaled([[4, 2, -1], [2, 16, 2], [-1, 2, 4]], 1 / 30),
  scaled([[7, -8, 1], [-8, 16, -8], [1, -8, 7]], 1 / 3),
  scaled([[-3, 4, -1], [-4, 0, 4], [1, -4, 3]], 1 / 6),
  scaled([[1, 0], [2, 2], [0, 1]], 1 / 6),
  scaled([[-5, -1], [4, -4], [1, 5]], 1 / 6),
];

/** From 0 to `length`, with the last cell `ratio` times as long as the first. */
export function gridLines(cells: number, ratio = 1, length = 1): number[] {
  const lines = [0];
  for (let cell = 0; cell < cells; cell++) lines.push(lines[cell] + ratio ** (cell / (cells - 1)));
  return lines.map((line) => (length * line) / lines[cells]);
}

/** The Oseen equations on Taylor–Hood quadrilaterals: u, then v, then p. A fixed velocity keeps only a diagonal one. */
export function taylorHood({ xs, ys, viscosity = 1, wind = 0, isEnclosed }: Flow): {
  matrix: SparseMatrix;
  positions: Positions;
} {
  const [width, height] = [2 * xs.length - 1, 2 * ys.length - 1];
  const nodes = width * height;
  const isFixed = (unknown: number): boolean => {
    const [i, j] = [unknown % width, Math.floor((unknown % nodes) / width)];
    return unknown < 2 * nodes && (i === 0 || j === 0 || j === height - 1 || (isEnclosed === true && i === width - 1));
  };
  const matrix = assembled(2 * nodes + xs.length * ys.length, (addAny) => {
    const add = (row: number, column: number, value: number): void => {
      if (!isFixed(row) && !isFixed(column)) addAny(row, column, value);
    };
    for (let unknown = 0; unknown < 2 * nodes; unknown++) if (isFixed(unknown)) addAny(unknown, unknown, 1);
    for (const [i, j] of pairs(xs.length - 1, ys.length - 1)) {
      const [dx, dy] = [xs[i + 1] - xs[i], ys[j + 1] - ys[j]];
      for (const [a, b] of pairs(3, 3)) {
        const test = (2 * j + b) * width + 2 * i + a;
        for (const [c, d] of pairs(3, 3)) {
          const trial = (2 * j + d) * width + 2 * i + c;
          const viscous = (STIFFNESS[a][c] * MASS[b][d] * dy) / dx + (MASS[a][c] * STIFFNESS[b][d] * dx) / dy;
          const value = viscosity * viscous + wind * TRANSPORT[a][c] * MASS[b][d] * dy;
          for (const row of [0, nodes])
            for (const column of [0, nodes]) add(test + row, trial + column, row === column ? value : 0);
        }
        for (const [c, d] of pairs(2, 2)) {
          const pressure = 2 * nodes + (j + d) * xs.length + i + c;
          for (const [axis, value] of [SLOPE[a][c] * VALUE[b][d] * dy, VALUE[a][c] * SLOPE[b][d] * dx].entries()) {
            add(axis * nodes + test, pressure, -value);
            add(pressure, axis * nodes + test, -value);
          }
        }
      }
    }
  });
  const velocities = pairs(width, height).flatMap(([i, j]) => [halfway(xs, i), halfway(ys, j)]);
  const pressures = pairs(xs.length, ys.length).flatMap(([i, j]) => [xs[i], ys[j]]);
  return {
    matrix,
    positions: { points: Float64Array.from([...velocities, ...velocities, ...pressures]), dimension: 2 },
  };
}

function pairs(across: number, up: number): [number, number][] {
  return range(0, across * up).map((at) => [at % across, Math.floor(at / across)]);
}

function halfway(lines: readonly number[], node: number): number {
  return (lines[node >> 1] + lines[(node + 1) >> 1]) / 2;
}
