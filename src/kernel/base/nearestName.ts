/** Edits (insert, delete, replace, swap of neighbours) that turn one word into the other. */
function editDistance(a: string, b: string): number {
  const rows = Array.from({ length: a.length + 1 }, (_, i) => [i]);
  for (let j = 1; j <= b.length; j++) rows[0][j] = j;
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const replaced = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        replaced,
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** Names are compared by this many letters at most, which bounds the work on hostile input. */
const LONGEST_NAME = 64;
const MOST_LISTED = 12;

function nearest(name: string, known: readonly string[]): { name?: string; distance: number } {
  const plain = (word: string): string => word.slice(0, LONGEST_NAME).toLowerCase();
  let best: { name?: string; distance: number } = { distance: Infinity };
  for (const candidate of known) {
    const distance = editDistance(plain(name), plain(candidate));
    if (distance < best.distance) best = { name: candidate, distance };
  }
  return best;
}

/** Advice for a name that looks like a slip for a known one. */
export function suggestSpelling(name: string, known: readonly string[]): string | undefined {
  const best = nearest(name, known);
  const isSlip = best.distance < name.length && best.distance <= Math.max(1, Math.floor(name.length / 3));
  return isSlip ? `Did you mean "${best.name}"?` : undefined;
}

const firstOf = (known: readonly string[]): string =>
  known.slice(0, MOST_LISTED).join(', ') + (known.length > MOST_LISTED ? ', …' : '');

/** Advice where names are the user's own, so that the nearest is no likelier than any other. */
export function listNames(known: readonly string[]): string | undefined {
  return known.length > 0 ? `The names are ${firstOf(known)}.` : undefined;
}

/** Advice for a name that is not known: the likely spelling, or else the nearest name and the choices. */
export function suggestName(name: string, known: readonly string[]): string | undefined {
  if (known.length === 0) return undefined;
  const choices =
    known.length === 1
      ? `The only choice is "${known[0]}".`
      : `The nearest is "${nearest(name, known).name}"; the choices are ${firstOf(known)}.`;
  return suggestSpelling(name, known) ?? choices;
}
