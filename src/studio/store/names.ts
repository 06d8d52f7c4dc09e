import { WHOLE_BOUNDARY } from '../../kernel/mesh/groups.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import type { Study } from '../../study/schema.ts';
import { isRecord } from '../forms/option.ts';
import { airName, isCovering, materialMaps } from './materials.ts';
import { visitStudy, type Slot } from './options.ts';
import { removeOutput } from './outputs.ts';
import { physicsIn } from './physics.ts';

export type WrittenNames = string | string[];

export function listOfNames(names: WrittenNames | undefined): string[] {
  return names === undefined ? [] : [names].flat();
}

export type WrittenGroup = NonNullable<Study['groups']>[string];

/** Any other group picks its sides by position. */
export function isOfNames(group: WrittenGroup): group is WrittenNames {
  return !isRecord(group);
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

/** The shape that a name may be a side of. */
export function stemOf(name: string): string {
  return name.split('.')[0];
}

/** Shapes, groups and the air share one set of names. */
export function takenNames(study: Study): string[] {
  return [
    ...(study.geometry ?? []).map(shapeName),
    ...Object.keys(study.groups ?? {}),
    ...(study.air ? [airName(study)] : []),
  ];
}

/** `wanted`, or else `wanted` with the lowest number from 2 that makes it new. */
export function uniqueName(wanted: string, taken: readonly string[]): string {
  return namerAvoiding(taken)(wanted);
}

function namerAvoiding(names: readonly string[]): (wanted: string) => string {
  const taken = new Set(names);
  const numbers = new Map<string, number>();
  return (wanted) => {
    const stem = wanted.replace(/\d+$/, '');
    let [name, number] = [wanted, numbers.get(stem) ?? 2];
    while (taken.has(name)) name = `${stem}${number++}`;
    numbers.set(stem, number);
    taken.add(name);
    return name;
  };
}

/** Hands out names that are new to a study, and to each other. */
export function namer(study: Study): (wanted: string) => string {
  return namerAvoiding(takenNames(study));
}

/** Whether any of `names` may include the side. A group picked by position counts, since only the model can tell. */
export function mayCover(study: Study, names: WrittenNames | undefined, side: string, seen: string[] = []): boolean {
  return listOfNames(names).some((name) => {
    if (name === WHOLE_BOUNDARY || belongsTo(side, name)) return true;
    if (!study.groups || !Object.hasOwn(study.groups, name) || seen.includes(name)) return false;
    const group = study.groups[name];
    return !isOfNames(group) || mayCover(study, group, side, [...seen, name]);
  });
}

/** Every list of names in a study, wherever its schema has one. */
export function referencesIn(study: Study): Slot[] {
  const slots: Slot[] = [];
  visitStudy(study, (slot) => {
    const isNames = slot.option.widget === 'names' || (slot.parent?.key === 'groups' && !isRecord(slot.value));
    if (isNames && slot.value !== undefined) slots.push(slot);
    return !isNames && slot.value !== study.geometry;
  });
  return slots;
}

/**
 * Passes every reference to a shape, side or group through `change`, which drops one by returning nothing. A condition,
 * group, control, motion or output that is left without names goes too.
 */
export function changeReferences(draft: Study, change: (name: string) => string | undefined): void {
  const emptied = new Set<string>();
  // From the back, so that taking an item out of a list leaves the places of those to come.
  for (const { holder, key, value, parent } of referencesIn(draft).toReversed()) {
    const before = listOfNames(value as WrittenNames);
    const after = before.flatMap((name) => change(name) ?? []);
    if (after.length === before.length && after.every((name, i) => name === before[i])) continue;
    if (after.length > 0) holder[key] = writtenNames(after);
    else if (parent?.parent?.key === 'outputs') removeOutput(draft, String(parent.key));
    else if (Array.isArray(parent?.holder) && parent.parent?.key !== 'steps') {
      if (parent.holder[Number(parent.key)] === holder) parent.holder.splice(Number(parent.key), 1);
    } else if (delete holder[key] && parent?.key === 'groups') emptied.add(String(key));
  }
  for (const [key, material] of materialMaps(draft)) {
    const physics = physicsIn(draft)!;
    const kept = Object.entries(material).flatMap(([name, value]) => {
      const newName = change(name);
      return newName === undefined ? [] : [[newName, value] as const];
    });
    if (kept.length > 0) physics[key] = Object.fromEntries(kept);
    // What is left of the domain is better made of the same than of a default of 1.
    else if (isCovering(key) && key !== 'coefficient') physics[key] = Object.values(material)[0];
    else delete physics[key];
  }
  if (emptied.size > 0) changeReferences(draft, (name) => (emptied.has(name) ? undefined : name));
}
