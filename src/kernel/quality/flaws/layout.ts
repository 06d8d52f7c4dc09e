import type { Facets } from '../../mesh/facets.ts';
import type { Mesh } from '../../mesh/mesh.ts';

/** Where a mesh's nodes and free facets are. */
export interface Layout {
  readonly mesh: Mesh;
  readonly xyz: Float64Array;
  readonly facets: Facets;
  /** The facets without a neighbour. */
  readonly free: Int32Array;
  /** The facets that are named boundaries. */
  readonly named: ReadonlySet<number>;
  /** For each node, its shortest edge, and the first node in the same place. */
  readonly shortest: Float64Array;
  readonly leaders: Int32Array;
}

/** A `slit` has a named boundary on both sides, and a `contact` lies between parts. Both are taken to be meant. */
export type Gap = 'crack' | 'slit' | 'contact';

export const partOf = ({ origin }: Mesh, node: number): number => origin?.parts?.[node] ?? 0;

/** What it is when two facets lie together without being joined. */
export function gapBetween({ mesh, facets, named }: Layout, a: number, b: number): Gap {
  if (mesh.origin?.parts && partOf(mesh, facets.nodesOf(a)[0]) !== partOf(mesh, facets.nodesOf(b)[0])) return 'contact';
  return named.has(a) && named.has(b) ? 'slit' : 'crack';
}
