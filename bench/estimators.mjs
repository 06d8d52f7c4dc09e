// Every estimator on four problems whose error is known: the table of docs/estimators.md.

import { readFileSync } from 'node:fs';
import { runStudy } from '../dist/node/index.js';

const ESTIMATORS = [
  'zz',
  'averaging',
  'local-least-squares',
  'global-least-squares',
  'loubignac',
  'residual',
  'bubbles',
  'neumann',
  'equilibrated',
];

/** The cracked plate's exact a(u, u), to which quadratic solutions converge from below. */
const CRACKED_ENERGY = 1.46882;

const CRACKED_PLATE = {
  version: 1,
  // prettier-ignore
  geometry: [{ name: 'plate', type: 'polygon', points: [[0, 0], [0.5, 0], [1, 0], [1, 1], [0, 1]] }],
  physics: {
    type: 'elasticity',
    model: 'plane-strain',
    young: 1,
    poissonRatio: 0.3,
    conditions: [
      { on: 'plate.0', displacement: [null, 0] },
      { on: 'plate.4', displacement: [0, null] },
      { on: 'plate.3', traction: [0, 1] },
    ],
  },
  steps: [{ type: 'mesh', size: 0.35 }],
};

const example = (name) => JSON.parse(readFileSync(new URL(`../public/examples/${name}.json`, import.meta.url), 'utf8'));

const PROBLEMS = [
  { title: 'L-shape P1', study: example('l-shape'), order: 1, tolerance: 0.01 },
  { title: 'L-shape P2', study: example('l-shape'), order: 2, tolerance: 0.001 },
  { title: 'Kellogg P1', study: example('kellogg'), order: 1, tolerance: 0.05 },
  { title: 'wave front P1', study: example('wave-front'), order: 1, tolerance: 0.05 },
  { title: 'wave front P2', study: example('wave-front'), order: 2, tolerance: 0.01 },
  { title: 'cracked plate P2', study: CRACKED_PLATE, order: 2, tolerance: 0.01 },
];

/** The last report with its true error; undefined where the estimator is refused for the physics. */
async function adapted({ study, order, tolerance }, estimator) {
  const steps = [study.steps[0], { type: 'adapt', estimator, tolerance }];
  try {
    const { report } = await runStudy({ ...study, physics: { ...study.physics, order }, steps });
    return { error: Math.sqrt(CRACKED_ENERGY - report.energy), ...report };
  } catch (fault) {
    if (estimator === 'equilibrated' && study === CRACKED_PLATE) return undefined;
    throw fault;
  }
}

/** The CPU time of the quickest of three solves with their estimates, on 20,000 unknowns of order 2. */
async function secondsOf(estimator) {
  const { geometry } = PROBLEMS[0].study;
  const physics = { type: 'poisson', order: 2, source: 1, conditions: [{ on: '*', value: 0 }] };
  const steps = [
    { type: 'mesh', size: 0.0265 },
    { type: 'solve', estimator },
  ];
  let least = Infinity;
  for (let round = 0; round < 3; round++) {
    let meshed;
    await runStudy({ version: 1, geometry, physics, steps }, { onFrame: () => void (meshed ??= process.cpuUsage()) });
    const { user, system } = process.cpuUsage(meshed);
    least = Math.min(least, (user + system) / 1e6);
  }
  return least;
}

const print = (cells) => console.log(`| ${cells.join(' | ')} |`);
const header = ['estimator', ...PROBLEMS.map(({ title }) => title), 'unknowns × error', 'time'];
print(header);
print(header.map(() => '---'));
await secondsOf('zz');
for (const estimator of ESTIMATORS) {
  const reports = [];
  for (const problem of PROBLEMS) reports.push(await adapted(problem, estimator));
  const cracked = reports.at(-1);
  print([
    `\`${estimator}\``,
    ...reports.map((report) => (report ? (report.estimate / report.error).toFixed(2) : 'refused')),
    cracked ? ((cracked.dofs * cracked.error) / Math.sqrt(CRACKED_ENERGY)).toFixed(1) : '',
    `${(1000 * (await secondsOf(estimator))).toFixed(0)} ms`,
  ]);
}
