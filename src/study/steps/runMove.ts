import type { Progress } from '../../kernel/base/work.ts';
import { orderOf } from '../../kernel/curve/curveMesh.ts';
import { entitiesNamed } from '../../kernel/mesh/groups.ts';
import type { Motion } from '../../kernel/move/motion.ts';
import { moveMesh } from '../../kernel/move/moveMesh.ts';
import { notesOf, type Iteration } from '../frame.ts';
import type { MoveStep } from './moveSchema.ts';
import { meshOf, type StepContext } from './step.ts';

export function* runMove(options: MoveStep, context: StepContext): Generator<Progress | Iteration, void, void> {
  const unmoved = meshOf(context);
  const motions = options.motions.map(({ on, ...motion }, index): Motion => {
    const edges = on.names.flatMap((name) => entitiesNamed(context.model.groups, name, 1, { path: on.path }));
    return { ...motion, edges: [...new Set(edges)], place: { path: [...context.path, 'motions', index] } };
  });
  if (motions.length === 0) return yield { mesh: unmoved };
  const moved = yield* moveMesh(context.model, unmoved, motions, options);
  const { model, mesh, curvedShare, mended, remarks, shortfall } = moved;
  const notes = notesOf(remarks);
  if (shortfall) notes.push({ kind: 'short', ...shortfall });
  yield { model, mesh, notes, ...(orderOf(mesh) > 1 && { figures: { curvedShare, mended } }) };
}
