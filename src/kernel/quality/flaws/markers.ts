import { inStretches } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { isDeck } from '../../mesh/elements.ts';
import { findFacets } from '../../mesh/facets.ts';
import { matchSets } from '../../mesh/matchSets.ts';
import { cornerCount, nodeCount, SHAPES, type CellBlock, type Mesh } from '../../mesh/mesh.ts';
import type { Flaw } from '../inspection.ts';
import { CHECKING } from './checking.ts';
import { Finding } from './finding.ts';

export const NO_FACET = -1;

/** Cells of one dimension less than the cells proper: boundary markers, or a structure's shells and beams. */
export interface Markers {
  readonly block: CellBlock;
  /** For each, a facet on the same corners, or `NO_FACET`. */
  readonly facets: Int32Array;
}

/** Writes a cell's corners without repeats, and returns how many there are. */
export function distinctCorners(block: CellBlock, index: number, into: Int32Array): number {
  let count = 0;
  for (let i = block.nodesPerCell * index, end = i + cornerCount(block); i < end; i++)
    if (count === 0 || into[count - 1] !== block.nodes[i]) into[count++] = block.nodes[i];
  return count > 1 && into[count - 1] === into[0] ? count - 1 : count;
}

export function* markersOn(mesh: Mesh): Work<Markers[]> {
  const facets = yield* findFacets(mesh);
  const blocks = mesh.blocks.filter(({ shape }) => SHAPES[shape].dimension === facets.dimension - 1);
  if (blocks.length === 0) return [];
  const isOnMarker = new Uint8Array(nodeCount(mesh));
  for (const { nodes } of blocks) for (let i = 0; i < nodes.length; i++) isOnMarker[nodes[i]] = 1;
  const mostCorners = Math.max(facets.mostCorners, ...blocks.map(cornerCount));
  const corners = new Int32Array(mostCorners);
  const near: number[] = [];
  yield* inStretches(CHECKING, facets.count, (from, to) => {
    for (let facet = from; facet < to; facet++) {
      if (facets.across[facet] > facet) continue;
      let left = facets.cornersOf(facet, corners);
      while (left > 0 && isOnMarker[corners[left - 1]]) left--;
      if (left === 0) near.push(facet);
    }
  });
  const cornersOf = (item: number, into: Int32Array): number => {
    if (item < near.length) return facets.cornersOf(near[item], into);
    let index = item - near.length;
    let block = 0;
    while (index >= blocks[block].entities.length) index -= blocks[block++].entities.length;
    return distinctCorners(blocks[block], index, into);
  };
  const count = blocks.reduce((sum, { entities }) => sum + entities.length, near.length);
  const rings = yield* matchSets(CHECKING, { count, mostCorners, cornersOf }, nodeCount(mesh));
  const found = new Int32Array(count).fill(NO_FACET);
  found.set(near);
  for (let item = 0; item < count; item++) if (rings[item] > item) found[rings[item]] = found[item];
  let end = near.length;
  return blocks.map((block) => ({ block, facets: found.subarray(end, (end += block.entities.length)) }));
}

/** The facets on which a marker of some group lies. */
export function namedFacets(mesh: Mesh, markers: readonly Markers[]): Set<number> {
  const named = new Set<number>();
  for (const { block, facets } of markers) {
    const groups = mesh.groups.filter(({ dimension }) => dimension === SHAPES[block.shape].dimension);
    const entities = new Set(groups.flatMap((group) => group.entities));
    facets.forEach((facet, index) => entities.has(block.entities[index]) && named.add(facet));
  }
  return named;
}

/** Formats that have no shells and beams. */
const ONLY_MARKERS = ['su2', 'openfoam', 'triangle', 'tetgen'];

/** A deck has no markers. Where a format can hold either, an entity is of markers if half or more of it lies on the cells. */
export function strayMarkers(mesh: Mesh, markers: readonly Markers[]): Flaw[] {
  if (isDeck(mesh)) return [];
  const votes = new Map<number, number>();
  for (const { block, facets } of markers)
    block.entities.forEach((entity, i) =>
      votes.set(entity, (votes.get(entity) ?? 0) + (facets[i] === NO_FACET ? -1 : 1)),
    );
  const areAllMarkers = ONLY_MARKERS.includes(mesh.origin?.format ?? '');
  const strays = new Finding(mesh, 'strayMarkers');
  for (const { block, facets } of markers) {
    const { nodes, nodesPerCell, entities } = block;
    facets.forEach((facet, i) => {
      if (facet === NO_FACET && (areAllMarkers || votes.get(entities[i])! >= 0))
        strays.add([], [...nodes.subarray(nodesPerCell * i, nodesPerCell * (i + 1))]);
    });
  }
  return strays.told('marker bounds', 'markers bound', 'no cell');
}
