import * as z from 'zod';
import { choice, keys, names, number, point } from '../values.ts';
import { defineControl } from './control.ts';

const TOWARD = {
  start: { label: 'Start', help: 'The short edges lie where the side starts, as it was drawn.' },
  end: { label: 'End', help: 'The short edges lie where the side ends.' },
  ends: { label: 'Both ends', help: 'The short edges lie at both ends.' },
  middle: { label: 'Middle', help: 'The short edges lie in the middle.' },
};

const MOST_EDGES = 1_000_000;

/** The controls that say where the nodes of a side lie. */
export const DIVISION_CONTROLS = {
  count: defineControl({
    label: 'Count on a side',
    help: 'Divides a side into exactly so many edges, evenly or with a bias.',
    schema: keys({
      type: z.literal('count'),
      on: names({ title: 'On', description: 'The sides to divide. A shape stands for each of its sides.' }),
      count: number(
        { title: 'Count', description: 'The edges along each.' },
        { whole: true, least: 1, most: MOST_EDGES },
      ).prefault(10),
      bias: number(
        { title: 'Bias', description: 'The longest edge over the shortest. Lengths form a geometric series.' },
        { least: 1e-6, most: 1e6 },
      ).prefault(1),
      toward: choice({ title: 'Toward', description: 'Where a bias puts the short edges.' }, TOWARD).prefault('start'),
    }),
  }),
  match: defineControl({
    label: 'Matched sides',
    help: 'Gives two sides of the same shape the same nodes, which later steps keep so.',
    schema: keys({
      type: z.literal('match'),
      on: names({ title: 'On', description: 'One side, which may be made of several.' }),
      with: names({ title: 'With', description: 'The side that a translation or a rotation takes it onto.' }),
      rotate: number({
        title: 'Rotate',
        description: 'The anticlockwise turn from the first side to the second.',
        unit: 'degrees',
        placeholder: 'automatic',
        advanced: true,
      }).optional(),
      about: point({
        title: 'About',
        description: 'The centre of that turn.',
        placeholder: '0',
        advanced: true,
      }).optional(),
      translate: point({
        title: 'Translate',
        description: 'The shift from the first side to the second, after any turn.',
        placeholder: 'automatic',
        advanced: true,
      }).optional(),
    }),
  }),
  sliding: defineControl({
    label: 'Sliding circle',
    help: 'Divides a circle or an arc into equal edges that stay equal, so that a turn by one maps nodes to nodes.',
    schema: keys({
      type: z.literal('sliding'),
      on: names({ title: 'On', description: 'The circle, or arcs of one circle, between a rotor and a stator.' }),
      count: number(
        { title: 'Count', description: 'The edges along all of it that lies in the domain.' },
        { whole: true, least: 1, most: MOST_EDGES },
      ).prefault(72),
    }),
  }),
};
