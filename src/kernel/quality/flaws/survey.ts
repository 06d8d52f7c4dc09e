import { oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { ALONE, findFacets, type Facets } from '../../mesh/facets.ts';
import { matchSets } from '../../mesh/matchSets.ts';
import { nodeCount, type Mesh } from '../../mesh/mesh.ts';
import { CHECKING } from './checking.ts';
import { findHanging, type Hanging } from './hanging.ts';
import { gapBetween, type Gap, type Layout } from './layout.ts';
import { markersOn, namedFacets, type Markers } from './markers.ts';
import { leadersOf, pointsInSpace, shortestEdges } from './twins.ts';

/** Two facets in the same place, on different nodes. */
export interface Seam {
  readonly facets: readonly [number, number];
  readonly kind: Gap;
}

/** What the checks, and mending, need to know of how a mesh hangs together. */
export interface Survey extends Layout {
  readonly markers: readonly Markers[];
  readonly seams: readonly Seam[];
  readonly hanging: readonly Hanging[];
}

function freeFacets({ across }: Facets): Int32Array {
  const free: number[] = [];
  for (let facet = 0; facet < across.length; facet++) if (across[facet] === ALONE) free.push(facet);
  return Int32Array.from(free);
}

export function* surveyMesh(mesh: Mesh, tolerance: number): Work<Survey> {
  const facets = yield* findFacets(mesh);
  const markers = yield* markersOn(mesh);
  const named = namedFacets(mesh, markers);
  const xyz = pointsInSpace(mesh);
  const shortest = yield* shortestEdges(mesh);
  const leaders = yield* leadersOf(xyz, shortest, tolerance);
  const free = freeFacets(facets);
  const cornersOf = (item: number, into: Int32Array): number => {
    const count = facets.cornersOf(free[item], into);
    for (let i = 0; i < count; i++) into[i] = leaders[into[i]];
    return count;
  };
  const rings = yield* matchSets(
    CHECKING,
    { count: free.length, mostCorners: facets.mostCorners, cornersOf },
    nodeCount(mesh),
  );
  const layout: Layout = { mesh, xyz, facets, free, named, shortest, leaders };
  const seams: Seam[] = [];
  yield* oneByOne(CHECKING, free.length, (item) => {
    if (rings[item] <= item) return;
    const both = [free[item], free[rings[item]]] as const;
    seams.push({ facets: both, kind: gapBetween(layout, ...both) });
  });
  return { ...layout, markers, seams, hanging: facets.dimension < 2 ? [] : yield* findHanging(layout) };
}
