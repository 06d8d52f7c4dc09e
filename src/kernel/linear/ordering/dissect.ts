import type { Work } from '../../base/work.ts';
import type { SparsePattern } from '../sparse.ts';
import { cutAcrossAxis } from './axisCut.ts';
import { cutByLevels } from './levelCut.ts';
import { createPartition, groupSides, type Partition } from './partition.ts';
import { measureSites, type Positions, SITE_LENGTH } from './sites.ts';
import { createSurfaceSearch, cutAlongSurface, type SurfaceSearch } from './surfaceCut.ts';

export type { Positions };

/**
 * An order of elimination, in blocks that form a forest. A block follows its descendants directly, and the matrix couples
 * it only with them and with its ancestors.
 */
export interface Ordering {
  /** The unknown that is eliminated at each step. */
  readonly order: Int32Array;
  /** The first step of each block, and then the number of steps. */
  readonly blockStart: Int32Array;
  /** The parent of each block, or −1 for a root. */
  readonly parent: Int32Array;
}

/** A piece this small is cheaper to treat as dense than to cut. */
const LEAF_SIZE = 16;
/** From this size on, comparing several cuts saves more arithmetic than it costs. */
const SEARCH_SIZE = 600;
/** Nodes visited between two yields. */
const STRETCH = 400_000;
const ORDERING = { activity: 'ordering' };

interface Dissection {
  readonly partition: Partition;
  readonly search: SurfaceSearch | undefined;
  readonly axes: number;
  /** The mean number of entries in a row. */
  readonly density: number;
  readonly queue: Int32Array;
  /** The pieces still to cut: first node, end and parent block of each. */
  readonly pending: number[];
  /** The blocks found so far, from the last to be eliminated to the first. */
  readonly starts: number[];
  readonly parents: number[];
}

/** Nested dissection (George 1973). It cuts by `positions` where they give a good separator, and otherwise by the graph. */
export function* dissect(pattern: SparsePattern, positions?: Positions): Work<Ordering> {
  const sites = positions && (yield* sitesOf(pattern, positions));
  const axes = Math.min(positions?.dimension ?? 0, 3);
  const dissection: Dissection = {
    partition: createPartition(pattern),
    search: sites && createSurfaceSearch(sites, axes),
    axes,
    density: pattern.rowStart[pattern.size] / pattern.size,
    queue: new Int32Array(pattern.size),
    pending: [],
    starts: [],
    parents: [],
  };
  setIsolatedNodesAside(dissection);
  for (let visited = 0; dissection.pending.length > 0;) {
    visited += cutNextPiece(dissection);
    if (visited > STRETCH) {
      visited = 0;
      yield ORDERING;
    }
  }
  return orderingOf(dissection);
}

function* sitesOf(pattern: SparsePattern, positions: Positions): Work<Float64Array | undefined> {
  const sites = new Float64Array(SITE_LENGTH * pattern.size);
  for (let first = 0; first < pattern.size; first += STRETCH / 2) {
    if (first > 0) yield ORDERING;
    if (!measureSites(pattern, positions, first, Math.min(first + STRETCH / 2, pattern.size), sites)) return undefined;
  }
  return sites;
}

/** Rows with only a diagonal, such as those of fixed values, would fill with zeros in a block with others. */
function setIsolatedNodesAside({ partition: { nodes, rowStart }, pending, starts, parents }: Dissection): void {
  let coupled = 0;
  let isolated = nodes.length;
  for (let node = 0; node < nodes.length; node++) {
    if (rowStart[node + 1] - rowStart[node] > 1) {
      nodes[coupled++] = node;
      continue;
    }
    nodes[--isolated] = node;
    starts.push(isolated);
    parents.push(-1);
  }
  if (coupled > 0) pending.push(0, coupled, -1);
}

/** Returns a measure of the work done. */
function cutNextPiece(dissection: Dissection): number {
  const { partition, pending, starts, parents } = dissection;
  let parent = pending.pop()!;
  const end = pending.pop()!;
  const first = pending.pop()!;
  if (end - first <= LEAF_SIZE || !findSeparator(dissection, first, end)) {
    starts.push(first);
    parents.push(parent);
    return end - first;
  }
  groupSides(partition, first, end);
  const highStart = first + partition.lowSize;
  const separatorStart = end - partition.separatorSize;
  if (separatorStart < end) {
    starts.push(separatorStart);
    parent = parents.push(parent) - 1;
  }
  pending.push(first, highStart, parent, highStart, separatorStart, parent);
  return end - first;
}

/** Returns false if the piece is so tightly knit that it is best left whole. */
function findSeparator(dissection: Dissection, first: number, end: number): boolean {
  const { partition, search, axes } = dissection;
  const size = end - first;
  if (search) {
    if (size < SEARCH_SIZE) cutAcrossAxis(partition, search.sites, axes, first, end);
    else cutAlongSurface(partition, search, first, end);
    if (size <= 2 * LEAF_SIZE) return smallerSide(partition, size) > 0;
  }
  if (!search || isPoorCut(dissection, size)) cutByLevels(partition, first, end, dissection.queue);
  return smallerSide(partition, size) > 0;
}

function smallerSide({ lowSize, separatorSize }: Partition, size: number): number {
  return Math.min(lowSize, size - lowSize - separatorSize);
}

/** Coordinates mislead where points coincide, or where cells are stretched along a curve or a slant. */
function isPoorCut({ partition, axes, density }: Dissection, size: number): boolean {
  const expected = axes < 3 ? Math.sqrt((size * density) / 7) : Math.cbrt((size * size * density) / 15);
  return partition.separatorSize > 2 * expected || 16 * smallerSide(partition, size) < size;
}

function orderingOf({ partition, starts, parents }: Dissection): Ordering {
  const last = starts.length - 1;
  const blockStart = new Int32Array(starts.length + 1);
  const parent = new Int32Array(starts.length);
  for (let found = 0; found <= last; found++) {
    blockStart[last - found] = starts[found];
    parent[last - found] = parents[found] < 0 ? -1 : last - parents[found];
  }
  blockStart[starts.length] = partition.nodes.length;
  return { order: partition.nodes, blockStart, parent };
}
