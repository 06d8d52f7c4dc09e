import * as z from 'zod';
import { schemasOf } from '../values.ts';
import { elasticitySchema } from './elasticity.ts';
import { poissonSchema } from './poisson.ts';
import { definePhysics } from './row.ts';

export const PHYSICS = {
  poisson: definePhysics({
    label: 'Poisson',
    help: 'Solves −∇·(k∇u) = source: steady heat, potential flow, electrostatics or a membrane.',
    load: async () => (await import('./poissonProblem.ts')).poissonOf,
    schema: poissonSchema,
  }),
  elasticity: definePhysics({
    label: 'Elasticity',
    help: 'Finds the displacements and stresses of a part under load: a sheet, a long section or a body of revolution.',
    load: async () => (await import('./elasticProblem.ts')).elasticityOf,
    schema: elasticitySchema,
  }),
};

export const physicsSchema = z.discriminatedUnion('type', schemasOf(PHYSICS));
export type Physics = z.output<typeof physicsSchema>;
