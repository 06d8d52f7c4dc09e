import * as z from 'zod';
import { schemasOf } from '../values.ts';
import { poissonSchema } from './poisson.ts';
import { definePhysics } from './row.ts';

export const PHYSICS = {
  poisson: definePhysics({
    label: 'Poisson',
    help: 'Solves −∇·(k∇u) = source: steady heat, potential flow, electrostatics or a membrane.',
    load: async () => (await import('./poissonProblem.ts')).poissonOf,
    schema: poissonSchema,
  }),
};

export const physicsSchema = z.discriminatedUnion('type', schemasOf(PHYSICS));
export type Physics = z.output<typeof physicsSchema>;
