// Prints the table of docs/outputs.md: the unknowns with which marking by `goal` and by `zz` bring one output to 0.1 %.

import { readFileSync } from 'node:fs';
import { runStudy } from '../dist/node/index.js';
import { count } from './measure.mjs';

const TOLERANCE = 1e-3;
const slot = (k) => ({ name: `slot${k}`, type: 'rectangle', from: [1 + k, 0.4], to: [1.4 + k, 1.1], mode: 'subtract' });

const STUDIES = {
  'slope in a comb': {
    version: 1,
    geometry: [{ name: 'comb', type: 'rectangle', from: [0, 0], to: [7, 1] }, ...[0, 1, 2, 3, 4, 5].map(slot)],
    physics: { type: 'poisson', order: 2, source: 1, conditions: [{ on: '*', value: 0 }] },
    steps: [{ type: 'mesh', size: 0.5 }],
    outputs: { slope: { value: 'dudx', at: [0.8, 0.5] } },
  },
  'peak in a strap': JSON.parse(readFileSync(new URL('../public/examples/peak-stress.json', import.meta.url), 'utf8')),
};

async function historyOf(study, order, adapt) {
  const [output] = Object.keys(study.outputs);
  const steps = [study.steps[0], { type: 'adapt', output, maxDofs: 100_000, ...adapt }];
  const history = [];
  const onFrame = ({ report: { dofs, outputs, outputErrors, seconds } }) =>
    dofs && history.push({ dofs, seconds, value: outputs[output], bar: outputErrors[output] });
  await runStudy({ ...study, physics: { ...study.physics, order }, steps }, { onFrame });
  return history;
}

for (const [name, study] of Object.entries(STUDIES)) {
  const { value: reference } = (await historyOf(study, 3, { estimator: 'goal', tolerance: TOLERANCE / 50 })).at(-1);
  const ends = {};
  for (const estimator of ['goal', 'zz']) {
    const history = await historyOf(study, 2, { estimator, tolerance: TOLERANCE });
    const errors = history.map(({ value }) => Math.abs(value - reference));
    const within = history[errors.findLastIndex((error) => error > TOLERANCE * Math.abs(reference)) + 1];
    const { dofs, seconds } = (ends[estimator] = history.at(-1));
    const worst = Math.max(...history.map(({ bar }, k) => errors[k] / bar));
    console.log(
      `  ${name}, ${estimator.padEnd(4)}: stops at ${count(dofs)} unknowns after ${seconds.toFixed(1)} s; ` +
        `truly within 0.1 % from ${within ? count(within.dofs) : 'none'}; the error is at most ${worst.toFixed(2)} of its bar`,
    );
    if (worst > 1) process.exitCode = 1;
  }
  if (2 * ends.goal.dofs > ends.zz.dofs) process.exitCode = 1;
}
