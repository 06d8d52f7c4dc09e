import type { Study } from '../../study/schema.ts';
import { changeReferences, listOfNames, referencesIn, writtenNames, type WrittenNames } from '../store/names.ts';
import type { Slot } from '../store/options.ts';

const OWNERS: Record<string, string | undefined> = {
  conditions: 'A condition',
  controls: 'A mesh control',
  motions: 'A motion',
  outputs: 'An output',
};

function ownerOf({ key, parent }: Slot): string {
  return parent?.key === 'groups' ? `The group ${key}` : (OWNERS[String(parent?.parent?.key)] ?? 'A step');
}

const namesIn = ({ value }: Slot): string[] => listOfNames(value as WrittenNames);

export function isReferred(study: Study, name: string): boolean {
  return referencesIn(study).some((slot) => namesIn(slot).includes(name));
}

/** What becomes of a side in an edit. */
export interface Fate {
  /** Its names from now on. None if it is gone. */
  readonly names: readonly string[];
  /** The side, by its name so far, that has taken its place. Whatever is on both loses nothing. */
  readonly heir?: string;
}

/** Keeps conditions, groups and controls on their sides. Returns a sentence for each that lost one. */
export function followSides(draft: Study, fates: ReadonlyMap<string, Fate>): string[] {
  const losses: string[] = [];
  // No side can have this name, so it marks what is to be dropped while others take over the old numbers.
  const GONE = '';
  for (const slot of referencesIn(draft)) {
    const before = namesIn(slot);
    if (!before.some((name) => fates.has(name))) continue;
    const after = before.flatMap((name) => {
      const { names = [name], heir = GONE } = fates.get(name) ?? {};
      if (names.length > 0) return names;
      if (!before.includes(heir)) losses.push(`${ownerOf(slot)} lost its side ${name}.`);
      return GONE;
    });
    slot.holder[slot.key] = writtenNames([...new Set(after)]);
  }
  changeReferences(draft, (name) => (name === GONE ? undefined : name));
  return losses;
}

/** Whatever is on both of two sides is also on the cut between them. */
export function joinCut(draft: Study, sides: readonly string[], cut: string): void {
  for (const slot of referencesIn(draft)) {
    const names = namesIn(slot);
    if (sides.every((side) => names.includes(side)) && !names.includes(cut))
      slot.holder[slot.key] = names.toSpliced(Math.max(...sides.map((side) => names.indexOf(side))), 0, cut);
  }
}
