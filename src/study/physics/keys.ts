import * as z from 'zod';
import { formula, formulaOrExact, names, number, point, type About } from '../values.ts';

// The keys and checks that all physics share.

/** A value for x and one for y. */
export function components<Item extends z.ZodType>(about: About, item: (about: About) => Item) {
  const along = (title: string): Item => item({ title, description: `Its part along ${title}.` });
  return z.tuple([along('x'), along('y')], 'Give two values, as [x, y].').meta({ ...about });
}

/** As `components`, of what a condition fixes. Each may be left free, or taken from the exact solution. */
export function fixedComponents(about: About) {
  return components(about, (own) =>
    formulaOrExact(own)
      .nullable()
      .meta({ ...own, widget: 'formula', placeholder: 'free' }),
  );
}

export const bodyForceKey = components(
  { title: 'Body force', description: 'A force per unit volume.', advanced: true },
  formula,
).optional();

export function orderKey(usual: number, about: Partial<About> = {}) {
  return number(
    { title: 'Order', description: 'Linear (1), quadratic (2) or cubic (3) elements.', advanced: true, ...about },
    { whole: true, least: 1, most: 3 },
  ).prefault(usual);
}

/** Where a condition holds. */
export const placeKeys = {
  on: names({
    title: 'On',
    description: 'The shapes, sides or groups that it holds on, or "*" for the whole boundary.',
  }).optional(),
  at: point({ title: 'At', description: 'The point that it holds at, in place of "on".' }).optional(),
};

export const needsSide = (key: string): string => `"${key}" acts over a side, so it needs "on" in place of "at".`;

/** Refuses a condition that does not say where it holds, or in which `check` finds keys that do not go together. */
export function conditionCheck<Given extends { readonly on?: unknown; readonly at?: unknown }>(
  check: (given: Given, refuse: (message: string) => void) => void,
) {
  return (given: Given, context: z.RefinementCtx): void => {
    const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
    if (!given.on === !given.at) refuse('A condition needs either "on" or "at".');
    else check(given, refuse);
  };
}

export function conditionList<Condition extends z.ZodType>(condition: Condition, unnamed = 'is free') {
  const description = `A side with none ${unnamed}. A later one wins.`;
  return z.array(condition).prefault([]).meta({ title: 'Conditions', description });
}
