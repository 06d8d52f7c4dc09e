import * as z from 'zod';
import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import { keys, names, number, point } from '../values.ts';
import { defineControl } from './control.ts';

/** The controls that lay a pattern of cells round a point. */
export const TIP_CONTROLS = {
  rings: defineControl({
    label: 'Rings at a tip',
    help: 'Rings of cells that shrink geometrically toward the tips of a crack, a corner or a point.',
    schema: keys({
      type: z.literal('rings'),
      on: names({
        title: 'On',
        description:
          'Points; cracks or lines, for their tips; or outlines, for their re-entrant corners. "*" takes every crack.',
      })
        .meta({ points: true })
        .prefault(WHOLE_BOUNDARY),
      rings: number(
        { title: 'Rings', description: 'How many, counting the fan round the tip.' },
        { whole: true, least: 2, most: 50 },
      ).prefault(3),
      radius: number(
        {
          title: 'Radius',
          description: 'That of the outermost ring.',
          unit: 'length',
          placeholder: 'to suit the size',
        },
        { above: 0 },
      ).optional(),
      grading: number(
        { title: 'Grading', description: "Each ring's radius over that of the next one out.", advanced: true },
        { least: 0.01, most: 0.9 },
      ).prefault(0.15),
      cells: number(
        { title: 'Cells round', description: 'The cells in a full turn round the tip.', advanced: true },
        { whole: true, least: 4, most: 360 },
      ).prefault(8),
      at: point({
        title: 'At',
        description: 'Picks the corner at this point, in place of "on".',
        advanced: true,
      }).optional(),
    }),
  }),
};
