import { facetsOf } from '../kernel/mesh/facets.ts';
import { markersOf } from '../kernel/mesh/groups.ts';
import { cornerCount, SHAPES, type Mesh } from '../kernel/mesh/mesh.ts';

/** A cell that lies on a facet and gives it a name. */
export interface FacetMarker {
  readonly entity: number;
  readonly name: string | undefined;
  /** In its file. */
  readonly number: number | undefined;
  readonly corners: readonly number[];
}

export const cornerKey = (nodes: Iterable<number>): string => [...new Set(nodes)].sort((a, b) => a - b).join();

/** The facets on a mesh's boundary with their markers, and how many named markers lie on none of them. */
export function boundaryFacets(mesh: Mesh): { outer: Map<number, FacetMarker | undefined>; unplaced: number } {
  const facets = facetsOf(mesh);
  const groups = markersOf(mesh.groups, facets.dimension - 1);
  const markers = new Map<string, FacetMarker>();
  for (const block of mesh.blocks.filter(({ shape }) => SHAPES[shape].dimension === facets.dimension - 1)) {
    block.entities.forEach((entity, cell) => {
      const first = block.nodesPerCell * cell;
      const corners = [...block.nodes.subarray(first, first + cornerCount(block))];
      const key = cornerKey(corners);
      if (!markers.get(key)?.name)
        markers.set(key, { entity, name: groups.get(entity)?.name, number: block.numbers?.[cell], corners });
    });
  }
  const outer = new Map<number, FacetMarker | undefined>();
  const corners = new Int32Array(facets.mostCorners);
  for (let facet = 0; facet < facets.count; facet++) {
    const count = facets.across[facet] < 0 ? facets.cornersOf(facet, corners) : 0;
    if (count > 0) outer.set(facet, markers.size > 0 ? markers.get(cornerKey(corners.subarray(0, count))) : undefined);
  }
  const placed = new Set(outer.values());
  return { outer, unplaced: [...markers.values()].filter((marker) => marker.name && !placed.has(marker)).length };
}
