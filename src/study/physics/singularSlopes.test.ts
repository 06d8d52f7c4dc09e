import { expect, test } from 'vitest';
import type { Report } from '../frame.ts';
import { framesOf, lShape } from './problems.testkit.ts';
import { fittedSlope } from './slopes.testkit.ts';

const { geometry, exact } = lShape();
const PLATE = { type: 'plate', thickness: 0.3, load: 1, conditions: [{ on: '*', support: 'clamped' }] };
/** Without an exact solution the estimate stands in. */
const errorOf = ({ error, estimate }: Report): number => error ?? estimate!;

async function slopeBy(step: object, physics: object, points: number): Promise<number> {
  const frames = await framesOf(
    { geometry, ...physics },
    { type: 'mesh', size: 0.5 },
    { type: 'adapt', tolerance: 1e-9, ...step },
  );
  return fittedSlope(
    frames.slice(-points).map(({ report }) => report),
    errorOf,
  );
}

test.each([
  ['poisson', 1, { exact }],
  ['poisson', 2, { exact }],
  ['poisson', 3, { exact }],
  ['convection', 1, { exact, velocity: [2, 1], reaction: 1 }],
  ['convection', 2, { exact, velocity: [2, 1], reaction: 1 }],
  ['plate', 2, PLATE],
])('adaptation restores the slope of %s at order %i, which a re-entrant corner takes', async (type, order, data) => {
  const physics = { type, order, ...data };
  const cells = 500 + 1200 / order;
  expect(await slopeBy({ marking: 'count', cells, growth: 1.5 }, physics, 3)).toBeGreaterThan(order - 0.1);
  expect(await slopeBy({ method: 'uniform', maxIterations: 3 }, physics, 2)).toBeLessThan(type === 'plate' ? 1.2 : 0.7);
});
