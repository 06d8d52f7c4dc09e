import * as z from 'zod';
import { schemasOf, type About } from '../values.ts';
import { DIVISION_CONTROLS } from './divisions.ts';
import { SIZE_CONTROLS } from './sizes.ts';
import { TIP_CONTROLS } from './tips.ts';

export const CONTROLS = { ...SIZE_CONTROLS, ...DIVISION_CONTROLS, ...TIP_CONTROLS };

export const controlSchema = z.discriminatedUnion('type', schemasOf(CONTROLS));

/** The controls that every mesher takes, and where its form shows them. */
export function controls(shown: Pick<About, 'heading' | 'advanced'> = {}) {
  return z
    .array(controlSchema)
    .optional()
    .meta({ title: 'Controls', description: 'Finer sizes in some places. The smallest wins.', ...shown });
}
