import { describePath, inputFault } from '../kernel/base/fault.ts';
import type { Remark } from '../kernel/base/remark.ts';
import { shapeName } from './geometry/figures.ts';
import { isMaterialMap, isNames, namesIn } from './references.ts';
import type { ResolvedStudy } from './schema.ts';
import type { Names } from './values.ts';

/** The names of the hidden shapes and their sides, and of the groups that gather nothing else. */
function hiddenNames({ geometry, groups }: ResolvedStudy): (name: string) => boolean {
  const names = new Set(geometry.flatMap((shape, index) => (shape.hidden ? [shapeName(shape, index)] : [])));
  const isHidden = (name: string): boolean =>
    name.split('.').some((_, count, parts) => names.has(parts.slice(0, count + 1).join('.')));
  for (let before = 0; before < names.size;) {
    before = names.size;
    for (const [name, group] of Object.entries(groups))
      if (isNames(group) && group.names.every(isHidden)) names.add(name);
  }
  return isHidden;
}

/**
 * The study without its references to hidden shapes. An item of a list, such as a condition, that names nothing else is
 * left out with a remark. The shapes themselves stay, since their places in the list give them their names.
 */
export function withoutHidden(study: ResolvedStudy): { study: ResolvedStudy; remarks: Remark[] } {
  const isHidden = hiddenNames(study);
  const { physics, steps, groups, defeature } = study;
  if (!namesIn([physics, steps, groups, defeature]).some(isHidden)) return { study, remarks: [] };
  const remarks: Remark[] = [];
  const isVoid = (value: unknown): value is Names => isNames(value) && value.names.every(isHidden);
  const isWanted = (item: unknown): boolean => {
    // A step is never left out, since the next builds on it.
    const lost = Object.values(item ?? {}).find((own) => isVoid(own) && own.path.length > 3);
    if (isNames(lost)) {
      const [noun, place] = [String(lost.path.at(-3)).replace(/s$/, ''), describePath(lost.path.slice(0, -1))];
      remarks.push({ text: `"${lost.names[0]}" is hidden, so the ${noun} on it is left out (${place}).` });
    }
    return !lost;
  };
  const without = <Value>(entries: Record<string, Value>): Record<string, Value> =>
    Object.fromEntries(Object.entries(entries).filter(([name]) => !isHidden(name)));
  const prune = (value: unknown): unknown => {
    if (isVoid(value) && value.path[0] === 'steps')
      throw inputFault(`"${value.names[0]}" is hidden.`, { path: value.path }, 'Show it, or name another.');
    if (isNames(value)) return { ...value, names: value.names.filter((name) => !isHidden(name)) };
    if (isMaterialMap(value)) return { byName: without(value.byName) };
    if (Array.isArray(value)) return value.filter(isWanted).map(prune);
    // What refers to nothing may be no plain data, as a formula is not.
    if (!namesIn(value).some(isHidden)) return value;
    return Object.fromEntries(Object.entries(value as object).map(([key, own]) => [key, prune(own)]));
  };
  const pruned = prune({ physics, steps, groups: without(groups), defeature }) as Partial<ResolvedStudy>;
  return { study: { ...study, ...pruned }, remarks };
}
