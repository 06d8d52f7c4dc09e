import * as z from 'zod';
import { formulaIn, formulaOrExact, keys, material, toggle } from '../../values.ts';
import { bodyForceKey, conditionCheck, conditionList, fixedComponents, orderKey, placeKeys } from '../keys.ts';

const condition = keys({
  ...placeKeys,
  velocity: fixedComponents({
    title: 'Velocity',
    description: 'What ux and uy are fixed to. null leaves one free, as on a line of symmetry.',
  }).optional(),
  slip: toggle({ title: 'Slip', description: 'No fluid crosses the side, and no shear acts along it.' }).optional(),
  pressure: formulaOrExact({
    title: 'Pressure',
    description: 'The pressure outside an open side. At a point, it sets the level in a closed cavity.',
  }).optional(),
}).superRefine(
  conditionCheck(({ on, at, velocity, slip, pressure }, refuse) => {
    if (slip && (at ?? velocity ?? pressure)) refuse('"slip" needs "on", and leaves no room for anything beside it.');
    else if (!velocity && !slip && !pressure) refuse('A condition needs "velocity", "slip" or "pressure".');
    else if (on && pressure && velocity?.every(Boolean))
      refuse('A fixed "velocity" leaves no room for a "pressure" on the same side.');
  }),
);

export const flowSchema = keys({
  type: z.literal('flow'),
  viscosity: material(
    { title: 'Viscosity', description: 'The kinematic viscosity, since the density is 1.' },
    { above: 0 },
  ).prefault(1),
  order: orderKey(2, { description: 'Of the velocity, 2 or 3. That of the pressure is one less.' }),
  bodyForce: bodyForceKey,
  exact: z
    .tuple([formulaIn(), formulaIn(), formulaIn().optional()], 'Give the velocity and the pressure, as [ux, uy, p].')
    .meta({ title: 'Exact', description: 'The exact ux, uy and p, to measure the true error by.', advanced: true })
    .optional(),
  conditions: conditionList(condition, 'is a free outflow'),
});

export type FlowOptions = z.output<typeof flowSchema>;
