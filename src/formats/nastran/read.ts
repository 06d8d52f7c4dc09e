import type { Work } from '../../kernel/base/work.ts';
import { DeckMesh } from '../decks/deckMesh.ts';
import { faultAt, isWhole, wholeAt, type Fields } from '../decks/numbers.ts';
import { BATCH, DeckFiles } from '../decks/stretch.ts';
import { ABSENT, Numbering } from '../reading/numbering.ts';
import type { MeshFile, Reader } from '../reading/reader.ts';
import { quoted } from '../text.ts';
import { listedNames } from '../writer.ts';
import { cardsOf, type Card } from './cards.ts';
import { elementTypeOf, SHELL, spiderFields } from './elementTypes.ts';
import { readGrids } from './grids.ts';
import { isProperty, Names } from './names.ts';
import { gridFieldsOf, listedIn, listKindOf } from './references.ts';
import { deckOf, type NastranDeck } from './sections.ts';

export interface Model {
  readonly deck: DeckMesh;
  readonly grids: Numbering;
  /** Of the elements that are cells, which come first in `deck`. */
  readonly elements: Numbering;
  readonly file: MeshFile;
}

const CARD_NAME = /^(?:[A-Z][A-Z\d_]{0,15}|BEGIN.*|INCLUDE.*)$/;

/** Marc Mentat writes geometry with a number in place of a name. The rest of an element's card would have whole numbers. */
const isNameless = ({ name, fields }: Card): boolean => isWhole(name) && !fields.some(isWhole);

function doubtsAbout({ before, after, missing }: NastranDeck): string[] {
  const rest = after.map(({ text }) => text).join('');
  const doubts =
    missing.length > 0
      ? [`Included files are missing: ${listedNames(missing)}. Open them together with the deck.`]
      : [];
  if (before.length > 0 && !rest) doubts.push('The deck has no ENDDATA, so it may have been cut short.');
  if (/^[ \t]*BEGIN/i.test(rest))
    doubts.push('Only the main bulk data is read, and no superelement or other partition.');
  else if (/\n[ \t]*[a-z]/i.test(rest)) doubts.push('What follows ENDDATA is not read.');
  return doubts;
}

export function* modelOf(source: NastranDeck): Work<Model> {
  const deck = new DeckMesh('nastran');
  const { builder } = deck;
  const doubts = doubtsAbout(source);
  const advice = doubts.join(' ') || undefined;
  for (const doubt of doubts) builder.note(doubt);
  const grids = yield* readGrids(deck, source.bulk, advice);
  const [elements, names] = [new Numbering(), new Names()];
  const isFromGmsh = [...source.before, ...source.bulk].some(({ text }) => text.startsWith('$ Created by Gmsh'));
  const links: Card[] = [];
  const sets: Card[] = [];
  const contacts: Card[] = [];

  /** Springs may end on scalar points, which are no grids. */
  const gridsAt = (card: Fields, fields: readonly number[], mayBeScalar = false): number[] =>
    fields.map((field) => {
      const number = wholeAt(card, field, "a grid's number", 0);
      const grid = grids.indexOf(number);
      if (grid !== ABSENT || number === 0 || mayBeScalar) return grid;
      throw faultAt(card, `Element ${card.fields[0]} refers to grid ${number}, which is not defined.`, advice);
    });

  /** A blank stands for the element's own number. Where no property has that, as in meshio's decks, it stands for none. */
  let defined: Set<number> | undefined;
  const propertyOf = (card: Card, number: number): number => {
    if (card.fields[1]) return wholeAt(card, 1, "a property's number");
    if (!defined) {
      defined = new Set();
      for (const { name, fields } of cardsOf(source.bulk)) if (isProperty(name)) defined.add(Number(fields[0]));
    }
    return defined.has(number) ? number : 0;
  };

  let count = 0;
  for (const card of cardsOf(source.bulk)) {
    if (++count % BATCH === 0) yield { activity: 'reading elements' };
    const { name, fields } = card;
    names.take(card);
    if (name === 'GRID' || name === '') continue;
    if (isNameless(card)) {
      builder.skip('card without a name', 1, 'cards without a name');
      continue;
    }
    if (!CARD_NAME.test(name)) throw faultAt(card, `Expected the name of a card, but found ${quoted(name)}.`);
    deck.place.mark = card.line;
    deck.place.file = card.file;
    const type = elementTypeOf(card, isFromGmsh);
    if (type?.direction && isWhole(fields[type.direction] ?? '')) deck.hold(listedIn([fields[type.direction]], grids));
    if (type?.layout) {
      const number = wholeAt(card, 0, "an element's number");
      if (!elements.add(number)) throw faultAt(card, `Element ${number} is defined twice.`);
      const nodes = gridsAt(card, type.grids);
      while (nodes.at(-1) === ABSENT) nodes.pop();
      const property = type.hasProperty ? propertyOf(card, number) : 0;
      const role = SHELL.test(name) ? 'shell' : 'continuum';
      deck.addElement(number, type.layout, nodes, property, { name, property, role });
    } else if (type || name === 'RBE2' || name === 'RBE3') links.push(card);
    else if (name === 'SET3' && listKindOf(card)) sets.push(card);
    else {
      if (!/^(?:CORD[12][RCS]|GRDSET|BEGIN.*|INCLUDE.*)$/.test(name)) builder.skip(`${name} card`);
      if (!listKindOf(card)) deck.hold(listedIn(gridFieldsOf(card), grids));
      if (name === 'SPC1') sets.push(card);
      if (name === 'BSURF') contacts.push(card);
    }
  }
  for (const { dimension, tag } of builder.groups.usedTags())
    if (tag > 0) builder.groups.nameTag(names.properties.get(tag) ?? `property ${tag}`, dimension, tag, tag);
  const linked = links.map((card) => {
    const spider = spiderFields(card.name, card.fields);
    const rest = card.fields.findIndex((field) => /^(?:UM|THRU)$/i.test(field));
    if (rest > 0) deck.hold(listedIn(card.fields.slice(rest - 1), grids));
    const nodes = gridsAt(card, spider ?? elementTypeOf(card)!.grids, /^C(?:ELAS|DAMP|MASS)/.test(card.name));
    return deck.addElement(wholeAt(card, 0, "an element's number"), undefined, nodes);
  });
  links.forEach(({ name }, index) => builder.groups.nameCells(`${name} elements`, deck.showSpokes(linked[index])));
  // Surfaces in contact may touch, and a weld would glue them.
  for (const { fields } of contacts)
    for (const element of listedIn(fields.slice(1), elements)) deck.hold(deck.nodesOf(element));
  for (const card of sets) {
    const name = names.sets.get(Number(card.fields[0])) ?? `set ${card.fields[0]}`;
    const isOfGrids = listKindOf(card) === 'grids';
    const members = listedIn(card.fields.slice(2), isOfGrids ? grids : elements);
    if (!isOfGrids) builder.groups.nameCells(name, deck.cellsOf(members));
    else if (card.name === 'SET3') builder.addNodeSet(name, members);
    if (isOfGrids && !members.some((grid) => deck.isUsed(grid))) deck.hold(members);
  }
  if (builder.cellCount === 0 && advice) throw builder.fault('The deck defines no elements.', advice);
  return { deck, grids, elements, file: deck.finish(source) };
}

/** Nastran's bulk data, with or without the control sections before it. */
export const readNastran: Reader = async function* (source) {
  const files = new DeckFiles(source);
  const { file } = yield* modelOf(await deckOf(files));
  return files.withDoubt(file);
};
