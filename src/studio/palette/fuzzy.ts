/** What a match costs: one in the middle of a word, one that leaps between the letters, and one in the hint alone. */
const COSTS = { withinWord: 2, scattered: 4, inHint: 8 };

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const startsWord = (text: string, at: number): boolean => at === 0 || /[^\p{L}\p{N}]/u.test(text[at - 1]);

function occursAtWordStart(word: string, text: string): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) if (startsWord(text, at)) return true;
  return false;
}

/** The letters in order, from the start of a word: "cpy" or "cac" for "Copy as code". Leaps within a word cost more. */
function scatterOf(word: string, text: string): number {
  let least = Infinity;
  for (let start = text.indexOf(word[0]); start >= 0; start = text.indexOf(word[0], start + 1)) {
    let [at, cost] = [start, startsWord(text, start) ? 0 : Infinity];
    for (let i = 1; i < word.length && cost < Infinity; i++) {
      const next = text.indexOf(word[i], at + 1);
      cost += next < 0 ? Infinity : startsWord(text, next) ? 0 : (next - at - 1) / 2;
      at = next;
    }
    least = Math.min(least, cost);
  }
  return least < COSTS.inHint - COSTS.scattered ? least : Infinity;
}

function costOf(word: string, label: string, hint: string): number {
  if (occursAtWordStart(word, label)) return 0;
  if (label.includes(word)) return COSTS.withinWord;
  return Math.min(COSTS.scattered + scatterOf(word, label), occursAtWordStart(word, hint) ? COSTS.inHint : Infinity);
}

/** The items that have every word of the query, in any order, the best first. Of equals, the shorter label wins. */
export function bestMatches<Item extends { readonly label: string; readonly hint?: string }>(
  query: string,
  items: readonly Item[],
): Item[] {
  const words = plain(query).match(/\S+/g);
  if (!words) return [...items];
  return items
    .map((item) => {
      const [label, hint] = [plain(item.label), plain(item.hint ?? '')];
      const cost = words.reduce((sum, word) => sum + costOf(word, label, hint), label.startsWith(words[0]) ? 0 : 1);
      return { item, cost };
    })
    .filter(({ cost }) => cost < Infinity)
    .toSorted((a, b) => a.cost - b.cost || a.item.label.length - b.item.label.length)
    .map(({ item }) => item);
}
