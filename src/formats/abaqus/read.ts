import type { Work } from '../../kernel/base/work.ts';
import { DeckMesh } from '../decks/deckMesh.ts';
import { faultAt } from '../decks/numbers.ts';
import { DeckFiles } from '../decks/stretch.ts';
import type { MeshFile, Reader } from '../reading/reader.ts';
import { listedNames } from '../writer.ts';
import { readElements } from './elements.ts';
import type { ElementType } from './elementTypes.ts';
import { holdNodesOf, holdPairedSurfaces } from './heldNodes.ts';
import { dataOf, keywordsOf, required, type Keyword } from './keywords.ts';
import { MOST_GENERATED, placeInstance, readNodes } from './nodes.ts';
import { scopesOf, type Part, type Scope } from './scopes.ts';
import { isElementSurface, readSets, SET_KEYWORDS, surfaceCells } from './sets.ts';

/** What `origin.deck` holds. */
export interface AbaqusDeck {
  readonly keywords: readonly Keyword[];
  readonly included: number;
  readonly missing: readonly string[];
}

export interface Model {
  readonly deck: DeckMesh;
  readonly types: readonly ElementType[];
  readonly root: Scope;
  readonly parts: readonly Part[];
  readonly file: MeshFile;
}

const FRAMEWORK = /^(?:|SYSTEM|INCLUDE|END.*|PART|INSTANCE|ASSEMBLY)$/;
const MAKES_MESH = /^(?:NFILL|NCOPY|NMAP|ELCOPY|PARAMETER|IMPORT|SYMMETRICMODELGENERATION)$/;

function doubtsAbout({ keywords, missing }: AbaqusDeck): string[] {
  const unread = new Set(keywords.flatMap(({ name }) => (MAKES_MESH.test(name) ? [`*${name}`] : [])));
  return [
    ...(missing.length > 0
      ? [`Included files are missing: ${listedNames(missing)}. Open them together with the deck.`]
      : []),
    ...(unread.size > 0 ? [`What these keywords do to the mesh is not carried out: ${[...unread].join(', ')}.`] : []),
  ];
}

/** Gives the sets and surfaces of a scope to the mesh, and tallies the other keywords. */
function* nameSets(deck: DeckMesh, types: readonly ElementType[], scope: Scope, prefix: string): Work<void> {
  const { builder } = deck;
  for (const { name, isInternal, members } of scope.nodes.sets.values())
    if (!isInternal) builder.addNodeSet(prefix + name, members);
  for (const { name, isInternal, members } of scope.elements.sets.values())
    if (!isInternal) builder.groups.nameCells(prefix + name, deck.cellsOf(members));
  for (const keyword of scope.keywords) {
    if (keyword.name === 'NSET' || !SET_KEYWORDS[keyword.name]) holdNodesOf(deck, scope, keyword);
    if (SET_KEYWORDS[keyword.name] || FRAMEWORK.test(keyword.name)) continue;
    if (isElementSurface(keyword) && !keyword.parameters.COMBINE)
      builder.groups.nameCells(prefix + required(keyword, 'NAME'), surfaceCells(deck, types, scope, keyword));
    else if (keyword.name === 'SURFACE' && keyword.parameters.TYPE?.toUpperCase() === 'NODE')
      for (const { fields } of dataOf(keyword))
        builder.addNodeSet(prefix + required(keyword, 'NAME'), scope.find('nodes', fields[0]) ?? []);
    else builder.skip(`*${/\*\s*([^,\n]{0,40})/.exec(keyword.head)![1].trim().toUpperCase()} keyword`);
    if (keyword.data.some(({ text }) => text.length > 1e4)) yield { activity: 'reading sets' };
  }
}

export function* modelOf(source: AbaqusDeck): Work<Model> {
  const { root, parts } = scopesOf(source.keywords);
  const deck = new DeckMesh('abaqus');
  const { builder } = deck;
  const types: ElementType[] = [];
  const doubts = doubtsAbout(source);
  for (const doubt of doubts) builder.note(doubt);
  const scopes = [...root.inner.values(), root];
  let repeated = 0;
  for (const [part, scope] of scopes.entries()) {
    yield* readNodes(deck, scope, part);
    yield* readElements({ deck, types, advice: doubts.join(' ') || undefined }, scope, part);
    placeInstance(deck, scope);
    yield* readSets(deck, scope);
    if (scope.part && scope !== scope.part.instances[0])
      repeated += scope.nodes.numbering.count + scope.elements.numbering.count;
    if (repeated > 4 * MOST_GENERATED)
      throw faultAt(
        scope.instance!,
        `Instances repeat over ${4 * MOST_GENERATED} nodes and elements, which is the limit.`,
      );
  }
  types.forEach(
    ({ role, name }, element) =>
      role === 'discrete' && builder.groups.nameCells(`${name} elements`, deck.showSpokes(element)),
  );
  const isAssembly = root.inner.size > 1;
  for (const scope of scopes) {
    const { first, numbering } = scope.elements;
    if (isAssembly && scope !== root)
      builder.groups.nameCells(scope.name, deck.cellsOf(Array.from({ length: numbering.count }, (_, i) => first + i)));
    holdPairedSurfaces(deck, types, scope);
    yield* nameSets(deck, types, scope, isAssembly && scope !== root ? `${scope.name}.` : '');
  }
  const idle = parts.filter(({ instances }) => instances.length === 0).map(({ name }) => name);
  if (idle.length > 0) builder.note(`These parts have no instance, and are not shown: ${listedNames(idle)}.`);
  if (builder.cellCount === 0 && doubts.length > 0)
    throw builder.fault('The deck defines no elements.', doubts.join(' '));
  return { deck, types, root, parts, file: deck.finish(source) };
}

/** Abaqus's and CalculiX's input. */
export const readAbaqus: Reader = async function* (source) {
  const files = new DeckFiles(source);
  const keywords = await keywordsOf(files);
  const { file } = yield* modelOf({ keywords, included: files.included, missing: files.missing });
  return files.withDoubt(file);
};
