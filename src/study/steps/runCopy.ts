import { inputFault } from '../../kernel/base/fault.ts';
import { counted, countText } from '../../kernel/base/wording.ts';
import type { Progress } from '../../kernel/base/work.ts';
import { copyMesh, type CopyOptions } from '../../kernel/copy/copyMesh.ts';
import type { Affine } from '../../kernel/math/plane.ts';
import { entitiesNamed } from '../../kernel/mesh/groups.ts';
import { cellCount } from '../../kernel/mesh/mesh.ts';
import { notesOf, type Iteration } from '../frame.ts';
import type { Names } from '../values.ts';
import { meshOf, type StepContext } from './step.ts';

interface Options extends Omit<CopyOptions, 'apart'> {
  readonly apart?: Names;
  readonly maxCells: number;
}

export function* runCopy(
  maps: readonly Affine[],
  { apart, maxCells, ...options }: Options,
  context: StepContext,
): Generator<Progress | Iteration, void, void> {
  const original = meshOf(context);
  const cells = maps.length * cellCount(original);
  if (cells > maxCells) {
    const reason = `The copies would have ${counted(cells, 'cell')}; the limit is ${countText(maxCells)}.`;
    throw inputFault(reason, { path: context.path }, 'Copy a coarser mesh, or raise "maxCells".');
  }
  const edges = apart?.names.flatMap((name) => entitiesNamed(context.model.groups, name, 1, { path: apart.path }));
  const { model, mesh, remarks } = yield* copyMesh(context.model, original, maps, {
    ...options,
    apart: new Set(edges),
  });
  yield { model, mesh, notes: notesOf(remarks) };
}
