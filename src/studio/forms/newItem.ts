import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import type { Study } from '../../study/schema.ts';
import { outlineAt } from '../sketch/outlines.ts';
import { naturalPivot } from '../sketch/pivots.ts';
import { blankOf, type Option } from './option.ts';

/** A blank item for the list under `key`. One that acts on something starts on the last hole. */
export function newItem(option: Option, key: unknown, { geometry = [] }: Study): unknown {
  const blank = blankOf(option) as Record<string, unknown>;
  if (option.properties?.on?.widget !== 'names') return blank;
  const index = geometry.findLastIndex((shape) => shape.mode === 'subtract');
  const on = index < 0 ? WHOLE_BOUNDARY : shapeName(geometry[index], index);
  const outline = outlineAt(Math.max(0, index));
  return key === 'motions' && outline ? { ...blank, on, about: naturalPivot(outline) } : { ...blank, on };
}
