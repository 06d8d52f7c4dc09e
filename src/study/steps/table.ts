import * as z from 'zod';
import { schemasOf } from '../values.ts';
import { adapt } from './adapt.ts';
import { mesh } from './mesh.ts';
import { solve } from './solve.ts';

export const STEPS = { mesh, solve, adapt };

export const stepSchema = z.discriminatedUnion('type', schemasOf(STEPS));
export type Step = z.output<typeof stepSchema>;
