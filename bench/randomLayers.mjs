// Layers and cubic cells on 200 seeded geometries: whether all are valid, and how wide their angles get.

import { measureCells, runStudy } from '../dist/node/index.js';
import { count } from './measure.mjs';
import { randomWallStudy } from './randomWalls.mjs';

const SEEDS = 200;
const QUANTILES = { least: 0, median: 0.5, '90 %': 0.9, '99 %': 0.99, most: 1 };

const extreme = (mesh, measure, pick) => measureCells(mesh, measure).reduce((a, b) => pick(a, b));

function spread(label, values, digits) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share) => sorted[Math.round(share * (sorted.length - 1))].toFixed(digits);
  const parts = Object.entries(QUANTILES).map(([name, share]) => `${name} ${at(share)}`);
  console.log(`  ${label.padEnd(34)}${parts.join(', ')}`);
}

async function measure() {
  const results = [];
  for (let seed = 0; seed < SEEDS; seed++) {
    const study = randomWallStudy(seed);
    const reports = [];
    const { mesh, report } = await runStudy(study, { onFrame: (frame) => reports.push(frame.report) });
    const [angle, jacobian] = [extreme(mesh, 'largestAngle', Math.max), extreme(mesh, 'jacobianRatio', Math.min)];
    if (!(jacobian > 0)) console.log(`  ${study.title}: invalid`);
    results.push({ ...reports[0], ...report, angle, jacobian, kind: study.steps[0].cells });
  }
  const sum = (key) => results.reduce((total, result) => total + result[key], 0);
  const valid = results.filter(({ jacobian }) => jacobian > 0).length;
  console.log(
    `  ${valid} of ${SEEDS} valid; ${count(sum('cells'))} cells, ${sum('mended')} mended, ${sum('seconds').toFixed(0)} s`,
  );
  for (const kind of ['triangle', 'mixed']) {
    const angles = results.flatMap((result) => (result.kind === kind ? [result.angle] : []));
    spread(`largest angle, ${angles.length} ${kind} meshes`, angles, 1);
  }
  spread(
    'least Jacobian ratio',
    results.map((result) => result.jacobian),
    3,
  );
  spread(
    'cells in pockets, %',
    results.map((result) => 100 * result.pocketShare),
    2,
  );
  if (valid < SEEDS) process.exitCode = 1;
  return [];
}

export const randomLayerCases = {
  'layers-random': { title: 'stars, gears, slots and bodies that nearly touch', slow: true, measure },
};
