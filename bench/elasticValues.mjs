// Prints the rows of docs/benchmarks.md for elasticity: each reference value, ours, and the unknowns that it took.

import { runStudy } from '../dist/node/index.js';
import { count } from './measure.mjs';

const block = (from, to, more) => ({ name: 'plate', type: 'rectangle', from, to, ...more });
const round = (name, radii, mode) => ({ name, type: 'ellipse', center: [0, 0], radii, mode });
const quarter = (outer, inner) => [
  round('outer', outer),
  round('hole', inner, 'subtract'),
  block([0, 0], [4, 4], { mode: 'intersect' }),
];
const halved = (tip, width, height) => [
  {
    name: 'plate',
    type: 'polygon',
    points: [
      [0, 0],
      [tip, 0],
      [width, 0],
      [width, height],
      [0, height],
    ],
  },
];
const sliding = (...on) => ({ on, sliding: true });
const pulled = (on, stress = 1) => ({ on, pressure: -stress });
const QUARTERED = sliding('plate.left', 'plate.bottom');
const SLANTED = {
  geometry: [
    block([-100, -100], [100, 100]),
    {
      type: 'polyline',
      points: [
        [-0.8, -0.6],
        [0.8, 0.6],
      ],
      mode: 'crack',
    },
  ],
  conditions: [sliding('plate.bottom'), { at: [-100, -100], displacement: [0, 0] }, pulled('plate.top')],
};

const CASES = [
  {
    name: 'NAFEMS LE1',
    reference: 92.7,
    output: { value: 'syy', at: [2, 0] },
    geometry: quarter([3.25, 2.75], [2, 1]),
    conditions: [QUARTERED, pulled('outer', 10)],
  },
  {
    name: 'Kirsch',
    reference: 3,
    output: { max: 's1', on: 'hole' },
    geometry: [block([0, 0], [200, 200]), round('hole', [1, 1], 'subtract')],
    conditions: [QUARTERED, pulled('plate.top')],
  },
  {
    name: 'Lamé, tube',
    reference: 5 / 3,
    output: { value: 'syy', at: [1, 0] },
    model: 'plane-strain',
    geometry: quarter([2, 2], [1, 1]),
    conditions: [QUARTERED, pulled('hole', -1)],
  },
  {
    name: 'Lamé, sphere',
    reference: 5 / 7,
    output: { value: 'szz', at: [1, 0] },
    model: 'axisymmetric',
    geometry: quarter([2, 2], [1, 1]),
    conditions: [QUARTERED, pulled('hole', -1)],
  },
  {
    name: 'Heated disk',
    reference: -0.5,
    output: { value: 'syy', at: [1, 0] },
    expansion: 1,
    temperature: 'x^2 + y^2',
    geometry: [round('disk', [1, 1]), block([0, 0], [2, 2], { mode: 'intersect' })],
    conditions: [QUARTERED],
  },
  {
    name: 'Edge crack',
    reference: 2.826 * Math.sqrt(Math.PI / 2),
    output: { intensity: 1, at: [0.5, 0] },
    geometry: halved(0.5, 1, 3),
    conditions: [sliding('plate.1'), { at: [1, 0], displacement: [0, 0] }, pulled('plate.3')],
  },
  {
    name: 'Slanted crack, K_I',
    reference: 0.64 * Math.sqrt(Math.PI),
    output: { intensity: 1, at: [0.8, 0.6] },
    ...SLANTED,
  },
  {
    name: 'Slanted crack, K_II',
    reference: 0.48 * Math.sqrt(Math.PI),
    output: { intensity: 2, at: [0.8, 0.6] },
    ...SLANTED,
  },
  {
    name: 'Penny-shaped crack',
    reference: 2 / Math.sqrt(Math.PI),
    output: { intensity: 1, at: [1, 0] },
    model: 'axisymmetric',
    geometry: halved(1, 40, 40),
    conditions: [sliding('plate.1'), pulled('plate.3')],
  },
];

for (const { name, reference, output, geometry, ...physics } of CASES) {
  const { report } = await runStudy({
    version: 1,
    geometry,
    physics: { type: 'elasticity', ...physics },
    steps: [{ type: 'mesh' }, { type: 'adapt', estimator: 'goal', output: 'value', tolerance: 5e-4 }],
    outputs: { value: output },
  });
  const [ours, bar] = [report.outputs.value, report.outputErrors.value];
  const figures = `${reference.toPrecision(5)}, ours ${ours.toPrecision(5)} ± ${bar.toPrecision(1)}`;
  console.log(`  ${name.padEnd(22)}${figures}, ${count(report.dofs)} unknowns`);
}
