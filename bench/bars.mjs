// How often the error bars of outputs hold the true error, on seeded problems whose answers are known, coarse meshes included.

import fc from 'fast-check';
import { runStudy } from '../dist/node/index.js';

const RUNS = 120;
/** Of the bars: more misses than this fail the case. */
const MOST_MISSES = 0.01;
const between = (least, most) => fc.integer({ min: 1000 * least, max: 1000 * most }).map((own) => own / 1000);
const square = { name: 'plate', type: 'rectangle', from: [0, 0], to: [1, 1] };
const round = (name, radius, mode) => ({ name, type: 'circle', center: [0, 0], radius, mode });

/** Each takes four numbers between 0 and 1, and gives a study with each output's true value. */
const FAMILIES = {
  wave(p, q, x, y, physics = { type: 'poisson' }) {
    const [a, b] = [2 + 6 * p, 2 + 6 * q];
    const along = (1 - Math.cos(b)) / b;
    return {
      geometry: [square],
      physics: { ...physics, exact: `sin(${a} * x) * sin(${b} * y)` },
      known: [
        [{ value: 'u', at: [x, y] }, Math.sin(a * x) * Math.sin(b * y)],
        [{ value: 'dudx', at: [x, y] }, a * Math.cos(a * x) * Math.sin(b * y)],
        [{ mean: 'u' }, (along * (1 - Math.cos(a))) / a],
        [{ flux: 'plate.left' }, -a * along],
        [{ max: 'u' }, 1],
      ],
    };
  },
  stream: (p, q, x, y) => FAMILIES.wave(p, q, x, y, { type: 'convection', velocity: [40 * y, 20 - 40 * x] }),
  corner(p, _, x, y) {
    const opening = Math.PI * (1.3 + 0.65 * p);
    const [power, r, angle] = [Math.PI / opening, 0.05 + 0.6 * x, opening * (0.05 + 0.9 * y)];
    const at = [r * Math.cos(angle), r * Math.sin(angle)];
    const rim = [0, 1, 2, 3, 4].map((k) => [Math.cos((k * opening) / 4), Math.sin((k * opening) / 4)]);
    return {
      geometry: [{ name: 'plate', type: 'polygon', points: [[0, 0], ...rim] }],
      physics: {
        type: 'poisson',
        source: 0,
        exact: `hypot(x, y)^${power} * sin(${power} * (mod(atan2(y, x) + 0.01, 2 * pi) - 0.01))`,
        conditions: [{ on: '*', value: 'exact' }],
      },
      known: [
        [{ value: 'u', at }, r ** power * Math.sin(power * angle)],
        [{ value: 'gradient', at }, power * r ** (power - 1)],
        [{ flux: 'plate.0' }, -1],
      ],
    };
  },
  ring(p, q, x, y) {
    const [outer, nu] = [1.3 + 2 * p, 0.45 * q];
    const [r, scale] = [1 + x * (outer - 1), 1 / (outer ** 2 - 1)];
    const at = [r * Math.cos(1.5 * y), r * Math.sin(1.5 * y)];
    const conditions = [
      { on: ['plate.left', 'plate.bottom'], sliding: true },
      { on: 'bore', pressure: 1 },
    ];
    return {
      geometry: [round('outer', outer), round('bore', 1, 'subtract'), { ...square, to: [4, 4], mode: 'intersect' }],
      physics: { type: 'elasticity', young: 1, poissonRatio: nu, conditions },
      known: [
        [{ value: 's1', at }, scale * (1 + (outer / r) ** 2)],
        [{ value: 'hypot(ux, uy)', at }, scale * ((1 - nu) * r + ((1 + nu) * outer ** 2) / r)],
        [{ max: 's1' }, scale * (1 + outer ** 2)],
        [{ mean: 'sxx + syy' }, 2 * scale],
      ],
    };
  },
};

const unit = between(0, 1);
const draws = fc.sample(fc.tuple(unit, unit, unit, unit, between(0.15, 1)), { seed: 1, numRuns: RUNS, unbiased: true });
const ratios = [];
for (const [k, [p, q, x, y, size]] of draws.entries()) {
  const [family, order] = [Object.keys(FAMILIES)[k % 4], 1 + (k % 3)];
  const { geometry, physics, known } = FAMILIES[family](p, q, x, y);
  const outputs = Object.fromEntries(known.map(([output], i) => [i, output]));
  const steps = [
    { type: 'mesh', size, curvatureAngle: 30 },
    { type: 'solve', estimator: 'goal' },
  ];
  const { report } = await runStudy({ version: 1, geometry, physics: { ...physics, order }, outputs, steps });
  for (const [i, [output, value]] of known.entries()) {
    const ratio = Math.abs(report.outputs[i] - value) / report.outputErrors[i];
    if (!(ratio <= 1))
      console.log(`  ${family}, order ${order}, ${report.cells} cells, ${JSON.stringify(output)}: ${ratio.toFixed(2)}`);
    ratios.push(ratio);
  }
}
const misses = ratios.filter((ratio) => !(ratio <= 1)).length;
const median = ratios.sort((a, b) => a - b)[ratios.length >> 1];
console.log(
  `  ${ratios.length - misses} of ${ratios.length} bars hold. The median error is ${median.toFixed(2)} of its bar.`,
);
if (misses > MOST_MISSES * ratios.length) process.exitCode = 1;
