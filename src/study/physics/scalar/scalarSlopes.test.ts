import { expect, test } from 'vitest';
import type { Report } from '../../frame.ts';
import { runStudy } from '../../runStudy.ts';
import { compass, type Physics } from './scalar.testkit.ts';
import { bentGrid, fittedSlope } from '../slopes.testkit.ts';

const exact = 'sin(2 * x + y) + exp(x * y)';
const held = (key: string) => ['west', 'south'].map((on) => ({ on, [key]: 'exact' }));
const open = (key: string) => [{ on: ['east', 'north'], [key]: 'exact' }];
const conditions = [...open('flux'), ...held('value')];

const EQUATIONS: Record<string, Physics> = {
  poisson: { type: 'poisson', exact, conditions },
  // prettier-ignore
  anisotropy: { type: 'poisson', exact: 'exp(x - y) * cos(y)', coefficient: [[2, 1], [1, 1]], source: 0, conditions },
  // Diffusion is felt on neither mesh, so the rate is that of the stabilised transport.
  convection: { type: 'convection', exact, coefficient: 1e-6, velocity: ['1 + y', 1.5], reaction: 1, conditions },
  heat: {
    type: 'heat',
    model: 'axisymmetric',
    // A point source, and below a dipole, on the axis.
    exact: '1 / hypot(x, y + 2)',
    source: 0,
    conditions: [
      { on: 'south', temperature: 'exact' },
      { on: ['east', 'north'], flux: 'exact', transfer: 3 },
    ],
  },
  electrostatics: {
    type: 'electrostatics',
    exact: 'exp(x) * sin(y)',
    chargeDensity: 0,
    permittivity: 4,
    conditions: [...open('surfaceCharge'), ...held('voltage')],
  },
  magnetostatics: {
    type: 'magnetostatics',
    model: 'axisymmetric',
    exact: 'x / hypot(x, y + 2)^3',
    currentDensity: 0,
    conditions: [...open('surfaceCurrent'), ...held('potential')],
  },
  'membrane modes': {
    type: 'eigenmodes',
    count: 1,
    exact: 'sin(pi * x / 2) * sin(pi * y / 2)',
    conditions: [{ on: ['west', 'south'], value: 0 }],
  },
  // With no lateral contraction, the lowest mode between two smooth walls is that of a rod.
  'elastic modes': {
    type: 'eigenmodes',
    count: 1,
    poissonRatio: 0,
    exact: ['sin(pi * x / 2)', 0],
    conditions: [
      { on: ['south', 'north'], displacement: [null, 0] },
      { on: 'west', displacement: [0, 0] },
    ],
  },
};

const CASES = Object.keys(EQUATIONS).flatMap((name) =>
  ['triangle', 'quad'].flatMap((cells) => [1, 2, 3].map((order) => ({ name, cells, order }))),
);

test.each(CASES)('$name converges at order $order on a $cells grid', async ({ name, cells, order }) => {
  const reports: Report[] = [];
  for (const n of order === 3 ? [4, 5] : [6, 8]) {
    const [physics, steps] = [{ ...EQUATIONS[name], order }, [bentGrid(cells, n), { type: 'solve' as const }]];
    reports.push((await runStudy({ version: 1, groups: compass(), physics, steps })).report);
  }
  expect(Math.abs(fittedSlope(reports) - order)).toBeLessThan(0.1);
});
