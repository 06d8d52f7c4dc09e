import type { DeckMesh } from '../decks/deckMesh.ts';
import { isWhole } from '../decks/numbers.ts';
import { FACES, type ElementType } from './elementTypes.ts';
import { dataOf, unquoted, type Keyword } from './keywords.ts';
import type { Scope } from './scopes.ts';
import { faceNamed, isElementSurface } from './sets.ts';

/** Each line starts with a node or a set, and means the same once that node is welded into another. The writer follows the weld. */
export const followsWelds = ({ name, parameters }: Keyword): boolean =>
  name === 'BOUNDARY' || (name === 'SURFACE' && parameters.TYPE?.toUpperCase() === 'NODE');

/** Each line starts with a node or a set. */
const NODE_FIRST =
  /^(?:TEMPERATURE|FIELD|INITIALCONDITIONS|NODALTHICKNESS|KINEMATICCOUPLING|DISTRIBUTINGCOUPLING|RETAINEDNODALDOFS|IMPERFECTION|NODALENERGYRATE)$/;
/** The same, and a weld within a set would change the sum. */
const LOADS = /^C(?:LOAD|FLUX|FILM|RADIATE|ECHARGE|ECURRENT|FLOW)$/;
/** The data of any other keyword may name a node that no element has, such as a reference node. */
const NO_NODES =
  /^(?:|HEADING|SYSTEM|INSTANCE|NSET|SURFACE|DLOAD|DFLUX|FILM|RADIATE|ELASTIC|PLASTIC|AMPLITUDE|DISTRIBUTION)$/;
/** For each, which fields of a line may be nodes or sets. */
const LINKS: Readonly<Record<string, ((field: number, count: number) => boolean) | undefined>> = {
  EQUATION: (field, count) => count > 1 && field % 3 === 0,
  MPC: (field) => field > 0,
  NORMAL: (field) => field === 1,
  SLIDELINE: () => true,
  CONTOURINTEGRAL: () => true,
  ADJUST: () => true,
};

/** Holds the nodes that a keyword refers to, where dropping or welding them would change what it means. */
export function holdNodesOf(deck: DeckMesh, scope: Scope, keyword: Keyword): void {
  const { name, parameters } = keyword;
  const nodesOf = (label: string): Iterable<number> => scope.find('nodes', label) ?? [];
  const holdIfLoose = (label: string): void => {
    for (const node of nodesOf(label)) if (deck.isUsed(node)) return;
    deck.hold(nodesOf(label));
  };
  for (const [key, value] of Object.entries(parameters)) {
    if (value && key.endsWith('NODE')) deck.hold(nodesOf(value));
    if (value && key.endsWith('NSET')) holdIfLoose(value);
  }
  // Welding would carry a node into or out of a turned frame.
  if (name === 'TRANSFORM' && parameters.NSET) deck.hold(nodesOf(parameters.NSET));
  const isByNodes = name === 'ORIENTATION' && parameters.DEFINITION?.toUpperCase() === 'NODES';
  const isLink = isByNodes ? () => true : LOADS.test(name) ? (field: number) => field === 0 : LINKS[name];
  const isNodeFirst = followsWelds(keyword) || NODE_FIRST.test(name);
  if (!isNodeFirst && NO_NODES.test(name)) return;
  for (const { fields } of dataOf(keyword)) {
    if (isLink) fields.forEach((label, field) => isLink(field, fields.length) && deck.hold(nodesOf(label)));
    else if (NODE_FIRST.test(name) && isWhole(fields[0].replace(/.*\./, ''))) deck.hold(nodesOf(fields[0]));
    else if (isNodeFirst) holdIfLoose(fields[0]);
    else fields.forEach(holdIfLoose);
  }
}

/** Holds the surfaces that a contact pair or a tie names. They may touch, and a weld would glue them. */
export function holdPairedSurfaces(deck: DeckMesh, types: readonly ElementType[], scope: Scope): void {
  const pairs = scope.keywords.filter(({ name }) => /^(?:CONTACTPAIR|CONTACTINCLUSIONS|TIE)$/.test(name));
  const names = new Set(
    pairs.flatMap((pair) =>
      [...dataOf(pair)].flatMap(({ fields }) => fields.map((field) => unquoted(field).toUpperCase())),
    ),
  );
  for (const owner of names.size > 0 ? [scope, ...scope.inner.values()] : []) {
    for (const keyword of owner.keywords) {
      const name = `${owner === scope ? '' : `${owner.name}.`}${keyword.parameters.NAME}`;
      if (keyword.name !== 'SURFACE' || !names.has(name.toUpperCase())) continue;
      for (const { fields } of dataOf(keyword)) {
        if (followsWelds(keyword)) deck.hold(owner.find('nodes', fields[0]) ?? []);
        for (const element of isElementSurface(keyword) ? (owner.find('elements', fields[0]) ?? []) : []) {
          const face = faceNamed(types[element], fields[1] ?? '');
          deck.hold(
            face === undefined
              ? deck.nodesOf(element)
              : deck.facetNodes(element, FACES[types[element].layout!.shape]![face]),
          );
        }
      }
    }
  }
}
