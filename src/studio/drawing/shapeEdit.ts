import { produce } from 'immer';
import { reportOf } from '../../kernel/base/fault.ts';
import { placedFigure } from '../../study/geometry/figures.ts';
import { shapeSchema } from '../../study/geometry/table.ts';
import { resolveParameters, resolvePart } from '../../study/resolveStudy.ts';
import type { Study } from '../../study/schema.ts';
import { valueAt } from '../../study/valueAt.ts';
import type { DimensionPath } from '../sketch/dimensions.ts';
import { outlineOf, useOutlines, type Outline } from '../sketch/outlines.ts';
import { replaceStudy, useDocument } from '../store/document.ts';
import { notify } from '../store/notices.ts';
import type { Written } from './sums.ts';

function check(study: Study, index: number): void {
  const { study: before, files } = useDocument.getState();
  const written = study.geometry![index];
  // The outline is remembered, so an edit that is sound is worked out only once.
  const isSound =
    study.parameters === before.parameters && outlineOf(written, index, useOutlines.getState().parameters, files);
  if (isSound || written.type === 'file') return;
  void placedFigure(
    resolvePart(shapeSchema, written, resolveParameters(study.parameters), []),
    index,
    () => new Uint8Array(),
  );
}

/** Sets one number of a shape, which may so far have been left to its default. */
export function write(draft: Study, { index, shape }: Outline, path: DimensionPath, value: Written): void {
  const own = draft.geometry![index];
  if (!(path[0] in own)) Reflect.set(own, path[0], structuredClone(valueAt(shape, [path[0]])));
  Reflect.set(valueAt(own, path.slice(0, -1)) as object, path.at(-1)!, value);
}

function reasonOf(error: unknown): string {
  const { reason, advice } = reportOf(error);
  return advice ? `${reason} ${advice}` : reason;
}

/**
 * Edits one shape, unless that would leave it with a fault, and so with nothing on the drawing to mend it by. Returns the
 * reason for a refusal. The recipe may return warnings.
 */
export function editShape(
  { index, written }: Outline,
  recipe: (draft: Study) => readonly string[] | void,
): string | undefined {
  try {
    let warnings: readonly string[] = [];
    const study = produce(useDocument.getState().study, (draft) => {
      const own = draft.geometry![index];
      // Path data is edited as the segments that it stands for.
      if (own.type === 'path' && own.d !== undefined) draft.geometry![index] = structuredClone(written);
      warnings = recipe(draft) ?? [];
    });
    check(study, index);
    replaceStudy(study);
    if (warnings.length > 0) notify('warning', `${warnings.join(' ')} Undo brings it back.`);
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}
