import { entitiesNamed } from '../../kernel/mesh/groups.ts';
import type { Motion } from '../../kernel/move/motion.ts';
import { moveMesh } from '../../kernel/move/moveMesh.ts';
import type { Progress } from '../../kernel/base/work.ts';
import { notesOf, type Iteration } from '../frame.ts';
import type { MoveStep } from './move.ts';
import { meshOf, type StepContext } from './step.ts';

export function* runMove(options: MoveStep, context: StepContext): Generator<Progress | Iteration, void, void> {
  const { groups } = context.model;
  const motions = options.motions.map(({ on, ...motion }, index): Motion => {
    const edges = on.names.flatMap((name) => entitiesNamed(groups, name, 1, { path: on.path }));
    return { ...motion, edges: [...new Set(edges)], place: { path: [...context.path, 'motions', index] } };
  });
  const { model, mesh, remarks } = yield* moveMesh(context.model, meshOf(context), motions, options);
  yield { model, mesh, notes: notesOf(remarks) };
}
