import * as z from 'zod';
import { formula, formulaIn, formulaOrExact, keys, material, number, toggle } from '../../values.ts';
import { components, supportKeys } from '../elastic/elasticity.ts';

const condition = keys({
  on: supportKeys.on,
  at: supportKeys.at,
  velocity: components(
    { title: 'Velocity', description: 'What ux and uy are fixed to. null leaves one free, as on a line of symmetry.' },
    (about) =>
      formulaOrExact(about)
        .nullable()
        .meta({ ...about, widget: 'formula', placeholder: 'free' }),
  ).optional(),
  slip: toggle({ title: 'Slip', description: 'No fluid crosses the side, and no shear acts along it.' }).optional(),
  pressure: formulaOrExact({
    title: 'Pressure',
    description: 'The pressure outside an open side. At a point, it sets the level in a closed cavity.',
  }).optional(),
}).superRefine(({ on, at, velocity, slip, pressure }, context) => {
  const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
  if (!on === !at) refuse('A condition needs either "on" or "at".');
  else if (slip && (at ?? velocity ?? pressure))
    refuse('"slip" needs "on", and leaves no room for anything beside it.');
  else if (!velocity && !slip && !pressure) refuse('A condition needs "velocity", "slip" or "pressure".');
  else if (on && pressure && velocity?.every(Boolean))
    refuse('A fixed "velocity" leaves no room for a "pressure" on the same side.');
});

export const flowSchema = keys({
  type: z.literal('flow'),
  viscosity: material(
    { title: 'Viscosity', description: 'The kinematic viscosity, since the density is 1.' },
    { above: 0 },
  ).prefault(1),
  order: number(
    { title: 'Order', description: 'Of the velocity, 2 or 3. That of the pressure is one less.', advanced: true },
    { whole: true, least: 1, most: 3 },
  ).prefault(2),
  bodyForce: components(
    { title: 'Body force', description: 'A force per unit volume.', advanced: true },
    formula,
  ).optional(),
  exact: z
    .tuple([formulaIn(), formulaIn(), formulaIn().optional()], 'Give the velocity and the pressure, as [ux, uy, p].')
    .meta({ title: 'Exact', description: 'The exact ux, uy and p, to measure the true error by.', advanced: true })
    .optional(),
  conditions: z
    .array(condition)
    .prefault([])
    .meta({ title: 'Conditions', description: 'A side with none is a free outflow. A later one wins.' }),
});

export type FlowOptions = z.output<typeof flowSchema>;
