import type { Work } from '../../kernel/base/work.ts';
import type { DeckMesh } from '../decks/deckMesh.ts';
import { faultAt, isWhole, wholeAt, type Fields } from '../decks/numbers.ts';
import { BATCH } from '../decks/stretch.ts';
import { ABSENT } from '../reading/numbering.ts';
import { quoted } from '../text.ts';
import { elementTypeNamed, type ElementType } from './elementTypes.ts';
import { dataOf, linesOf, required, type DataLine, type Keyword } from './keywords.ts';
import { MOST_GENERATED } from './nodes.ts';
import type { Scope } from './scopes.ts';

/** The entries of a full line, after which an element of unknown length goes on. */
const FULL_LINE = 16;

/** The lines after `*ELEMENT`, with those of each element joined. */
export function* recordsOf(keyword: Keyword, { counts, role }: ElementType): Generator<DataLine, void, void> {
  let open: DataLine | undefined;
  for (const row of linesOf(keyword)) {
    const record: DataLine = open
      ? { ...open, text: `${open.text}\n${row.text}`, fields: [...open.fields, ...row.fields] }
      : row;
    const listed = record.fields.length - 1;
    const goesOn = counts
      ? listed < counts[0] || (listed < counts[1] && counts[1] > FULL_LINE && row.text.trimEnd().endsWith(','))
      : role === 'unknown' && row.fields.length >= FULL_LINE / 2 && row.text.trimEnd().endsWith(',') && listed < 99;
    open = goesOn && listed >= 0 ? record : undefined;
    if (!open) yield record;
  }
  if (open) yield open;
}

export interface Elements {
  readonly deck: DeckMesh;
  /** For each element. */
  readonly types: ElementType[];
  /** Why a node may be missing. */
  readonly advice?: string;
}

/** Reads `*ELEMENT` and `*ELGEN`. */
export function* readElements({ deck, types, advice }: Elements, scope: Scope, part: number): Work<void> {
  scope.elements.first = deck.elementCount;
  const nodeNamed = (label: string, row: Fields, number: number): number => {
    if (label === '' || label === '0') return scope.nodes.indexOf(label ? 0 : NaN);
    const node = isWhole(label)
      ? scope.nodes.indexOf(Number(label))
      : (scope.find('nodes', label)?.[Symbol.iterator]().next().value ?? ABSENT);
    if (node !== ABSENT) return node;
    throw faultAt(
      row,
      `Element ${number} refers to node ${isWhole(label) ? label : quoted(label)}, which is not defined.`,
      advice,
    );
  };
  const define = (row: Fields, number: number, type: ElementType, nodes: readonly number[]): number => {
    deck.place.mark = row.line;
    deck.place.file = row.file;
    if (!scope.elements.numbering.add(number)) throw faultAt(row, `Element ${number} is defined twice.`);
    // The two sides of a cohesive or gasket element may coincide, and must stay apart.
    if (type.role === 'interface') deck.hold(nodes);
    if (type.role === 'unknown') deck.builder.skip(`${type.name} element`);
    types.push(type);
    const role = type.role === 'shell' || type.role === 'interface' ? type.role : 'continuum';
    return deck.addElement(number, type.layout, nodes, part, { name: type.name, role });
  };
  function* generate(row: Fields, made: number[]): Work<void> {
    const number = wholeAt(row, 0, "an element's number");
    const master = scope.elements.indexOf(number);
    if (master === ABSENT) throw faultAt(row, `*ELGEN refers to element ${number}, which is not defined before it.`);
    const [counts, nodeSteps, steps] = [1, 2, 3].map((i) =>
      [0, 3, 6].map((j) => wholeAt(row, i + j, 'a whole number', 1) || 1),
    );
    const total = counts[0] * counts[1] * counts[2];
    if (deck.elementCount + total > MOST_GENERATED)
      throw faultAt(row, `*ELGEN passes the limit of ${MOST_GENERATED} elements.`);
    const numbers = deck.nodesOf(master).map((node) => (node === ABSENT ? undefined : deck.nodeNumbers.values[node]));
    made.push(master);
    for (let i = 1; i < total; i++) {
      const at = [i % counts[0], Math.floor(i / counts[0]) % counts[1], Math.floor(i / counts[0] / counts[1])];
      const [nodeStep, step] = [nodeSteps, steps].map((by) => by[0] * at[0] + by[1] * at[1] + by[2] * at[2]);
      const nodes = numbers.map((own) =>
        own === undefined ? ABSENT : nodeNamed(String(own + nodeStep), row, number + step),
      );
      made.push(define(row, number + step, types[master], nodes));
      if (i % BATCH === 0) yield { activity: 'reading elements' };
    }
  }
  for (const keyword of scope.keywords) {
    if (keyword.name !== 'ELEMENT' && keyword.name !== 'ELGEN') continue;
    const made: number[] = [];
    scope.made.set(keyword, made);
    if (keyword.name === 'ELGEN') {
      for (const row of dataOf(keyword)) yield* generate(row, made);
      continue;
    }
    const [first] = dataOf(keyword);
    const type = elementTypeNamed(required(keyword, 'TYPE'), (first?.fields.length ?? 1) - 1);
    const [least, most] = type.counts ?? [0, Infinity];
    for (const record of recordsOf(keyword, type)) {
      if (record.fields.length === 0) continue;
      const number = wholeAt(record, 0, "an element's number");
      const labels = record.fields.slice(1);
      while (labels.length > most && labels.at(-1) === '0') labels.pop();
      if (labels.length > most && !record.text.includes('\n')) {
        deck.builder.note(
          `Lines of ${type.name} elements list more than ${most} nodes. As in CalculiX, the rest are not read.`,
        );
        labels.length = most;
      }
      if (labels.length < least || labels.length > most)
        throw faultAt(
          record,
          `Element ${number} does not list the ${type.layout!.masks.length} nodes of a ${type.name}.`,
        );
      made.push(
        define(
          record,
          number,
          type,
          labels.map((label) => nodeNamed(label, record, number)),
        ),
      );
      if (made.length % BATCH === 0) yield { activity: 'reading elements' };
    }
  }
}
