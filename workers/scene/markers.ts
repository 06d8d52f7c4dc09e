import { finish } from '../../src/kernel/base/work.ts';
import { facetsOf } from '../../src/kernel/mesh/facets.ts';
import { matchSets } from '../../src/kernel/mesh/matchSets.ts';
import { cornerCount, nodeCount, SHAPES, type CellBlock, type Mesh } from '../../src/kernel/mesh/mesh.ts';

/** The surface cells of a solid mesh, which as a rule only name faces of its cells. */
export interface Markers {
  /** For each block: the facet that each of its cells lies on, or −1 for a shell of its own. */
  readonly facets: ReadonlyMap<CellBlock, Int32Array>;
  /** By facet. */
  readonly entities: ReadonlyMap<number, number>;
}

export function markersOf(mesh: Mesh): Markers {
  const facets = facetsOf(mesh);
  const blocks = facets.dimension === 3 ? mesh.blocks.filter(({ shape }) => SHAPES[shape].dimension === 2) : [];
  const found = { facets: new Map<CellBlock, Int32Array>(), entities: new Map<number, number>() };
  if (blocks.length === 0) return found;

  const isMarked = new Uint8Array(nodeCount(mesh));
  for (const { nodes } of blocks) for (const node of nodes) isMarked[node] = 1;
  const corners = new Int32Array(facets.mostCorners);
  const candidates: number[] = [];
  for (let facet = 0; facet < facets.count; facet++) {
    let left = facets.cornersOf(facet, corners);
    while (left > 0 && isMarked[corners[left - 1]]) left--;
    if (left === 0) candidates.push(facet);
  }

  for (const block of blocks) {
    const [count, each] = [block.entities.length, cornerCount(block)];
    const cornersOf = (item: number, into: Int32Array): number => {
      if (item >= count) return facets.cornersOf(candidates[item - count], into);
      for (let i = 0; i < each; i++) into[i] = block.nodes[block.nodesPerCell * item + i];
      return each;
    };
    const sets = { count: count + candidates.length, mostCorners: Math.max(each, facets.mostCorners), cornersOf };
    const next = finish(matchSets('matching faces', sets, nodeCount(mesh)));
    const own = new Int32Array(count).fill(-1);
    for (let marker = 0; marker < count; marker++) {
      for (let item = next[marker]; item >= 0 && item !== marker; item = next[item]) {
        if (item < count) continue;
        own[marker] = candidates[item - count];
        found.entities.set(own[marker], block.entities[marker]);
      }
    }
    found.facets.set(block, own);
  }
  return found;
}
