import { diagonal } from '../../kernel/math/plane.ts';
import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import type { Study } from '../../study/schema.ts';
import { roundStepBelow } from '../roundSteps.ts';
import { outlineAt } from '../sketch/outlines.ts';
import { naturalPivot } from '../sketch/pivots.ts';
import { blankOf, type Option } from './option.ts';

/** A new size puts at least this many edges across its shape. */
const EDGES_ACROSS = 30;

/** A blank item for the list under `key`. One that acts on something starts on the likeliest shape. */
export function newItem(option: Option, key: unknown, { geometry = [] }: Study): unknown {
  const blank = blankOf(option) as Record<string, unknown>;
  if (option.properties?.on?.widget !== 'names') return blank;
  const modes = key === 'controls' ? ['guide', 'subtract'] : ['subtract'];
  const index = modes.map((mode) => geometry.findLastIndex((shape) => shape.mode === mode)).find((found) => found >= 0);
  const on = index === undefined ? WHOLE_BOUNDARY : shapeName(geometry[index], index);
  const outline = outlineAt(index ?? 0);
  if (key === 'motions' && outline) return { ...blank, on, about: naturalPivot(outline) };
  const box = outline?.box;
  return { ...blank, on, ...(box && 'size' in blank && { size: roundStepBelow(diagonal(box) / EDGES_ACROSS) }) };
}
