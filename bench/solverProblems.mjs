// Writes the arrays of a problem for `solvers.mjs` to a folder, with its exact answer.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gridLines, taylorHood } from '../src/kernel/linear/flows.testkit.ts';
import { multiply, randomVector } from '../src/kernel/linear/matrices.testkit.ts';
import { string, times } from '../src/kernel/linear/spectra.testkit.ts';

function flow(cells) {
  const { matrix, positions } = taylorHood({
    xs: gridLines(cells),
    ys: gridLines(cells, 100),
    viscosity: 1e-3,
    wind: 1,
  });
  const exact = randomVector(matrix.size, 1);
  const other = new Float64Array(matrix.size);
  multiply(matrix, exact, other);
  return { matrix, points: positions.points, other, exact };
}

function membrane(cells) {
  const side = string(cells, 1, 'fixed');
  const { stiffness, mass, exact } = times(side, side);
  const points = new Float64Array(2 * mass.size);
  for (let node = 0; node < mass.size; node++)
    points.set([node % (cells - 1), Math.floor(node / (cells - 1))], 2 * node);
  return { matrix: stiffness, points, other: mass.values, exact: Float64Array.from(exact).toSorted() };
}

const [folder, kind, cells] = process.argv.slice(2);
const { matrix, ...vectors } = { flow, membrane }[kind](Number(cells));
const { rowStart, columns, values } = matrix;
for (const [name, array] of Object.entries({ rowStart, columns, values, ...vectors }))
  writeFileSync(join(folder, name), array);
