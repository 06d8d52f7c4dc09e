import * as z from 'zod';
import { schemasOf } from '../values.ts';
import { adapt } from './adapt.ts';
import { curve } from './curve.ts';
import { mesh } from './mesh.ts';
import { refine } from './refine.ts';
import { solve } from './solve.ts';

export const STEPS = { mesh, refine, curve, solve, adapt };

export const stepSchema = z.discriminatedUnion('type', schemasOf(STEPS));
export type Step = z.output<typeof stepSchema>;
