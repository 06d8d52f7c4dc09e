import * as z from 'zod';
import { choice, formula, formulaOrExact, keys, material, point, toggle } from '../../values.ts';
import {
  bodyForceKey,
  components,
  conditionCheck,
  conditionList,
  fixedComponents,
  needsSide,
  orderKey,
  placeKeys,
} from '../keys.ts';

const ELASTIC_MODELS = {
  'plane-stress': { label: 'Plane stress', help: 'A thin sheet, loaded in its plane.' },
  'plane-strain': { label: 'Plane strain', help: 'The section of a long body that cannot stretch along its length.' },
  axisymmetric: { label: 'Axisymmetric', help: 'A body of revolution about the y axis, so x is the radius.' },
  solid: { label: 'Solid', help: 'A body in three dimensions, which needs a mesh of solid cells.' },
};

const ON_SIDES = ['sliding', 'spring', 'shearSpring', 'traction', 'pressure', 'bearing'] as const;

export const elasticCondition = keys({
  ...placeKeys,
  displacement: fixedComponents({
    title: 'Displacement',
    description: 'What ux and uy are fixed to. null leaves one free.',
  }).optional(),
  sliding: toggle({ title: 'Sliding', description: 'The side moves only along itself, as on rollers.' }).optional(),
  spring: formula(
    { title: 'Spring', description: 'The pressure for each unit of displacement across the side.' },
    { least: 0 },
  ).optional(),
  shearSpring: formula(
    { title: 'Shear spring', description: 'The traction for each unit of displacement along the side.' },
    { least: 0 },
  ).optional(),
  traction: components({ title: 'Traction', description: 'A force per unit area.' }, formulaOrExact).optional(),
  pressure: formula({ title: 'Pressure', description: 'A positive one pushes in.' }).optional(),
  force: point({
    title: 'Force',
    description: 'A total, spread evenly over the sides, or acting at the point.',
  }).optional(),
  bearing: toggle({
    title: 'Bearing',
    description: 'Spreads "force" as a pin does: a pressure that falls as a cosine over the half that it pushes on.',
  }).optional(),
});

export const checkElasticCondition = conditionCheck((given: z.output<typeof elasticCondition>, refuse) => {
  const { at, displacement, sliding, bearing, force } = given;
  const onSide = ON_SIDES.find((key) => given[key]);
  if (at && onSide) refuse(needsSide(onSide));
  else if (bearing && !force) refuse('"bearing" needs a "force" beside it.');
  else if (sliding && displacement) refuse('"sliding" leaves no room for a "displacement" on the same side.');
  else if (!onSide && !displacement && !force)
    refuse('A condition needs "displacement", "sliding", "spring", "traction", "pressure" or "force".');
});

/** The keys that say what a part is made of, which its modes of vibration share. */
export const bodyKeys = {
  model: choice({ title: 'Model', description: 'What the plane stands for.' }, ELASTIC_MODELS).prefault('plane-stress'),
  young: material({ title: 'Young’s modulus', description: 'The stiffness E.' }, { above: 0 }).prefault(1),
  poissonRatio: material({ title: 'Poisson’s ratio', description: 'Between −1 and 0.5.' }).prefault(0.3),
  thickness: material(
    { title: 'Thickness', description: 'Of a plane model. Totals act over it.', unit: 'length', advanced: true },
    { above: 0 },
  ).prefault(1),
  density: material({ title: 'Density', description: 'Mass per unit volume.', advanced: true }, { least: 0 }).prefault(
    1,
  ),
};

export const elasticitySchema = keys({
  type: z.literal('elasticity'),
  ...bodyKeys,
  order: orderKey(2),
  gravity: point({
    title: 'Gravity',
    description: 'The acceleration that gives the density its weight.',
    advanced: true,
  }).optional(),
  bodyForce: bodyForceKey,
  expansion: material({ title: 'Expansion', description: 'The strain for each degree.', advanced: true }).optional(),
  temperature: material({
    title: 'Temperature',
    description: 'Its rise above that at which the part is free of stress.',
    advanced: true,
  }).optional(),
  exact: components(
    { title: 'Exact', description: 'The exact displacement, if known, to measure the true error by.', advanced: true },
    formula,
  ).optional(),
  conditions: conditionList(elasticCondition.superRefine(checkElasticCondition)),
}).superRefine(({ expansion, temperature }, context) => {
  if (temperature && !expansion)
    context.addIssue({
      code: 'custom',
      path: ['temperature'],
      message: '"temperature" needs an "expansion" beside it.',
    });
});

export type ElasticityOptions = z.output<typeof elasticitySchema>;
