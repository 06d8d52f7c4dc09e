import * as z from 'zod';
import {
  choice,
  formula,
  formulaOrExact,
  keys,
  material,
  names,
  number,
  point,
  toggle,
  type About,
} from '../../values.ts';

/** A value for x and one for y. */
export function components<Item extends z.ZodType>(about: About, item: (about: About) => Item) {
  const along = (title: string): Item => item({ title, description: `Its part along ${title}.` });
  return z.tuple([along('x'), along('y')], 'Give two values, as [x, y].').meta({ ...about });
}

const ELASTIC_MODELS = {
  'plane-stress': { label: 'Plane stress', help: 'A thin sheet, loaded in its plane.' },
  'plane-strain': { label: 'Plane strain', help: 'The section of a long body that cannot stretch along its length.' },
  axisymmetric: { label: 'Axisymmetric', help: 'A body of revolution about the y axis, so x is the radius.' },
  solid: { label: 'Solid', help: 'A body in three dimensions, which needs a mesh of solid cells.' },
};

/** The keys of a condition that hold a part, which its modes of vibration share. */
export const supportKeys = {
  on: names({
    title: 'On',
    description: 'The shapes, sides or groups that it holds on, or "*" for the whole boundary.',
  }).optional(),
  at: point({ title: 'At', description: 'The point that it holds at, in place of "on".' }).optional(),
  displacement: components(
    { title: 'Displacement', description: 'What ux and uy are fixed to. null leaves one free.' },
    (about) =>
      formulaOrExact(about)
        .nullable()
        .meta({ ...about, widget: 'formula', placeholder: 'free' }),
  ).optional(),
  sliding: toggle({ title: 'Sliding', description: 'The side moves only along itself, as on rollers.' }).optional(),
  spring: formula(
    { title: 'Spring', description: 'The pressure for each unit of displacement across the side.' },
    { least: 0 },
  ).optional(),
  shearSpring: formula(
    { title: 'Shear spring', description: 'The traction for each unit of displacement along the side.' },
    { least: 0 },
  ).optional(),
};

const ON_SIDES = ['sliding', 'spring', 'shearSpring', 'traction', 'pressure', 'bearing'] as const;

export const elasticCondition = keys({
  ...supportKeys,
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

export function checkElasticCondition(given: z.output<typeof elasticCondition>, context: z.RefinementCtx): void {
  const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
  const { on, at, displacement, sliding, bearing, force } = given;
  const onSide = ON_SIDES.find((key) => given[key]);
  if (!on === !at) refuse('A condition needs either "on" or "at".');
  else if (at && onSide) refuse(`"${onSide}" acts over a side, so it needs "on" in place of "at".`);
  else if (bearing && !force) refuse('"bearing" needs a "force" beside it.');
  else if (sliding && displacement) refuse('"sliding" leaves no room for a "displacement" on the same side.');
  else if (!onSide && !displacement && !force)
    refuse('A condition needs "displacement", "sliding", "spring", "traction", "pressure" or "force".');
}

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
  order: number(
    { title: 'Order', description: 'Linear (1), quadratic (2) or cubic (3) elements.', advanced: true },
    { whole: true, least: 1, most: 3 },
  ).prefault(2),
  gravity: point({
    title: 'Gravity',
    description: 'The acceleration that gives the density its weight.',
    advanced: true,
  }).optional(),
  bodyForce: components(
    { title: 'Body force', description: 'A force per unit volume.', advanced: true },
    formula,
  ).optional(),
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
  conditions: z
    .array(elasticCondition.superRefine(checkElasticCondition))
    .prefault([])
    .meta({ title: 'Conditions', description: 'A side with none is free. A later one wins.' }),
}).superRefine(({ expansion, temperature }, context) => {
  if (temperature && !expansion)
    context.addIssue({
      code: 'custom',
      path: ['temperature'],
      message: '"temperature" needs an "expansion" beside it.',
    });
});

export type ElasticityOptions = z.output<typeof elasticitySchema>;
