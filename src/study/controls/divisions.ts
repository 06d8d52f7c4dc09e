import * as z from 'zod';
import { keys, names, number } from '../values.ts';
import { defineControl } from './control.ts';

/** The controls that say where the nodes of a side lie. */
export const DIVISION_CONTROLS = {
  count: defineControl({
    label: 'Count on a side',
    help: 'Divides sides into so many edges.',
    schema: keys({
      type: z.literal('count'),
      on: names({ title: 'On', description: 'The sides to divide.' }),
      count: number({ title: 'Count', description: 'The edges along each.' }, { whole: true, least: 1 }),
    }),
  }),
};
