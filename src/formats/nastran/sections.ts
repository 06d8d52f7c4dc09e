import { faultAt } from '../decks/numbers.ts';
import { countLines, partOf, placeAt, type DeckFiles, type Stretch } from '../decks/stretch.ts';

/** What `origin.deck` holds: the text, with the included files in their places. */
export interface NastranDeck {
  /** The executive and case control, up to and with BEGIN BULK. */
  readonly before: readonly Stretch[];
  readonly bulk: readonly Stretch[];
  /** From ENDDATA, or from the first partition of a superelement. */
  readonly after: readonly Stretch[];
  readonly included: number;
  readonly missing: readonly string[];
}

/** A quoted name may run over several lines. */
const INCLUDE = /^[ \t]*INCLUDE\b[ \t,]*(?:'([^']{0,2000})'|"([^"]{0,2000})"|([^\s$]*)).*\n/gim;

/** Superelement 0 is the main model. */
const MAIN_BULK = /^[ \t]*BEGIN[ \t]*(?:BULK|(?:SUPER[ \t]*=?[ \t]*0[ \t]*)?(?:\$|$))/im;
const BULK_END = /^[ \t]*(?:ENDDATA|BEGIN[ \t](?![ \t]*BULK[ \t]*(?:\$|$)))/im;

async function joinedFiles(files: DeckFiles): Promise<Stretch[]> {
  const stretches: Stretch[] = [];
  const take = async ({ text, file }: Stretch): Promise<void> => {
    let [at, line] = [0, 1];
    const pass = (end: number, keeps: boolean): void => {
      if (keeps && end > at) stretches.push({ text: text.slice(at, end), line, file });
      line += countLines(text, at, end);
      at = end;
    };
    for (const found of text.matchAll(INCLUDE)) {
      pass(found.index, true);
      const name = (found[1] ?? found[2] ?? found[3])
        .split('\n')
        .map((piece) => piece.trim())
        .join('');
      if (!name) throw faultAt({ line, file }, 'INCLUDE names no file.');
      pass(found.index + found[0].length, !(await files.include(name, placeAt(line, file), take)));
    }
    pass(text.length, true);
  };
  await take(files.main());
  return stretches;
}

/** Parts the text at the first line that fits, which goes to the second part unless it `closes` the first. */
function parted(stretches: readonly Stretch[], pattern: RegExp, closes: boolean): [Stretch[], Stretch[]] | undefined {
  for (const [index, stretch] of stretches.entries()) {
    const found = stretch.text.search(pattern);
    if (found < 0) continue;
    const at = closes ? stretch.text.indexOf('\n', found) + 1 : found;
    return [
      [...stretches.slice(0, index), partOf(stretch, 0, at)],
      [partOf(stretch, at), ...stretches.slice(index + 1)],
    ];
  }
  return undefined;
}

export async function deckOf(files: DeckFiles): Promise<NastranDeck> {
  const all = await joinedFiles(files);
  const [before, rest] = parted(all, MAIN_BULK, true) ?? parted(all, /^[ \t]*CEND\b/im, true) ?? [[], all];
  const [bulk, after] = parted(rest, BULK_END, false) ?? [rest, []];
  return { before, bulk, after, included: files.included, missing: files.missing };
}
