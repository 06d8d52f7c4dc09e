import { moveSchema } from './moveSchema.ts';
import { defineStep } from './step.ts';

export const move = defineStep({
  label: 'Move',
  help: 'Shifts, turns or morphs boundaries. The mesh follows on springs, and keeps its cells.',
  schema: moveSchema,
  remodels: true,
  async *run(options, context) {
    const { runMove } = await import('./runMove.ts');
    yield* runMove(options, context);
  },
});
