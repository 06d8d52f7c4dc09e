import * as z from 'zod';
import { schemasOf } from '../values.ts';
import { poissonSchema } from './poisson.ts';

export const PHYSICS = {
  poisson: {
    label: 'Poisson',
    help: 'Solves −∇·(k∇u) = source: steady heat, potential flow, electrostatics or a membrane.',
    load: () => import('./solving.ts'),
    schema: poissonSchema,
  },
};

export const physicsSchema = z.discriminatedUnion('type', schemasOf(PHYSICS));
export type Physics = z.output<typeof physicsSchema>;
