import * as z from 'zod';
import { schemasOf } from '../values.ts';
import { poisson } from './poisson.ts';

export const PHYSICS = { poisson };

export const physicsSchema = z.discriminatedUnion('type', schemasOf(PHYSICS));
export type Physics = z.output<typeof physicsSchema>;
