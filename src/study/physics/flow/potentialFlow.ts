import * as z from 'zod';
import { formula, keys, number, point } from '../../values.ts';
import { orderKey } from '../keys.ts';

export const potentialFlowSchema = keys({
  type: z.literal('potential-flow'),
  angle: number({
    title: 'Angle of attack',
    description: 'The direction of the free stream, anticlockwise from the x axis.',
    unit: 'degrees',
    slider: [-10, 20],
  }).prefault(0),
  speed: number({ title: 'Speed', description: 'Of the free stream.' }, { above: 0 }).prefault(1),
  order: orderKey(2),
  chord: number(
    {
      title: 'Chord',
      description: 'The length that coefficients refer to.',
      unit: 'length',
      placeholder: 'from the leading to the last trailing edge',
      advanced: true,
    },
    { above: 0 },
  ).optional(),
  about: point({
    title: 'Moment about',
    description: 'The point that the moment is taken about.',
    placeholder: 'quarter chord',
    advanced: true,
  }).optional(),
  exact: formula({
    title: 'Exact',
    description: 'The exact stream function, to measure the true error by.',
    advanced: true,
  }).optional(),
});

export type PotentialFlowOptions = z.output<typeof potentialFlowSchema>;
