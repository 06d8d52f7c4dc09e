import { cutCost, type Partition, separateSides } from './partition.ts';
import { REACH, ROUNDING, SITE_LENGTH } from './sites.ts';

/** A family of parallel planes with the normal (x, y, z), or of spheres about the centre (x, y, z). */
interface Family {
  readonly round: boolean;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/** What the search for cuts keeps from one piece to the next. */
export interface SurfaceSearch {
  readonly sites: Float64Array;
  readonly planes: readonly Family[];
  /** The sites of some nodes of the piece in hand. */
  readonly sample: Float64Array;
  /** The levels, within one family, of a few of those. */
  readonly pilot: Float64Array;
  /** The levels that bound the slabs in which a cut is considered. */
  readonly bounds: Float64Array;
  /** For each slab, and for what lies below and above them: the sampled nodes, and the sum of their reaches. */
  readonly counts: Int32Array;
  readonly reaches: Float64Array;
}

const PILOT_SIZE = 31;
/** The ranks in the pilot that bound three slabs around the median. */
const BOUND_RANKS = [8, 13, 17, 22];
/** A piece of n nodes is sampled at this many times √n of them. */
const SAMPLING = 12;
/** Multiples of the golden ratio spread evenly and fall in step with no numbering of a grid. */
const GOLDEN = 0.6180339887498949;

// prettier-ignore
const NORMALS = [
  [1, 0, 0], [0, 1, 0], [1, 1, 0], [1, -1, 0],
  [0, 0, 1], [1, 0, 1], [1, 0, -1], [0, 1, 1], [0, 1, -1], [1, 1, 1], [1, 1, -1], [1, -1, 1], [1, -1, -1],
];

export function createSurfaceSearch(sites: Float64Array, axes: number): SurfaceSearch {
  const planes = NORMALS.filter((normal) => normal.slice(axes).every((part) => part === 0)).map(([x, y, z]) => {
    const length = Math.sqrt(x * x + y * y + z * z);
    return { round: false, x: x / length, y: y / length, z: z / length };
  });
  return {
    sites,
    planes,
    sample: new Float64Array(SITE_LENGTH * sampleSize(sites.length / SITE_LENGTH)),
    pilot: new Float64Array(PILOT_SIZE),
    bounds: new Float64Array(BOUND_RANKS.length),
    counts: new Int32Array(BOUND_RANKS.length + 1),
    reaches: new Float64Array(BOUND_RANKS.length + 1),
  };
}

/**
 * Cuts a large piece along the best of several planes, and of spheres about its finest spot: on a graded mesh every plane
 * that halves the nodes runs through that spot, and a sphere goes round it.
 *
 * The cuts are compared on a sample. A node is in the separator for a range of levels as long as its reach, so the mean
 * size of the separators within a slab is the sum of the reaches in it over its thickness.
 */
export function cutAlongSurface(partition: Partition, search: SurfaceSearch, first: number, end: number): void {
  const { bounds, counts, reaches } = search;
  const count = sampleSize(end - first);
  const spheres = drawSample(search, partition.nodes, first, end, count);
  let best = spheres;
  let bestLevel = 0;
  let bestCost = Infinity;
  for (const family of [...search.planes, spheres]) {
    placeSlabs(search, family, count);
    fillSlabs(search, family, count);
    for (let slab = 1, below = counts[0]; slab < bounds.length; below += counts[slab++]) {
      const low = below + counts[slab] / 2;
      const cost = cutCost(reaches[slab] / (bounds[slab] - bounds[slab - 1]), low, count - low);
      if (cost < bestCost) {
        bestCost = cost;
        best = family;
        bestLevel = (bounds[slab - 1] + bounds[slab]) / 2;
      }
    }
  }
  splitAtLevel(partition, search.sites, first, end, best, bestLevel);
  separateSides(partition);
}

function sampleSize(size: number): number {
  return Math.min(size, Math.ceil(SAMPLING * Math.sqrt(size)));
}

/** Takes one node from each of `count` equal runs of the piece. Returns the spheres about the finest one. */
function drawSample(
  { sites, sample }: SurfaceSearch,
  nodes: Int32Array,
  first: number,
  end: number,
  count: number,
): Family {
  const run = (end - first) / count;
  let finest = 0;
  let leastReach = Infinity;
  for (let i = 0; i < count; i++) {
    const jitter = i * GOLDEN - Math.floor(i * GOLDEN);
    const site = SITE_LENGTH * nodes[first + Math.floor((i + jitter) * run)];
    for (let part = 0; part < SITE_LENGTH; part++) sample[SITE_LENGTH * i + part] = sites[site + part];
    const reach = sites[site + REACH] + sites[site + REACH + 1] + sites[site + REACH + 2];
    if (reach < leastReach) {
      leastReach = reach;
      finest = site;
    }
  }
  return { round: true, x: sites[finest], y: sites[finest + 1], z: sites[finest + 2] };
}

function levelOf({ round, x, y, z }: Family, sites: Float64Array, site: number): number {
  if (!round) return x * sites[site] + y * sites[site + 1] + z * sites[site + 2];
  const dx = sites[site] - x;
  const dy = sites[site + 1] - y;
  const dz = sites[site + 2] - z;
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** How far a node's neighbours typically lie across the surface through it. */
function reachAcross({ round, x, y, z }: Family, sites: Float64Array, site: number, level: number): number {
  const alongX = (round ? sites[site] - x : x) * sites[site + REACH];
  const alongY = (round ? sites[site + 1] - y : y) * sites[site + REACH + 1];
  const alongZ = (round ? sites[site + 2] - z : z) * sites[site + REACH + 2];
  const reach = Math.sqrt(alongX * alongX + alongY * alongY + alongZ * alongZ);
  return round ? reach / level : reach;
}

function placeSlabs({ sample, pilot, bounds }: SurfaceSearch, family: Family, count: number): void {
  for (let i = 0; i < PILOT_SIZE; i++) {
    pilot[i] = levelOf(family, sample, SITE_LENGTH * Math.floor(((i + 0.5) * count) / PILOT_SIZE));
  }
  pilot.sort();
  for (let i = 0; i < bounds.length; i++) bounds[i] = pilot[BOUND_RANKS[i]];
}

function fillSlabs({ sample, bounds, counts, reaches }: SurfaceSearch, family: Family, count: number): void {
  counts.fill(0);
  reaches.fill(0);
  for (let site = 0; site < SITE_LENGTH * count; site += SITE_LENGTH) {
    const level = levelOf(family, sample, site);
    const slab =
      Number(level > bounds[0]) + Number(level > bounds[1]) + Number(level > bounds[2]) + Number(level > bounds[3]);
    counts[slab]++;
    reaches[slab] += reachAcross(family, sample, site, level);
  }
}

function splitAtLevel(
  partition: Partition,
  sites: Float64Array,
  first: number,
  end: number,
  family: Family,
  level: number,
): void {
  const { nodes, side, separator } = partition;
  const slack = ROUNDING * Math.abs(level);
  const weightX = family.round ? 1 : Math.abs(family.x);
  const weightY = family.round ? 1 : Math.abs(family.y);
  const weightZ = family.round ? 1 : Math.abs(family.z);
  let highSize = 0;
  let candidates = 0;
  for (let i = first; i < end; i++) {
    const node = nodes[i];
    const site = SITE_LENGTH * node;
    const height = levelOf(family, sites, site) - level;
    const reach = weightX * sites[site + REACH] + weightY * sites[site + REACH + 1] + weightZ * sites[site + REACH + 2];
    const high = Number(height > 0);
    side[node] = high;
    highSize += high;
    separator[candidates] = node;
    candidates += high & Number(height <= reach + slack);
  }
  partition.lowSize = end - first - highSize;
  partition.separatorSize = candidates;
}
