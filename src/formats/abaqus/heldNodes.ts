import type { DeckMesh } from '../decks/deckMesh.ts';
import { isWhole } from '../decks/numbers.ts';
import { dataOf, type Keyword } from './keywords.ts';
import type { Scope } from './scopes.ts';

/** Each line starts with a node or a set, and means the same once that node is welded into another. The writer follows the weld. */
export const followsWelds = ({ name, parameters }: Keyword): boolean =>
  name === 'BOUNDARY' || (name === 'SURFACE' && parameters.TYPE?.toUpperCase() === 'NODE');

/** Each line starts with a node or a set. */
const NODE_FIRST =
  /^(?:TEMPERATURE|FIELD|INITIALCONDITIONS|NODALTHICKNESS|KINEMATICCOUPLING|DISTRIBUTINGCOUPLING|RETAINEDNODALDOFS|IMPERFECTION|NODALENERGYRATE)$/;
/** The same, and a weld within a set would change the sum. */
const LOADS = /^C(?:LOAD|FLUX|FILM|RADIATE|ECHARGE|ECURRENT|FLOW)$/;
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
  const nodesOf = (label: string): number[] => [...(scope.find('nodes', label) ?? [])];
  const holdIfLoose = (label: string): void => {
    const nodes = nodesOf(label);
    if (!nodes.some((node) => deck.isUsed(node))) deck.hold(nodes);
  };
  for (const [key, value] of Object.entries(parameters)) {
    if (value && key.endsWith('NODE')) deck.hold(nodesOf(value));
    if (value && key.endsWith('NSET')) holdIfLoose(value);
  }
  // Welding would carry a node into or out of a turned frame.
  if (name === 'TRANSFORM' && parameters.NSET) deck.hold(nodesOf(parameters.NSET));
  const isByNodes = name === 'ORIENTATION' && parameters.DEFINITION?.toUpperCase() === 'NODES';
  const isLink = isByNodes ? () => true : LOADS.test(name) ? (field: number) => field === 0 : LINKS[name];
  if (!isLink && !followsWelds(keyword) && !NODE_FIRST.test(name)) return;
  for (const { fields } of dataOf(keyword)) {
    if (isLink) fields.forEach((label, field) => isLink(field, fields.length) && deck.hold(nodesOf(label)));
    else if (NODE_FIRST.test(name) && isWhole(fields[0].replace(/.*\./, ''))) deck.hold(nodesOf(fields[0]));
    else holdIfLoose(fields[0]);
  }
}
