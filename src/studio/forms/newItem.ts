import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import type { Study } from '../../study/schema.ts';
import { blankOf, type Option } from './option.ts';

/** A blank item for the list under `key`. One that acts on something starts on the likeliest shape. */
export function newItem(option: Option, key: unknown, { geometry = [] }: Study): unknown {
  const blank = blankOf(option) as Record<string, unknown>;
  if (option.properties?.on?.widget !== 'names') return blank;
  const modes = key === 'controls' ? ['guide', 'subtract'] : ['subtract'];
  const index = modes.map((mode) => geometry.findLastIndex((shape) => shape.mode === mode)).find((found) => found >= 0);
  return { ...blank, on: index === undefined ? WHOLE_BOUNDARY : shapeName(geometry[index], index) };
}
