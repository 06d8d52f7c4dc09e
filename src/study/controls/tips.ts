import * as z from 'zod';
import { keys, names } from '../values.ts';
import { defineControl } from './control.ts';

/** The controls that lay a pattern of cells round a point. */
export const TIP_CONTROLS = {
  rings: defineControl({
    label: 'Rings at a tip',
    help: 'Rings of cells that shrink geometrically toward the tips of a crack.',
    schema: keys({
      type: z.literal('rings'),
      on: names({ title: 'On', description: 'The cracks whose tips get rings.' }),
    }),
  }),
};
