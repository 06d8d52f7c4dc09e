import type { Work } from '../../kernel/base/work.ts';
import type { DeckMesh } from '../decks/deckMesh.ts';
import { faultAt, isWhole, wholeAt, type Fields } from '../decks/numbers.ts';
import { BATCH } from '../decks/stretch.ts';
import { ABSENT } from '../reading/numbering.ts';
import { quoted } from '../text.ts';
import { faceOffset, FACES, type ElementType } from './elementTypes.ts';
import { dataOf, required, type Keyword } from './keywords.ts';
import type { Kind, Register, Scope } from './scopes.ts';

/** The keywords that fill sets, with the parameter that names the set. */
export const SET_KEYWORDS: Readonly<Record<string, readonly [Kind, string] | undefined>> = {
  NODE: ['nodes', 'NSET'],
  NGEN: ['nodes', 'NSET'],
  NSET: ['nodes', 'NSET'],
  ELEMENT: ['elements', 'ELSET'],
  ELGEN: ['elements', 'ELSET'],
  ELSET: ['elements', 'ELSET'],
};

/** The members of one line of a set with GENERATE. Numbers that nothing has are passed over, as the solvers do. */
export function generated(register: Register, row: Fields): number[] {
  const [first, last] = [
    wholeAt(row, 0, 'the first number'),
    wholeAt(row, 1, 'the last number', Number(row.fields[0])),
  ];
  const step = wholeAt(row, 2, 'a step', 1) || 1;
  const count = Math.max(0, Math.floor((last - first) / step) + 1);
  const numbers =
    count <= register.numbering.count
      ? Array.from({ length: count }, (_, i) => first + i * step)
      : [...register.numbering.numbers.done()].filter(
          (one) => (one - first) % step === 0 && (one - first) * (one - last) <= 0,
        );
  return numbers.map((number) => register.indexOf(number)).filter((index) => index !== ABSENT);
}

/** Fills the sets in the deck's order, once all nodes and elements are there. */
export function* readSets(deck: DeckMesh, scope: Scope): Work<void> {
  let rows = 0;
  for (const keyword of scope.keywords) {
    const [kind, parameter] = SET_KEYWORDS[keyword.name] ?? [];
    if (!kind || !parameter) continue;
    const { parameters } = keyword;
    const name = keyword.name === parameter ? required(keyword, parameter) : parameters[parameter];
    if (!name) continue;
    const set = scope[kind].setNamed(name, 'INTERNAL' in parameters);
    const add = (members: Iterable<number> = []): void => {
      for (const member of members) set.add(member);
    };
    add(scope.made.get(keyword));
    if (keyword.name !== parameter) continue;
    const meant = scope.meantBy(keyword);
    if (!meant) throw faultAt(keyword, `No instance is named ${quoted(parameters.INSTANCE!)}.`);
    if (kind === 'nodes' && parameters.ELSET)
      for (const element of meant.find('elements', parameters.ELSET) ?? [])
        add(deck.nodesOf(element).filter((node) => node !== ABSENT));
    for (const row of dataOf(keyword)) {
      if (++rows % BATCH === 0) yield { activity: 'reading sets' };
      if ('GENERATE' in parameters) add(generated(meant[kind], row));
      else {
        for (const label of row.fields) {
          const members = meant.find(kind, label);
          if (!members && label && !(isWhole(label) && Number(label) === 0))
            deck.builder.skip('undefined member of a set', 1, 'undefined members of sets');
          add(members);
        }
      }
    }
  }
}

export const isElementSurface = ({ name, parameters: { TYPE = 'ELEMENT' } }: Keyword): boolean =>
  name === 'SURFACE' && TYPE.toUpperCase() === 'ELEMENT';

/** The face that a label such as S3 or P2 names, from 0. Undefined for a whole element, or one side of a shell. */
export function faceNamed(type: ElementType, label: string): number | undefined {
  const [, letters, digit] =
    /^([SPFRE]|EDLD|EDNOR|EDSHR|EDMOM|EDTRA|TRVEC|TRSHR|HP|VP)([1-6])(?:N[UPD]\w*|FC\w*|CR\w*)?$/.exec(
      label.toUpperCase(),
    ) ?? [];
  const face = digit ? Number(digit) - faceOffset(type, letters) : -1;
  return type.layout && FACES[type.layout.shape]?.[face] ? face : undefined;
}

/** The cells that show a `*SURFACE` of elements. */
export function surfaceCells(deck: DeckMesh, types: readonly ElementType[], scope: Scope, keyword: Keyword): number[] {
  const cells: number[] = [];
  const whole: number[] = [];
  for (const row of dataOf(keyword)) {
    const [label, side = ''] = row.fields;
    const elements = scope.find('elements', label);
    if (!elements) deck.builder.skip('undefined member of a surface', 1, 'undefined members of surfaces');
    for (const element of elements ?? []) {
      const type = types[element];
      const face = faceNamed(type, side);
      if (face !== undefined) cells.push(deck.showFacet(element, FACES[type.layout!.shape]![face]));
      else whole.push(element);
      if (face === undefined && type.role === 'continuum' && type.layout!.shape !== 'line')
        deck.builder.note(
          `The surface ${quoted(keyword.parameters.NAME ?? '')} does not name its faces, so it is shown as whole elements.`,
        );
    }
  }
  return cells.concat(deck.cellsOf(whole));
}
