import { isWhole } from '../decks/numbers.ts';
import { ABSENT, type Numbering } from '../reading/numbering.ts';
import type { Card } from './cards.ts';
import { isProperty } from './names.ts';

/** The indices of what the fields list by number, with ranges such as `3 THRU 9`. What is not defined is passed over. */
export function listedIn(fields: readonly string[], numbering: Numbering): number[] {
  const words = fields.filter((field) => field !== '');
  const indices: number[] = [];
  words.forEach((word, at) => {
    if (isWhole(word)) indices.push(numbering.indexOf(Number(word)));
    if (word.toUpperCase() !== 'THRU') return;
    const [first, last] = [Number(words[at - 1]), Number(words[at + 1])];
    if (last - first <= numbering.count)
      for (let number = first + 1; number < last; number++) indices.push(numbering.indexOf(number));
    else numbering.numbers.done().forEach((number, index) => number > first && number < last && indices.push(index));
  });
  return indices.filter((index) => index !== ABSENT);
}

/** Of a card that lists grids or elements from field 2 on, and means the same after a weld. The writer mends these lists. */
export function listKindOf({ name, fields }: Card): 'grids' | 'elements' | undefined {
  const kind = name === 'SET3' ? fields[1]?.toUpperCase() : undefined;
  if (name === 'SPC1' || kind === 'GRID') return 'grids';
  return name === 'PLOAD2' || kind === 'ELEM' ? 'elements' : undefined;
}

const at =
  (...chosen: number[]) =>
  (field: number): boolean =>
    chosen.includes(field);

/** Which fields of the common cards hold grids. */
const GRID_FIELDS: readonly (readonly [RegExp, (field: number) => boolean])[] = [
  [/^(?:FORCE|MOMENT|RFORCE|TIC)$/, at(1)],
  [/^(?:FORCE|MOMENT)[12]$/, at(1, 3, 4, 5, 6)],
  [/^(?:SPCD?|DAREA|DELAY|DPHASE)$/, at(1, 4)],
  [/^(?:TEMP|SLOAD)$/, at(1, 3, 5)],
  [/^MPC$/, (field) => field % 8 === 1 || field % 8 === 4],
  [/^PLOAD4$/, at(6, 7)],
  [/^CORD1.$/, (field) => field % 4 > 0],
  [/^(?:[ABCQ]SET|OMIT|SUPORT)$/, (field) => field % 2 === 0],
  [
    /^(?:MAT|TAB|EIG|FREQ|CORD2|NLP|TSTEP|[RTD]LOAD|LOAD|LSEQ|GRAV|TEMPD|PLOAD[12]|GRDSET|BSURF$|BCT|BGS|BCR|DES|DVP|DVM|DOPT|DCON|DEQ|MDLPRM|AERO|[CP]AERO|MKAERO|FL|SPOINT|BEGIN|INCLUDE|\w+ADD$)/,
    at(),
  ],
];

/** The fields that may refer to grids. Of a card that is not known, these are all but its own number. */
export function gridFieldsOf({ name, fields }: Card): string[] {
  if (name === 'PARAM') return fields[0]?.toUpperCase() === 'GRDPNT' ? [fields[1] ?? ''] : [];
  if (isProperty(name) || (name === 'PLOAD4' && fields[6]?.toUpperCase() === 'THRU')) return [];
  const holds = GRID_FIELDS.find(([pattern]) => pattern.test(name))?.[1];
  return fields.filter((_, field) => (holds ? holds(field) : field > 0));
}
