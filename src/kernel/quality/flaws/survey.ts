import type { Work } from '../../base/work.ts';
import { ALONE, findFacets, type Facets } from '../../mesh/facets.ts';
import { matchSets } from '../../mesh/matchSets.ts';
import { nodeCount, type Mesh } from '../../mesh/mesh.ts';
import { CHECKING } from './finding.ts';
import { markersOn, namedFacets, type Markers } from './markers.ts';
import { leadersOf, pointsInSpace, shortestEdges } from './twins.ts';

/** Two facets in the same place, on different nodes. */
export interface Seam {
  readonly facets: readonly [number, number];
  /** A `slit` has a named boundary on both sides, and a `contact` lies between parts. */
  readonly kind: 'crack' | 'slit' | 'contact';
}

/** What the checks, and mending, need to know of how a mesh hangs together. */
export interface Survey {
  readonly mesh: Mesh;
  readonly xyz: Float64Array;
  readonly facets: Facets;
  /** The facets without a neighbour. */
  readonly free: Int32Array;
  readonly markers: readonly Markers[];
  /** The facets that are named boundaries. */
  readonly named: ReadonlySet<number>;
  /** For each node, its shortest edge, and the first node in the same place. */
  readonly shortest: Float64Array;
  readonly leaders: Int32Array;
  readonly seams: readonly Seam[];
}

export const partOf = ({ origin }: Mesh, node: number): number => origin?.parts?.[node] ?? 0;

/** Whether two facets may lie together without being joined, and why. */
export function seamKind(
  { mesh, facets, named }: Pick<Survey, 'mesh' | 'facets' | 'named'>,
  a: number,
  b: number,
): Seam['kind'] {
  if (mesh.origin?.parts && partOf(mesh, facets.nodesOf(a)[0]) !== partOf(mesh, facets.nodesOf(b)[0])) return 'contact';
  return named.has(a) && named.has(b) ? 'slit' : 'crack';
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
  const seams: Seam[] = [];
  rings.forEach((next, item) => {
    if (next > item)
      seams.push({ facets: [free[item], free[next]], kind: seamKind({ mesh, facets, named }, free[item], free[next]) });
  });
  return { mesh, xyz, facets, free, markers, named, shortest, leaders, seams };
}
