import * as z from 'zod';
import { notesOf } from '../frame.ts';
import { keys, number } from '../values.ts';
import { defineStep, meshOf } from './step.ts';

export const curve = defineStep({
  label: 'Curve',
  help: 'Gives the cells mid-nodes, on the true curves along the sides, and proves each cell valid.',
  schema: keys({
    type: z.literal('curve'),
    order: number(
      { title: 'Order', description: 'Straight (1) or quadratic (2) cells. Later steps keep it.' },
      { whole: true, least: 1, most: 2 },
    ).prefault(2),
  }),
  async *run({ order }, context) {
    const { withOrder } = await import('../../kernel/curve/withOrder.ts');
    const { mesh, remarks } = withOrder(context.model, meshOf(context), order);
    yield { mesh, notes: notesOf(remarks) };
  },
});
