import * as z from 'zod';
import { choice, formula, keys, names, number, point } from '../values.ts';

const METHODS = {
  auto: { label: 'Automatic', help: 'The first of the others that keeps every cell valid and no angle over 150°.' },
  layers: {
    label: 'Layer by layer',
    help: 'Sets each thin layer on the one below it, from the walls outward, then relaxes the rest.',
  },
  together: { label: 'All together', help: 'Relaxes all nodes at once, so that layers too can give way.' },
  stages: { label: 'In stages', help: 'Relaxes all nodes after each small part of the motion. Slow, and the surest.' },
};

const bump = keys({
  at: number(
    { title: 'At', description: 'Where it peaks, as a share of the chord from the nose.' },
    { least: 0.001, most: 0.999 },
  ).prefault(0.5),
  height: number({
    title: 'Height',
    description: 'Its peak, square to the chord: upward for a chord that runs to the right.',
    unit: 'length',
  }),
  power: number(
    { title: 'Power', description: 'The power of the sine. A higher one makes a narrower bump.' },
    { least: 1, most: 1000 },
  ).prefault(3),
});

const motion = keys({
  on: names({ title: 'On', description: 'The shapes, sides or groups that move.' }),
  rotate: number({ title: 'Rotate', description: 'An anticlockwise turn.', unit: 'degrees' }).prefault(0),
  about: point({ title: 'About', description: 'The point that the turn and the scaling leave in place.' }).prefault([
    0, 0,
  ]),
  translate: point({ title: 'Translate', description: 'A shift, after the turn.' }).prefault([0, 0]),
  scale: number(
    { title: 'Scale', description: 'A factor, before the turn.', advanced: true },
    { least: 1e-6, most: 1e6 },
  ).prefault(1),
  bumps: z.array(bump).prefault([]).meta({
    title: 'Bumps',
    description: 'Hicks–Henne bumps along the chord of what moves. They apply first.',
    advanced: true,
  }),
  displacement: z
    .tuple(
      [
        formula({ title: 'Along x', description: 'The shift along x.', unit: 'length' }),
        formula({ title: 'Along y', description: 'The shift along y.', unit: 'length' }),
      ],
      'Give two expressions of x and y, as ["0", "0.1 * sin(pi * x)"].',
    )
    .optional()
    .meta({
      title: 'Displacement',
      description: 'A shift of each point, as two expressions of its x and y. It adds to the bumps.',
      advanced: true,
    }),
});

export const moveSchema = keys({
  type: z.literal('move'),
  motions: z.array(motion).prefault([]).meta({
    title: 'Motions',
    description: 'They apply in order, each to what the ones before it left. Other boundaries stay.',
  }),
  method: choice({ title: 'Method', description: 'How the nodes follow.' }, METHODS).prefault('auto'),
  sweeps: number(
    {
      title: 'Sweeps',
      description: 'How often the springs are relaxed. More can better the angles after a hard motion.',
      advanced: true,
    },
    { whole: true, least: 1, most: 100 },
  ).prefault(4),
});

export type MoveStep = z.output<typeof moveSchema>;
