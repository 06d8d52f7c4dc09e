import * as z from 'zod';
import { notesOf } from '../frame.ts';
import { choice, keys, number } from '../values.ts';
import { defineStep, meshOf } from './step.ts';

const METHODS = {
  uniform: { label: 'Uniform', help: 'Splits every cell in four.' },
  bisection: {
    label: 'Bisection',
    help: 'Halves every cell along its longest edge, and more where neighbours need it.',
  },
};

export const refine = defineStep({
  label: 'Refine',
  help: 'Splits every cell, with new boundary nodes on the true curves.',
  schema: keys({
    type: z.literal('refine'),
    method: choice({ title: 'Method', description: 'How the cells are split.' }, METHODS).prefault('uniform'),
    times: number({ title: 'Times', description: 'How often they are split.' }, { whole: true, least: 1 }).prefault(1),
    maxCells: number(
      { title: 'Most cells', description: 'A refinement that would give more cells is refused.', advanced: true },
      { whole: true, least: 1, most: 100_000_000 },
    ).prefault(5_000_000),
  }),
  async *run(options, context) {
    const { refineEverywhere } = await import('../../kernel/adapt/everywhere.ts');
    for (const event of refineEverywhere(context.model, meshOf(context), options)) {
      if ('activity' in event) yield event;
      else yield { mesh: event.mesh, notes: notesOf(event.remarks) };
    }
  },
});
