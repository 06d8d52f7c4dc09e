// Schäfer and Turek's steady flow past a cylinder: Taylor–Hood elements and Newton's method, on one and the same mesh.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { count, runFreeFem, runOurs } from './measure.mjs';

export const CYLINDER = {
  geometry: [
    { name: 'channel', type: 'rectangle', from: [0, 0], to: [2.2, 0.41] },
    { name: 'cylinder', type: 'circle', center: [0.2, 0.2], radius: 0.05, mode: 'subtract' },
  ],
  physics: {
    type: 'flow',
    viscosity: 0.001,
    conditions: [
      { on: 'channel.left', velocity: ['1.2 * y * (0.41 - y) / 0.41^2', 0] },
      { on: ['channel.top', 'channel.bottom', 'cylinder'], velocity: [0, 0] },
    ],
  },
};

const MESHED = { version: 1, geometry: CYLINDER.geometry, steps: [{ type: 'mesh', size: 0.01, curvatureAngle: 2 }] };
const STUDY = {
  ...MESHED,
  ...CYLINDER,
  steps: [...MESHED.steps, { type: 'solve' }],
  outputs: { drag: { force: 'cylinder', component: 0 } },
};

/** The driver's labels. The walls have 0. */
const LABELS = { 'channel.left': 1, 'channel.right': 2, cylinder: 3 };

/** In FreeFEM's own format. */
function meshText({ points, blocks, groups }) {
  const [triangles, lines] = ['triangle', 'line'].map((shape) => blocks.find((block) => block.shape === shape));
  const labelOf = (edge) =>
    LABELS[groups.find((group) => group.name in LABELS && group.entities.includes(edge))?.name] ?? 0;
  const rows = ({ nodes, nodesPerCell, entities }, label) =>
    Array.from(entities, (entity, cell) => [
      ...nodes.slice(nodesPerCell * cell, nodesPerCell * (cell + 1)).map((node) => node + 1),
      label(entity),
    ]);
  const vertices = Array.from({ length: points.length / 2 }, (_, node) => [points[2 * node], points[2 * node + 1], 0]);
  const counts = [vertices.length, triangles.entities.length, lines.entities.length];
  return [counts, ...vertices, ...rows(triangles, () => 0), ...rows(lines, labelOf)]
    .map((row) => `${row.join(' ')}\n`)
    .join('');
}

const describe = (unknowns, drag) =>
  `${count(unknowns)} unknowns, drag coefficient ${(500 * drag).toFixed(5)} of 5.57954`;

export const flowCases = {
  cylinder: {
    title: 'steady flow past a cylinder, beside FreeFEM with UMFPACK on the same mesh',
    async measure(folder) {
      const { runStudy } = await import('../dist/node/index.js');
      const path = join(folder, 'cylinder.msh');
      writeFileSync(path, meshText((await runStudy(MESHED)).mesh));
      const ours = runOurs(STUDY);
      const detail = describe(ours.report.dofs, ours.report.outputs.drag);
      return [{ ...ours, detail }, runFreeFem('cylinder.edp', { MESH: `"${path}"` }, describe)];
    },
  },
};
