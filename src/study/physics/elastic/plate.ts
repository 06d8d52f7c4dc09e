import * as z from 'zod';
import { choice, formula, keys, material } from '../../values.ts';
import { conditionCheck, conditionList, needsSide, orderKey, placeKeys } from '../keys.ts';
import { bodyKeys } from './elasticity.ts';

const SUPPORTS = {
  soft: { label: 'Simple, soft', help: 'Holds the deflection, and lets the edge turn any way.' },
  hard: { label: 'Simple, hard', help: 'Holds the deflection, and lets the edge turn only about itself.' },
  clamped: { label: 'Clamped', help: 'Holds the deflection and both rotations.' },
  symmetry: { label: 'Symmetry', help: 'Holds the slope across a side that runs along x or y.' },
};

const condition = keys({
  ...placeKeys,
  support: choice({ title: 'Support', description: 'How it is held.' }, SUPPORTS).optional(),
  deflection: formula({
    title: 'Deflection',
    description: 'What the support holds w to.',
    placeholder: '0',
    advanced: true,
  }).optional(),
  force: formula({
    title: 'Force',
    description: 'Along z: per unit length on a side, and a total at a point.',
  }).optional(),
  moment: formula({
    title: 'Moment',
    description: 'The bending moment per unit length. A positive one sags.',
  }).optional(),
}).superRefine(
  conditionCheck(({ at, support, deflection, force, moment }, refuse) => {
    if (!support && !force && !moment) refuse('A condition needs "support", "force" or "moment".');
    else if (at && (moment || support === 'hard' || support === 'symmetry'))
      refuse(needsSide(moment ? 'moment' : support!));
    else if (deflection && (!support || support === 'symmetry'))
      refuse('"deflection" needs a "support" that holds it.');
  }),
);

const exactPart = (title: string) => formula({ title, description: 'As a function of x and y.' });

export const plateSchema = keys({
  type: z.literal('plate'),
  thickness: material({ title: 'Thickness', description: 'Of the plate.', unit: 'length' }, { above: 0 }),
  load: material({
    title: 'Load',
    description: 'The pressure along z, the way that w counts.',
    placeholder: '0',
  }).optional(),
  young: bodyKeys.young,
  poissonRatio: bodyKeys.poissonRatio,
  order: orderKey(2, { description: 'Of the rotations, from 1 to 3. The deflection has one more.' }),
  foundation: material(
    { title: 'Foundation', description: 'The pressure of an elastic bed for each unit of deflection.', advanced: true },
    { least: 0 },
  ).optional(),
  exact: z
    .tuple([exactPart('w'), exactPart('rx'), exactPart('ry')], 'Give three expressions, as [w, rx, ry].')
    .meta({ title: 'Exact', description: 'The exact deflection and rotations, if known.', advanced: true })
    .optional(),
  conditions: conditionList(condition),
});

export type PlateOptions = z.output<typeof plateSchema>;
