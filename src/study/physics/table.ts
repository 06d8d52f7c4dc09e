import * as z from 'zod';
import { schemasOf } from '../values.ts';
import { convectionSchema } from './scalar/convection.ts';
import { eigenmodesSchema } from './modes/eigenmodes.ts';
import { elasticitySchema } from './elastic/elasticity.ts';
import { flowSchema } from './flow/flow.ts';
import { plateSchema } from './elastic/plate.ts';
import { poissonSchema } from './scalar/poisson.ts';
import { potentialFlowSchema } from './flow/potentialFlow.ts';
import { electrostaticsSchema, heatSchema, magnetostaticsSchema } from './scalar/presets.ts';
import { definePhysics } from './row.ts';

export const PHYSICS = {
  poisson: definePhysics({
    label: 'Poisson',
    help: 'Solves −∇·(k∇u) = source, in any consistent units. k may differ by direction.',
    load: async () => (await import('./scalar/poissonProblem.ts')).poissonOf,
    schema: poissonSchema,
  }),
  elasticity: definePhysics({
    label: 'Elasticity',
    help: 'Finds the displacements and stresses of a part under load: a sheet, a long section or a body of revolution.',
    load: async () => (await import('./elastic/elasticProblem.ts')).elasticityOf,
    loadDeck: async () => (await import('./elastic/elasticDeck.ts')).staticDeck,
    schema: elasticitySchema,
  }),
  plate: definePhysics({
    label: 'Plate bending',
    help: 'Finds the deflection, moments and shear forces of a thick or thin plate under a load across it.',
    load: async () => (await import('./elastic/plateProblem.ts')).plateOf,
    schema: plateSchema,
  }),
  eigenmodes: definePhysics({
    label: 'Vibration modes',
    help: 'Finds the lowest frequencies and modes of a membrane, or of an elastic part where it is given elastic keys.',
    load: async () => (await import('./modes/modesProblem.ts')).eigenmodesOf,
    loadDeck: async () => (await import('./modes/modesDeck.ts')).frequencyDeck,
    schema: eigenmodesSchema,
  }),
  heat: definePhysics({
    label: 'Heat',
    help: 'Finds the steady temperature of a body that is heated and cooled, from data in SI units.',
    load: async () => (await import('./scalar/heatProblem.ts')).heatOf,
    schema: heatSchema,
  }),
  electrostatics: definePhysics({
    label: 'Electrostatics',
    help: 'Finds the voltage and the field of electrodes and charges, and their capacitance.',
    load: async () => (await import('./scalar/electrostaticProblem.ts')).electrostaticsOf,
    schema: electrostaticsSchema,
  }),
  magnetostatics: definePhysics({
    label: 'Magnetostatics',
    help: 'Finds the field and the flux lines of currents and permanent magnets in linear iron.',
    load: async () => (await import('./scalar/magnetostaticProblem.ts')).magnetostaticsOf,
    schema: magnetostaticsSchema,
  }),
  convection: definePhysics({
    label: 'Convection',
    help: 'Solves −∇·(k∇u) + velocity·∇u + reaction · u = source: what a given flow carries along.',
    load: async () => (await import('./scalar/convectionProblem.ts')).convectionOf,
    schema: convectionSchema,
  }),
  flow: definePhysics({
    label: 'Viscous flow',
    help: 'Finds the steady velocity and pressure of an incompressible fluid, and its forces on walls.',
    load: async () => (await import('./flow/flowProblem.ts')).flowOf,
    schema: flowSchema,
  }),
  'potential-flow': definePhysics({
    label: 'Potential flow',
    help: 'Finds the lift and the pressure of airfoils in an open stream without viscosity.',
    load: async () => (await import('./flow/potentialProblem.ts')).potentialFlowOf,
    schema: potentialFlowSchema,
  }),
};

export const physicsSchema = z.discriminatedUnion('type', schemasOf(PHYSICS));
export type Physics = z.output<typeof physicsSchema>;
