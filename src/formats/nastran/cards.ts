import { faultAt, fittedReal, isWhole, realOf, type Fields } from '../decks/numbers.ts';
import { Lines, type Stretch } from '../decks/stretch.ts';

/** An entry of the bulk data, with its continuations. Field 0 is the first after the name. */
export interface Card extends Fields {
  /** In capitals and without a `*`. Empty for the comments after the last card. */
  readonly name: string;
  readonly fields: string[];
  /** The comments and blank lines before it. */
  readonly comments: string;
  /** As it was written; empty where that was in terms of the card before. */
  text: string;
}

interface CardLine {
  readonly head: string;
  readonly fields: string[];
  /** The name that the line gives its continuation. */
  readonly tail: string;
  /** Fields on a full line. */
  readonly width: number;
}

const FREE_HEAD = /^(?:\s*[+*][^,]*|\s*=[^,]*|\s*(?:[\w.+-]+\s*(?:\*\s*)?)?),/;
const MOST_COPIES = 1_000_000;

function withoutComment(text: string): string {
  const comment = text.indexOf('$');
  if (comment >= 0) return text.slice(0, comment);
  return text.startsWith('#') || text.startsWith('//') ? '' : text;
}

const withoutTabs = (text: string): string =>
  text.split('\t').reduce((done, piece) => done.padEnd(8 * Math.floor(done.length / 8) + 8) + piece);

const widthOf = (head: string): number => (head.startsWith('*') || head.endsWith('*') ? 4 : 8);
const isMarker = (field: string): boolean => /^(?:\+|\*(?![(\d.+-]))/.test(field) && Number.isNaN(realOf(field));

function freeLine(fields: string[]): CardLine {
  // After a comma at the end of a line, the data may go straight on.
  if (/^[\d.-]/.test(fields[0])) return { head: '', fields, tail: '', width: 0 };
  const head = fields.shift()!;
  const width = widthOf(head);
  const last = fields.at(-1) ?? '';
  const isTail = fields.length === width + 1 ? last.startsWith('+') || Number.isNaN(realOf(last)) : isMarker(last);
  return { head, tail: isTail ? fields.pop()! : '', fields, width };
}

function cardLine(text: string): CardLine {
  const comma = text.indexOf(',');
  // An equation in fixed columns has commas too.
  if (comma >= 0 && comma < 72 && FREE_HEAD.test(text)) return freeLine(text.split(',').map((field) => field.trim()));
  const line = text.includes('\t') ? withoutTabs(text) : text;
  const head = line.slice(0, 8).trim();
  if (/^(?!BEGIN)[a-z=]\S* +(?!\*$)\S/i.test(head)) return freeLine(line.trim().split(/ +/));
  const width = widthOf(head);
  const fields: string[] = [];
  for (let at = 8, size = 64 / width; at < 72 && at < line.length; at += size)
    fields.push(line.slice(at, at + size).trim());
  return { head, fields, tail: line.slice(72, 80).trim(), width };
}

const continues = (head: string): boolean => head === '' || head[0] === '+' || head[0] === '*';
const markerName = (marker: string): string => marker.replace(/^[+*]/, '').trim().toUpperCase();

/** Old decks keep continuations apart from their cards, to be found by name. These are such lines, by that name. */
function strayLines(bulk: readonly Stretch[]): Map<string, string> {
  const strays = new Map<string, string>();
  if (!bulk.some(({ text }) => /^[+*][^\s,]/m.test(text))) return strays;
  const unanswered = new Set<string>();
  let wanted = '';
  for (const lines = new Lines(bulk); lines.next();) {
    const text = withoutComment(lines.text);
    if (!text.trim()) continue;
    const { head, tail } = cardLine(text);
    const name = continues(head) ? markerName(head) : undefined;
    if (name && name !== wanted) strays.set(name, lines.text);
    if (name !== '' && name !== wanted) unanswered.add(wanted);
    wanted = markerName(tail);
  }
  return new Map([...strays].filter(([name]) => unanswered.has(name)));
}

function extend(card: Card, { fields, width }: CardLine, text: string): void {
  if (width === 0 && card.fields.at(-1) === '') card.fields.pop();
  while (width > 0 && card.fields.length % width !== 0) card.fields.push('');
  for (const field of fields) card.fields.push(field);
  card.text += `${text}\n`;
}

function* writtenCards(bulk: readonly Stretch[]): Generator<Card, void, void> {
  const strays = strayLines(bulk);
  const moved = new Set(strays.values());
  let card: Card | undefined;
  let comments = '';
  for (const lines = new Lines(bulk); lines.next();) {
    const { text, line, file } = lines;
    const bare = withoutComment(text);
    if (!bare.trim()) comments += `${text}\n`;
    if (!bare.trim() || (moved.size > 0 && moved.has(text))) continue;
    let parsed = cardLine(bare);
    if (!continues(parsed.head)) {
      if (card) yield card;
      const name = parsed.head.replace(/\s*\*$/, '').toUpperCase();
      card = { name, fields: parsed.fields, comments, text: `${text}\n`, line, file };
    } else if (card) extend(card, parsed, comments + text);
    else throw faultAt(lines, 'This line continues a card, but none comes before it.');
    comments = '';
    while (parsed.tail && strays.has(markerName(parsed.tail))) {
      const stray = strays.get(markerName(parsed.tail))!;
      strays.delete(markerName(parsed.tail));
      parsed = cardLine(withoutComment(stray));
      extend(card, parsed, stray);
    }
  }
  if (card) yield card;
  yield { name: '', fields: [], comments, text: '', line: 0 };
}

/** `=` copies a field of the card before, `==` all the rest, and `*x` or `*(x)` adds to it. */
function replica(pattern: Card, before: Card, comments: string): Card {
  const rest = pattern.fields.indexOf('==');
  const fields = (rest < 0 ? pattern.fields : pattern.fields.slice(0, rest)).map((field, index) => {
    const old = before.fields[index] ?? '';
    if (!field.startsWith('*')) return field === '=' ? old : field;
    const step = field.replace(/[*()]/g, '');
    const sum = realOf(old || '0') + realOf(step);
    if (!Number.isFinite(sum))
      throw faultAt(pattern, `Field ${index + 2} adds to the card before, but not a number to a number.`);
    return isWhole(old || '0') && isWhole(step) ? String(sum) : fittedReal(sum, 16, '');
  });
  const name = pattern.name === '=' ? before.name : pattern.name;
  return { ...pattern, name, fields: rest < 0 ? fields : fields.concat(before.fields.slice(rest)), comments, text: '' };
}

const isShorthand = (field: string): boolean => field[0] === '=' || (field[0] === '*' && /^\*\(?[\d.+-]/.test(field));

/** The cards of the bulk data in small, large or free field, with replications written out. */
export function* cardsOf(bulk: readonly Stretch[]): Generator<Card, void, void> {
  let before: Card | undefined;
  let pattern: Card | undefined;
  let copied = 0;
  for (const card of writtenCards(bulk)) {
    if (card.name[0] !== '=' && (card.name === 'DEQATN' || !card.fields.some(isShorthand))) {
      yield (before = pattern = card);
      continue;
    }
    if (!before || !pattern) throw faultAt(card, 'This line copies a card, but none comes before it.');
    const times = /^=\(?(\d+)\)?$/.exec(card.name)?.[1];
    if (times === undefined) pattern = card;
    copied += Number(times ?? 0);
    if (copied > MOST_COPIES) throw faultAt(card, `The deck replicates over ${MOST_COPIES} cards, which is the limit.`);
    for (let copy = 0; copy < Number(times ?? 1); copy++)
      yield (before = replica(pattern, before, copy === 0 ? card.comments : ''));
  }
}

/** In small field where all fit, else in large field, else in free field. */
export function cardText(name: string, given: readonly (string | number)[]): string {
  const fields = given.map(String);
  while (fields.at(-1) === '') fields.pop();
  const longest = fields.reduce((most, { length }) => Math.max(most, length), 0);
  const [width, mark] = longest > 8 ? [4, '*'] : [8, '+'];
  const lines: string[] = [];
  for (let first = 0; first === 0 || first < fields.length; first += width) {
    const head = first > 0 ? mark : width === 4 ? `${name}*` : name;
    const own = fields.slice(first, first + width);
    const tail = first + width < fields.length ? mark : '';
    if (longest > 16) lines.push([head, ...own].join(','));
    else lines.push(head.padEnd(8) + own.map((field) => field.padStart(64 / width)).join('') + tail);
  }
  return `${lines.join('\n')}\n`;
}
