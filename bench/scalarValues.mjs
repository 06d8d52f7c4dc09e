// Prints the rows of docs/benchmarks.md for heat, modes and plates: each reference value, ours, and the unknowns that it took.

import { runStudy } from '../dist/node/index.js';
import { count } from './measure.mjs';

const block = (to) => [{ name: 'plate', type: 'rectangle', from: [0, 0], to }];
const DISK = [{ type: 'circle', radius: 1 }];
// prettier-ignore
const L_SHAPE = [{ type: 'polygon', points: [[0, 0], [1, 0], [1, 1], [-1, 1], [-1, -1], [0, -1]] }];
const MEMBRANE = { type: 'eigenmodes', count: 3, conditions: [{ on: '*', value: 0 }] };

/** With a bending stiffness and a load of 1. */
function plate(thickness, support) {
  return { type: 'plate', thickness, young: 10.92 / thickness ** 3, load: 1, conditions: [{ on: '*', support }] };
}

/** Navier's series for the middle of a simply supported Kirchhoff plate. */
function navier() {
  let sum = 0;
  for (let m = 1; m < 200; m += 2)
    for (let n = 1; n < 200; n += 2) sum += (-1) ** ((m + n) / 2 - 1) / (m * n * (m * m + n * n) ** 2);
  return (16 * sum) / Math.PI ** 6;
}

const COOLED = [
  { on: 'plate.bottom', value: 100 },
  { on: ['plate.right', 'plate.top'], transfer: 750, ambient: 0 },
];

// prettier-ignore
const CASES = [
  ['NAFEMS T4', 18.2538, block([0.6, 1]), { type: 'poisson', order: 2, coefficient: 52, conditions: COOLED }, { value: 'u', at: [0.6, 0.2] }],
  ['L-shape, first mode', 9.639723844, L_SHAPE, MEMBRANE, { eigenvalue: 1 }],
  ['L-shape, third mode', 2 * Math.PI ** 2, L_SHAPE, MEMBRANE, { eigenvalue: 3 }],
  ['Thin square plate', navier(), block([1, 1]), plate(1e-4, 'hard'), { value: 'w', at: [0.5, 0.5] }],
  ['Thick clamped disk', 1 / 64 + 0.2 ** 2 / 14, DISK, plate(0.2, 'clamped'), { value: 'w', at: [0, 0] }],
];

for (const [name, reference, geometry, physics, value] of CASES) {
  const steps = [{ type: 'mesh' }, { type: 'adapt', estimator: 'goal', tolerance: 1e-5 }];
  const { report } = await runStudy({ version: 1, geometry, physics, steps, outputs: { value } });
  const [ours, bar] = [report.outputs.value.toPrecision(7), report.outputErrors.value.toPrecision(1)];
  console.log(`  ${name.padEnd(22)}${reference.toPrecision(7)}, ours ${ours} ± ${bar}, ${count(report.dofs)} unknowns`);
}
