import type { StudyPath } from '../../kernel/base/fault.ts';
import type { Study } from '../../study/schema.ts';
import { outlineAt, type Outline } from '../sketch/outlines.ts';
import { notify } from '../store/notices.ts';
import { chainOf } from './chain.ts';
import { deletePoint, insertPoint, removeSide } from './pointEdits.ts';
import { editShape } from './shapeEdit.ts';

function recipeFor(outline: Outline, key: unknown, removed?: number): ((draft: Study) => string[] | void) | undefined {
  const { nodes, loops } = chainOf(outline);
  if (key === 'points' && removed !== undefined) return (draft) => deletePoint(draft, outline, nodes[removed]);
  if (key === 'points' && outline.shape.type !== 'polyline')
    return (draft) => void insertPoint(draft, outline, loops[0].at(-1)!);
  // A subpath's last side gives way to its closing line, which takes over its number.
  const side = loops
    .flatMap((links) => links.slice(0, -1))
    .find(({ path }) => key === path?.[0] && removed === path?.[1]);
  return side && ((draft) => removeSide(draft, outline, side));
}

/**
 * Takes an item out of a shape's points or segments, or adds a point, with conditions and cuts kept in place. Returns
 * false where the list is another, or the shape has a fault, and so the form must do it.
 */
export function editListed(path: StudyPath, removed?: number): boolean {
  const outline = path.length === 3 && path[0] === 'geometry' ? outlineAt(Number(path[1])) : undefined;
  const recipe = outline && recipeFor(outline, path[2], removed);
  const refusal = recipe && editShape(outline, recipe);
  if (refusal) notify('info', refusal);
  return recipe !== undefined;
}
