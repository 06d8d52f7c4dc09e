import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import type { Study } from '../../study/schema.ts';
import { MATERIAL_KEYS } from './materials.ts';

export type WrittenNames = string | string[];

export function listOfNames(names: WrittenNames | undefined): string[] {
  return names === undefined ? [] : [names].flat();
}

/** One name stands alone, as a person would write it. */
export function writtenNames(names: string[]): WrittenNames {
  return names.length === 1 ? names[0] : names;
}

export function spokenName(name: string): string {
  return name === WHOLE_BOUNDARY ? 'whole boundary' : name;
}

/** True for the shape's own name and for those of its sides. */
export function belongsTo(name: string, shape: string): boolean {
  return name === shape || name.startsWith(`${shape}.`);
}

/** Shapes and groups share one set of names. */
export function takenNames(study: Study): string[] {
  return [...(study.geometry ?? []).map(shapeName), ...Object.keys(study.groups ?? {})];
}

/** `wanted`, or else `wanted` with the lowest number from 2 that makes it new. */
export function uniqueName(wanted: string, taken: readonly string[]): string {
  const stem = wanted.replace(/\d+$/, '');
  let name = wanted;
  for (let number = 2; taken.includes(name); number++) name = `${stem}${number}`;
  return name;
}

/** Whether any of `names` may include the side. A group picked by position counts, since only the model can tell. */
export function mayCover(study: Study, names: WrittenNames | undefined, side: string, seen: string[] = []): boolean {
  return listOfNames(names).some((name) => {
    if (name === WHOLE_BOUNDARY || belongsTo(side, name)) return true;
    if (!study.groups || !Object.hasOwn(study.groups, name) || seen.includes(name)) return false;
    const group = study.groups[name];
    return typeof group === 'object' && 'near' in group ? true : mayCover(study, group, side, [...seen, name]);
  });
}

/**
 * Passes every reference to a shape, side or group through `change`, which drops one by returning nothing. A condition,
 * group, control or motion that is left without names goes too.
 */
export function changeReferences(draft: Study, change: (name: string) => string | undefined): void {
  const changed = (names: WrittenNames): WrittenNames | undefined => {
    const before = listOfNames(names);
    const after = before.flatMap((name) => change(name) ?? []);
    if (after.length === 0) return undefined;
    return after.length === before.length && after.every((name, i) => name === before[i]) ? names : writtenNames(after);
  };
  const { physics, groups = {} } = draft;
  if (physics?.conditions) {
    physics.conditions = physics.conditions.filter((condition) => {
      if (condition.on === undefined) return true;
      condition.on = changed(condition.on);
      return condition.on !== undefined;
    });
  }
  for (const key of MATERIAL_KEYS) {
    const material = physics?.[key];
    if (!physics || typeof material !== 'object') continue;
    const kept = Object.entries(material).flatMap(([name, value]) => {
      const newName = change(name);
      return newName === undefined ? [] : [[newName, value] as const];
    });
    if (kept.length > 0) physics[key] = Object.fromEntries(kept);
    else delete physics[key];
  }
  const stillNamed = <Item extends { on: WrittenNames }>(items: Item[]): Item[] =>
    items.filter((item) => (item.on = changed(item.on) ?? []).length > 0);
  for (const step of draft.steps) {
    if (step.type === 'move' && step.motions) step.motions = stillNamed(step.motions);
    if ('controls' in step && step.controls) step.controls = stillNamed(step.controls);
    if (step.type !== 'layers' || step.walls === undefined) continue;
    step.walls = changed(step.walls);
    if (step.walls === undefined) delete step.walls;
  }
  const emptied: string[] = [];
  for (const [name, group] of Object.entries(groups)) {
    if (typeof group === 'object' && 'near' in group) continue;
    const members = changed(group);
    if (members !== undefined) groups[name] = members;
    else if (delete groups[name]) emptied.push(name);
  }
  if (emptied.length > 0) changeReferences(draft, (name) => (emptied.includes(name) ? undefined : name));
}
