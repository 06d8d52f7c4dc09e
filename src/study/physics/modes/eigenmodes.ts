import * as z from 'zod';
import { formulaIn, keys, material, number } from '../../values.ts';
import { bodyKeys, checkElasticCondition, elasticCondition } from '../elastic/elasticity.ts';
import { conditionList, orderKey } from '../keys.ts';
import { checkPoissonCondition, poissonCondition } from '../scalar/poisson.ts';
import { angleKey, tensorKey } from '../scalar/scalarKeys.ts';

/** Whether a condition has any key of one kind, beside those that say where it holds. */
export const isOfKind = (given: object, { shape }: z.ZodObject): boolean =>
  Object.keys(given).some((key) => key in shape && key !== 'on' && key !== 'at');

const condition = keys({ ...poissonCondition.shape, ...elasticCondition.shape }).superRefine((given, context) =>
  (isOfKind(given, elasticCondition) ? checkElasticCondition : checkPoissonCondition)(given, context),
);

/** Any one of these makes the body elastic, so they have no defaults here. */
const { model, young, poissonRatio, thickness } = bodyKeys;

export const eigenmodesSchema = keys({
  type: z.literal('eigenmodes'),
  count: number(
    { title: 'Modes', description: 'How many of the lowest to find.' },
    { whole: true, least: 1, most: 200 },
  ).prefault(6),
  young: young.unwrap().optional().meta({ placeholder: 'a membrane' }),
  poissonRatio: poissonRatio.unwrap().optional().meta({ placeholder: '0.3' }),
  density: material(
    { title: 'Density', description: 'Mass per unit area of a membrane, or per unit volume of an elastic part.' },
    { above: 0 },
  ).prefault(1),
  model: model.unwrap().optional().meta({ advanced: true }),
  thickness: thickness.unwrap().optional().meta({ placeholder: '1' }),
  coefficient: tensorKey('Tension', 'Of a membrane, as a force per unit length.')
    .unwrap()
    .optional()
    .meta({ placeholder: '1', advanced: true }),
  angle: angleKey,
  order: orderKey(2),
  exact: z
    .union([formulaIn(), z.tuple([formulaIn(), formulaIn()])], 'Give an expression, or two as [ux, uy].')
    .meta({
      title: 'Exact',
      description: 'The shape of any one of the modes, at any scale, to measure the true error by.',
      widget: 'formula',
      advanced: true,
    })
    .optional(),
  conditions: conditionList(condition),
});

export type EigenmodesOptions = z.output<typeof eigenmodesSchema>;
