import * as z from 'zod';
import { DEFAULT_CURVING } from '../../kernel/curve/curving.ts';
import { notesOf } from '../frame.ts';
import { choice, keys, number } from '../values.ts';
import { defineStep, meshOf } from './step.ts';

const METHODS = {
  'vector-adding': {
    label: 'Vector-Adding',
    help: 'Carries the bend of each wall edge through the layers over it, and mends any other cell that a curve spoils.',
  },
  boundary: {
    label: 'Boundary only',
    help: 'Bends the edges on the curves and no others. Thin cells fold, and stay invalid.',
  },
};

export const curve = defineStep({
  label: 'Curve',
  help: 'Raises the order of the cells, with the sides on their true curves, and proves each cell valid.',
  schema: keys({
    type: z.literal('curve'),
    order: number(
      {
        title: 'Order',
        description: 'Straight (1), quadratic (2), cubic (3) or quartic (4) cells. Later steps keep it.',
      },
      { whole: true, least: 1, most: 4 },
    ).prefault(2),
    method: choice({ title: 'Method', description: 'How the cells follow the curves.' }, METHODS).prefault(
      DEFAULT_CURVING.method,
    ),
    minLayers: number(
      {
        title: 'Curved layers',
        description: 'At least so many layers bend with their wall, even where the cells would be sound without.',
        advanced: true,
      },
      { whole: true, least: 0 },
    ).prefault(DEFAULT_CURVING.minLayers),
  }),
  async *run({ order, method, minLayers }, context) {
    const { curveMesh } = await import('../../kernel/curve/curveMesh.ts');
    const { mesh, remarks, shortfall, curvedShare, mended } = yield* curveMesh(context.model, meshOf(context), order, {
      method,
      minLayers,
    });
    const notes = notesOf(remarks);
    yield {
      mesh,
      figures: { curvedShare, mended },
      notes: shortfall ? [...notes, { kind: 'short', ...shortfall }] : notes,
    };
  },
});
