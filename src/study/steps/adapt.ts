import * as z from 'zod';
import { choice, keys, number, toggle } from '../values.ts';
import { defineStep } from './step.ts';

const ESTIMATORS = {
  zz: { label: 'Patch recovery', help: 'Compares the gradient with a smoother one, fitted over patches of cells.' },
  residual: { label: 'Residual', help: 'Measures what the solution leaves of the equation in cells and across edges.' },
};

const ADAPTERS = {
  bisection: { label: 'Bisection', help: 'Halves the marked cells along their longest edges.' },
  uniform: { label: 'Uniform', help: 'Splits every cell in four, whatever its error: the baseline.' },
};

export const adapt = defineStep({
  label: 'Adapt',
  help: 'Solves, estimates the error and refines, until the estimate meets the tolerance.',
  solves: true,
  schema: keys({
    type: z.literal('adapt'),
    estimator: choice({ title: 'Estimator', description: 'How the error is estimated.' }, ESTIMATORS).prefault('zz'),
    method: choice({ title: 'Method', description: 'How the mesh is changed.' }, ADAPTERS).prefault('bisection'),
    tolerance: number(
      { title: 'Tolerance', description: "The estimate aimed at, over the solution's energy norm.", unit: 'percent' },
      { above: 0 },
    ).prefault(0.01),
    fraction: number(
      {
        title: 'Bulk',
        description: 'The share of the squared error that the marked cells hold.',
        unit: 'percent',
        advanced: true,
      },
      { above: 0, most: 1 },
    ).prefault(0.8),
    maxDofs: number(
      { title: 'Most unknowns', description: 'The run stops before it would pass this count.', advanced: true },
      { whole: true, least: 1 },
    ).prefault(1_000_000),
    improve: toggle({
      title: 'Improve',
      description: 'Swap edges and smooth after bisection. Without it each mesh is nested in the last.',
      advanced: true,
    }).prefault(true),
  }),
  async *run(options, context) {
    const { solveAdaptively } = await import('../physics/solving.ts');
    yield* solveAdaptively(options, context);
  },
});
