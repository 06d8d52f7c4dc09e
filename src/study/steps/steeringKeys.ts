import * as z from 'zod';
import { fieldExpression, keys, names, number } from '../values.ts';

const within = (description: string) =>
  names({ title: 'Within', description, placeholder: 'everywhere', advanced: true }).meta({ dimension: 2 }).optional();

const indicator = keys({
  expression: fieldExpression({
    title: 'Expression',
    description: "Of the fields, x, y, the cell's size h, and error, the density of the estimate by patch recovery.",
  }).prefault('error'),
  weight: number({ title: 'Weight', description: 'A factor on its square.' }, { least: 0 }).prefault(1),
  within: within('The shapes or regions that it holds in.'),
});

/** The options of `solve` and `adapt` that say what the estimate is to count. */
export const steeringKeys = {
  indicators: z
    .array(indicator)
    .optional()
    .meta({
      title: 'Indicators',
      description: 'What the estimator "expression" measures. Their squares add up.',
      onlyWith: { key: 'estimator', values: ['expression'] },
    }),
  within: within('The shapes or regions whose error counts.'),
  modeWeights: z
    .array(number({ title: 'Weight', description: 'Of one mode.' }, { least: 0 }))
    .optional()
    .meta({
      title: 'Mode weights',
      description: 'How much the error of each mode counts, lowest first. Modes past the list count for nothing.',
      advanced: true,
    }),
};
