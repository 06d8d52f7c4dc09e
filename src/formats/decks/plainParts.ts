import { inputFault } from '../../kernel/base/fault.ts';
import { counted } from '../../kernel/base/wording.ts';
import {
  cellBlocks,
  cellTypeName,
  cornerCount,
  nodeCount,
  SHAPES,
  type CellBlock,
  type Mesh,
} from '../../kernel/mesh/mesh.ts';
import { Numbering } from '../reading/numbering.ts';
import type { Vector } from '../vectors.ts';
import type { Tell } from '../writer.ts';
import { nodeCountsOf } from './layouts.ts';

/** A block of a mesh on its way into a new deck. */
export interface PlainBlock {
  readonly block: CellBlock;
  readonly dimension: number;
  /** How many of each cell's nodes are written. */
  readonly count: number;
  /** For each cell, its element's number, or 0 where it only marks a boundary. */
  readonly numbers: Float64Array;
}

/** Both formats have eight digits for a number. */
const LARGEST_NUMBER = 99_999_999;
const DECKS = ['abaqus', 'nastran'];

function areFit(lists: readonly Float64Array[]): boolean {
  const seen = new Numbering();
  return lists.every((list) => list.every((number) => number >= 1 && number <= LARGEST_NUMBER && seen.add(number)));
}

/** The numbers of the mesh's own file where a deck can hold them, and else from 1. */
export function plainNodeNumbers(mesh: Mesh): Float64Array {
  const own = mesh.origin?.nodeNumbers;
  return own?.length === nodeCount(mesh) && areFit([own])
    ? own
    : new Float64Array(nodeCount(mesh)).map((_, node) => node + 1);
}

export function pointAt({ points, dimension }: Mesh, node: number): Vector {
  return [points[dimension * node], points[dimension * node + 1], dimension === 3 ? points[3 * node + 2] : 0];
}

/** Complete quadratic cells start with the nodes of the serendipity cell. Higher orders have none at the middles of edges. */
function writtenCount(block: CellBlock, format: string, tell: Tell): number {
  const [corners, quadratic = corners] = nodeCountsOf(block.shape);
  if (corners === undefined)
    throw inputFault(`${format} has no element for a ${block.shape}.`, {}, 'Write the mesh as VTK, which has.');
  const count = block.order === 2 ? quadratic : corners;
  if (count < block.nodesPerCell)
    tell(`For ${format}, cells of the type ${cellTypeName(block)} are written with ${count} of their nodes.`);
  return count;
}

/** Cells below the highest dimension would stiffen the model, so they are elements only where they were in a deck. */
export function plainBlocks(mesh: Mesh, format: string, tell: Tell): PlainBlock[] {
  const proper = cellBlocks(mesh);
  const isFromDeck = DECKS.includes(mesh.origin?.format ?? '');
  const isElement = (block: CellBlock, cell: number): boolean =>
    proper.includes(block) || (isFromDeck && block.shape !== 'vertex' && (block.numbers?.[cell] ?? 0) > 0);
  const blocks = mesh.blocks.filter(({ entities }) => entities.length > 0);
  const own = blocks.map((block) => block.numbers?.filter((_, cell) => isElement(block, cell)) ?? Float64Array.of(0));
  const keepsNumbers = areFit(own);
  let last = 0;
  return blocks.map((block) => {
    const numbers = Float64Array.from(block.entities, (_, cell) =>
      !isElement(block, cell) ? 0 : keepsNumbers ? block.numbers![cell] : ++last,
    );
    const count = numbers.some((number) => number > 0) ? writtenCount(block, format, tell) : block.nodesPerCell;
    return { block, dimension: SHAPES[block.shape].dimension, count, numbers };
  });
}

/** What a group holds, in whatever dimensions. */
export interface PlainSet {
  readonly name: string;
  readonly elements: number[];
  /** Of the cells that are no elements, and of the mesh's node set of this name. */
  readonly nodes: Set<number>;
  /** The corners of each such cell. */
  readonly facets: number[][];
}

export function plainSets(mesh: Mesh, blocks: readonly PlainBlock[], tell: Tell): PlainSet[] {
  const sets = new Map<string, PlainSet>();
  const setNamed = (name: string): PlainSet =>
    sets.get(name) ?? sets.set(name, { name, elements: [], nodes: new Set(), facets: [] }).get(name)!;
  const setsOf = [0, 1, 2, 3].map(() => new Map<number, PlainSet[]>());
  for (const { name, kind, dimension, entities } of mesh.groups) {
    if (kind === 'walls' || name === '*') continue;
    for (const entity of entities)
      if (!setsOf[dimension].get(entity)?.push(setNamed(name))) setsOf[dimension].set(entity, [setNamed(name)]);
  }
  let nameless = 0;
  for (const { block, dimension, numbers } of blocks) {
    block.entities.forEach((entity, cell) => {
      const own = setsOf[dimension].get(entity) ?? [];
      if (numbers[cell] > 0) return own.forEach((set) => set.elements.push(numbers[cell]));
      const nodes = [...block.nodes.subarray(block.nodesPerCell * cell, block.nodesPerCell * (cell + 1))];
      if (own.length === 0) nameless++;
      for (const set of own) {
        for (const node of nodes) set.nodes.add(node);
        set.facets.push(nodes.slice(0, cornerCount(block)));
      }
    });
  }
  for (const { name, nodes } of mesh.origin?.nodeSets ?? []) for (const node of nodes) setNamed(name).nodes.add(node);
  if (nameless > 0) tell(`Left out: ${counted(nameless, 'cell')} of a lower dimension and in no group.`);
  return [...sets.values()].filter(({ elements, nodes }) => elements.length + nodes.size > 0);
}
