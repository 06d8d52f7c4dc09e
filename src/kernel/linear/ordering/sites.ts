import type { SparsePattern } from '../sparse.ts';

/** The coordinates of each unknown, `dimension` numbers at a time. Only the first three are used. */
export interface Positions {
  readonly points: Float64Array;
  readonly dimension: number;
}

/**
 * A node's site is its x, y and z, then its reach along each axis: how far its farthest neighbour lies in that direction.
 * The reach tells, without visiting any edges, whether the node can touch a cut and how fine the mesh is there.
 */
export const SITE_LENGTH = 6;
export const REACH = 3;

/** Bounds the relative rounding error in a node's distance from a cut, so that no neighbour across it is overlooked. */
export const ROUNDING = 16 * Number.EPSILON;

/** Beyond these, squared distances overflow or vanish. */
const LARGEST_COORDINATE = 1e150;
const LEAST_REACH = 1e-150;

/** Fills in the sites of a range of nodes. Returns false if a coordinate is missing or unusable. */
export function measureSites(
  { rowStart, columns }: SparsePattern,
  { points, dimension }: Positions,
  first: number,
  end: number,
  sites: Float64Array,
): boolean {
  for (let node = first; node < end; node++) {
    const x = points[dimension * node];
    const y = dimension > 1 ? points[dimension * node + 1] : 0;
    const z = dimension > 2 ? points[dimension * node + 2] : 0;
    const magnitude = Math.abs(x) + Math.abs(y) + Math.abs(z);
    if (!(magnitude < LARGEST_COORDINATE)) return false;
    let reachX = 0;
    let reachY = 0;
    let reachZ = 0;
    for (let entry = rowStart[node], stop = rowStart[node + 1]; entry < stop; entry++) {
      const other = dimension * columns[entry];
      reachX = larger(reachX, Math.abs(points[other] - x));
      if (dimension > 1) reachY = larger(reachY, Math.abs(points[other + 1] - y));
      if (dimension > 2) reachZ = larger(reachZ, Math.abs(points[other + 2] - z));
    }
    const slack = ROUNDING * (magnitude + reachX + reachY + reachZ) + LEAST_REACH;
    const site = SITE_LENGTH * node;
    sites[site] = x;
    sites[site + 1] = y;
    sites[site + 2] = z;
    sites[site + REACH] = reachX + slack;
    sites[site + REACH + 1] = reachY + slack;
    sites[site + REACH + 2] = reachZ + slack;
  }
  return true;
}

/** The maximum to within rounding, without the branch that `Math.max` takes and that would be mispredicted here. */
function larger(a: number, b: number): number {
  return 0.5 * (a + b + Math.abs(a - b));
}
