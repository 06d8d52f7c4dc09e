import * as z from 'zod';
import { formula, keys, names } from '../values.ts';
import { defineControl } from './control.ts';

/** The controls that lower the size field. */
export const SIZE_CONTROLS = {
  side: defineControl({
    label: 'Size on a side',
    help: 'A size along sides, outlines or guides.',
    schema: keys({
      type: z.literal('side').optional(),
      on: names({ title: 'On', description: 'The sides, shapes, groups or guides along which the size holds.' }),
      size: formula(
        { title: 'Size', description: 'The edge length aimed at there. It fades with the distance.', unit: 'length' },
        { above: 0 },
      ),
    }),
  }),
};
