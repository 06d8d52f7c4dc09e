import * as z from 'zod';
import { formula, keys, material, names, number, point, toggle } from '../values.ts';

const condition = keys({
  on: names({
    title: 'On',
    description: 'The shapes, sides or groups that it holds on, or "*" for the whole boundary.',
  }).optional(),
  at: point({ title: 'At', description: 'The point that it holds at, in place of "on".' }).optional(),
  value: formula({ title: 'Value', description: 'The value that u is fixed to.' }).optional(),
  flux: formula({ title: 'Flux', description: 'k ∂u/∂n with n outward, so a positive flux flows in.' }).optional(),
  transfer: formula(
    { title: 'Transfer', description: 'The coefficient h in k ∂u/∂n = h (ambient − u).' },
    { least: 0 },
  ).optional(),
  ambient: formula({
    title: 'Ambient',
    description: 'The outside value that "transfer" draws u toward.',
    placeholder: '0',
  }).optional(),
  periodic: names({
    title: 'With',
    description: 'The side on which u repeats. The mesher gives both the same nodes.',
  }).optional(),
  anti: toggle({ title: 'Antiperiodic', description: 'u repeats with the opposite sign.' }).optional(),
  jump: number({
    title: 'Jump',
    description: 'What u gains from the side "on" to the side "periodic", as under a mean gradient.',
    placeholder: '0',
  }).optional(),
}).superRefine(({ on, at, value, flux, transfer, ambient, periodic, anti, jump }, context) => {
  const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
  if (!on === !at) refuse('A condition needs either "on" or "at".');
  else if (periodic) {
    if (at) refuse('"periodic" joins two sides, so it needs "on" in place of "at".');
    else if (value || flux || transfer || ambient) refuse('"periodic" leaves no room for another condition beside it.');
  } else if (anti !== undefined || jump !== undefined)
    refuse(`"${anti === undefined ? 'jump' : 'anti'}" needs a "periodic" side beside it.`);
  else if (at && transfer) refuse('"transfer" acts over a side, so it needs "on" in place of "at".');
  else if (ambient && !transfer) refuse('"ambient" needs a "transfer" coefficient beside it.');
  else if (!value && !flux && !transfer) refuse('A condition needs "value", "flux", "transfer" or "periodic".');
  else if (value && (flux || transfer))
    refuse('A fixed "value" leaves no room for "flux" or "transfer" on the same side.');
});

export const poissonSchema = keys({
  type: z.literal('poisson'),
  order: number(
    { title: 'Order', description: 'Linear (1) or curved quadratic (2) elements.' },
    { whole: true, least: 1, most: 2 },
  ).prefault(1),
  source: material({ title: 'Source', description: 'The right-hand side, per unit area.' }).prefault(0),
  coefficient: material({ title: 'Coefficient', description: 'The conductivity k.' }, { above: 0 }).prefault(1),
  exact: formula({
    title: 'Exact',
    description: 'The exact solution, if known, to measure the true error by.',
    advanced: true,
  }).optional(),
  conditions: z
    .array(condition)
    .prefault([])
    .meta({ title: 'Conditions', description: 'A side with none is free. A later one wins.' }),
});

export type PoissonOptions = z.output<typeof poissonSchema>;
