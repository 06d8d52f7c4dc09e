// Viscous and potential flows beside their published or exact values, each from the default mesh or from layers.

import { runStudy } from '../dist/node/index.js';
import { CYLINDER } from './flow.mjs';
import { count } from './measure.mjs';

const box = (from, to) => ({ name: 'box', type: 'rectangle', from, to });
const WALLS = { on: '*', velocity: [0, 0] };
const adapted = (options) => [{ type: 'mesh' }, { type: 'adapt', ...options }];

/** Where a curve changes its sign, beyond the eddy in the corner at its start. */
function zerosOf({ columns: [along, { values }] }) {
  const at = (i) =>
    along.values[i] + ((along.values[i - 1] - along.values[i]) * values[i]) / (values[i] - values[i - 1]);
  return [...values.keys()].filter((i) => values[i] * values[i - 1] < 0 && along.values[i] > 1).map(at);
}

/** The image of the circle about (−0.1, 0.1) through 1 under z = ζ + 1/ζ. */
const JOUKOWSKI = Array.from({ length: 401 }, (_, i) => {
  const turn = Math.atan2(-0.1, 1.1) + (Math.PI * (i % 400)) / 200;
  const [x, y] = [-0.1 + Math.hypot(1.1, 0.1) * Math.cos(turn), 0.1 + Math.hypot(1.1, 0.1) * Math.sin(turn)];
  return `${x + x / (x * x + y * y)} ${y - y / (x * x + y * y)}`;
}).join('\n');
const JOUKOWSKI_LIFT = 2 * Math.PI * Math.hypot(1.1, 0.1) * Math.sin(Math.PI / 36 + Math.atan2(0.1, 1.1));

/** `read` gives each value's name, its reference, and ours. */
const CASES = [
  {
    ...CYLINDER,
    steps: adapted({ tolerance: 0.002 }),
    outputs: {
      drag: { force: 'cylinder', component: 0 },
      lift: { force: 'cylinder', component: 1 },
      front: { value: 'p', at: [0.15, 0.2] },
      back: { value: 'p', at: [0.25, 0.2] },
    },
    read: ({ report: { outputs } }) => [
      ['Cylinder, drag', 5.579535, 500 * outputs.drag],
      ['Cylinder, lift', 0.010619, 500 * outputs.lift],
      ['Cylinder, pressure drop', 0.11752, outputs.front - outputs.back],
    ],
  },
  {
    geometry: [box([0, 0], [1, 1])],
    physics: {
      type: 'flow',
      order: 3,
      viscosity: 0.001,
      conditions: [
        { on: 'box.top', velocity: [1, 0] },
        { ...WALLS, on: ['box.left', 'box.bottom', 'box.right'] },
      ],
    },
    steps: [{ type: 'layers', firstHeight: 0.002, growth: 1.4, size: 0.05 }, { type: 'solve' }],
    outputs: { main: { min: 'stream' }, corner: { max: 'stream' }, spin: { value: 'vorticity', at: [0.5308, 0.5652] } },
    read: ({ report: { outputs } }) => [
      ['Cavity, main eddy', -0.1189366, outputs.main],
      ['Cavity, its vorticity', -2.067753, outputs.spin],
      ['Cavity, corner eddy', 0.001729717, outputs.corner],
    ],
  },
  {
    geometry: [box([0, -0.5], [30, 0.5])],
    physics: {
      type: 'flow',
      viscosity: 1 / 800,
      conditions: [
        { on: 'box.left', velocity: ['y > 0 ? 24 * y * (0.5 - y) : 0', 0] },
        { ...WALLS, on: ['box.bottom', 'box.top'] },
      ],
    },
    steps: adapted({ tolerance: 0.005 }),
    outputs: {
      floor: {
        value: 'vorticity',
        along: [
          [0, -0.5],
          [15, -0.5],
        ],
      },
      ceiling: {
        value: 'vorticity',
        along: [
          [0, 0.5],
          [15, 0.5],
        ],
      },
    },
    read: ({ curves: [floor, ceiling] }) => [
      ['Step, reattachment', 6.1, zerosOf(floor)[0]],
      ['Step, upper separation', 4.85, zerosOf(ceiling)[0]],
      ['Step, its reattachment', 10.48, zerosOf(ceiling)[1]],
    ],
  },
  {
    geometry: [box([-3, -1.5], [3, 1.5]), { type: 'file', path: 'joukowski.dat', mode: 'subtract' }],
    physics: { type: 'potential-flow', angle: 5, chord: 4 },
    steps: adapted({ tolerance: 0.001 }),
    read: ({ report: { results } }) => [
      ['Joukowski, lift', JOUKOWSKI_LIFT, results.lift],
      ['Joukowski, by pressure', JOUKOWSKI_LIFT, results.pressureLift],
    ],
  },
];

const readFile = async () => new TextEncoder().encode(`Joukowski\n${JOUKOWSKI}`);
for (const { read, ...study } of CASES) {
  let last;
  await runStudy({ version: 1, ...study }, { readFile, onFrame: (frame) => (last = frame) });
  for (const [name, reference, ours] of read(last))
    console.log(
      `  ${name.padEnd(26)}${reference.toPrecision(7)}, ours ${ours.toPrecision(7)}, ${count(last.report.dofs)} unknowns`,
    );
}
