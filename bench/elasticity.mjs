// A square cantilever under its own weight: make the grid, assemble, and solve directly. Ours also recovers its stresses.

import { count, runFreeFem, runOurs } from './measure.mjs';

const CELLS = 200;

const STUDY = {
  version: 1,
  geometry: [{ name: 'block', type: 'rectangle', from: [0, 0], to: [1, 1] }],
  physics: {
    type: 'elasticity',
    model: 'plane-strain',
    gravity: [0, -1],
    conditions: [{ on: 'block.left', displacement: [0, 0] }],
  },
  steps: [
    { type: 'mesh', method: 'grid', size: 1 / CELLS },
    { type: 'solve', solver: 'direct' },
  ],
  outputs: { sag: { value: 'uy', at: [1, 0.5] } },
};

const describe = (unknowns, sag) => `${count(unknowns)} unknowns, ${sag.toPrecision(5)} at the free end`;

export const elasticityCases = {
  elasticity: {
    title: 'plane strain on quadratic triangles, beside FreeFEM with CHOLMOD',
    measure() {
      const ours = runOurs(STUDY);
      const detail = describe(ours.report.dofs, ours.report.outputs.sag);
      return [{ ...ours, detail }, runFreeFem('elasticity.edp', { CELLS }, describe)];
    },
  },
};
