import { listed, type Tell } from './writer.ts';

/** Stands in for a name that is missing, or of which a format can hold nothing. */
export const UNNAMED = 'unnamed';

/** What a format allows of a name. */
export interface NameRules {
  readonly clean: (name: string) => string;
  /** Names that mean something else there. */
  readonly reserved?: readonly string[];
  /** Names with the same key are one name there, as where case does not count. */
  readonly key?: (name: string) => string;
}

/** Names as a format can hold them. Where that makes two alike, the later gets a number. */
export function distinctNames(names: readonly string[], rules: NameRules, tell: Tell): string[] {
  const { clean, reserved = [], key = (name) => name } = rules;
  const taken = new Set(reserved.map(key));
  const changes: string[] = [];
  const written = names.map((name) => {
    const stem = clean(name) || UNNAMED;
    let chosen = stem;
    for (let copy = 2; taken.has(key(chosen)); copy++) chosen = `${stem}_${copy}`;
    taken.add(key(chosen));
    if (chosen !== name) changes.push(`"${name}" as "${chosen}"`);
    return chosen;
  });
  if (changes.length > 0) tell(`To suit the format, names are written otherwise: ${listed(changes)}.`);
  return written;
}

/** Well within the buffers of the solvers, with room for a number. */
const LONGEST_WORD = 100;

/** A name for a solver's own input files: without accents, and with `_` for each run of what is `forbidden`. */
export function plainWord(name: string, forbidden: RegExp): string {
  const bare = name.normalize('NFKD').replace(/\p{M}/gu, '');
  return /[A-Za-z0-9]/.test(bare) ? bare.replace(forbidden, '_').slice(0, LONGEST_WORD) : '';
}
