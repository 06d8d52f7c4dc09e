// −Δu = 1 on the unit square: make the grid, assemble, and solve directly.

import { count, runFreeFem, runOurs } from './measure.mjs';

const CELLS = 1000;

const STUDY = {
  version: 1,
  geometry: [{ type: 'rectangle', from: [0, 0], to: [1, 1] }],
  physics: { type: 'poisson', source: 1, conditions: [{ on: '*', value: 0 }] },
  steps: [
    { type: 'mesh', method: 'grid', size: 1 / CELLS },
    { type: 'solve', solver: 'direct' },
  ],
  outputs: { centre: { value: 'u', at: [0.5, 0.5] } },
};

const describe = (unknowns, centre) => `${count(unknowns)} unknowns, ${centre.toPrecision(6)} at the centre`;

export const poissonCases = {
  poisson: {
    title: "Poisson's equation on a million nodes, beside FreeFEM with CHOLMOD",
    measure() {
      const ours = runOurs(STUDY);
      const detail = describe(ours.report.dofs, ours.report.outputs.centre);
      return [{ ...ours, detail }, runFreeFem('poisson.edp', { CELLS }, describe)];
    },
  },
};
