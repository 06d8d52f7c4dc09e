import * as z from 'zod';
import { choice, keys } from '../values.ts';
import { ESTIMATORS } from './adaptMethods.ts';
import { steeringKeys } from './steeringKeys.ts';
import { defineStep, meshOf, physicsOf } from './step.ts';

const SOLVERS = {
  auto: { label: 'Automatic', help: 'The best solver for the problem.' },
  direct: { label: 'Direct', help: 'Supernodal sparse Cholesky or LU, with nested dissection.' },
};

export const solve = defineStep({
  label: 'Solve',
  help: 'Solves the physics once.',
  solves: true,
  schema: keys({
    type: z.literal('solve'),
    estimator: choice({ title: 'Estimator', description: 'How the error is estimated.' }, ESTIMATORS).prefault('zz'),
    solver: choice(
      { title: 'Solver', description: 'How the linear system is solved.', advanced: true },
      SOLVERS,
    ).prefault('auto'),
    ...steeringKeys,
  }),
  async *run(options, context) {
    const given = { ...context, mesh: meshOf(context), physics: physicsOf(context), estimator: options.estimator };
    const [{ solveOnce }, estimation] = await Promise.all([
      import('../physics/solving.ts'),
      import('./steering.ts').then(({ estimationFor }) => estimationFor(options, given.mesh.groups, context.path)),
    ]);
    yield* solveOnce(estimation, given);
  },
});
