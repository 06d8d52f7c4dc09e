import type { SparsePattern } from '../sparse.ts';

export const LOW = 0;
export const HIGH = 1;
export const SEPARATOR = 2;

/**
 * A graph in the course of being cut up. A piece is a range of `nodes`. All its neighbours outside it lie in earlier
 * separators and keep that side for good, so a walk over low and high nodes never leaves the piece.
 */
export interface Partition {
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly nodes: Int32Array;
  readonly side: Uint8Array;
  /** The first `separatorSize` entries are the separator of the piece in hand, or the candidates for it. */
  readonly separator: Int32Array;
  separatorSize: number;
  /** The size of the low side of the piece in hand. */
  lowSize: number;
}

export function createPartition({ size, rowStart, columns }: SparsePattern): Partition {
  const nodes = new Int32Array(size);
  return {
    rowStart,
    columns,
    nodes,
    side: new Uint8Array(size),
    separator: new Int32Array(size),
    separatorSize: 0,
    lowSize: 0,
  };
}

/**
 * Turns a split into low and high nodes into a vertex separator. The candidates must include every high node with a low
 * neighbour. Of those, the ones with no high neighbour left separate nothing and join the low side; on quadratic
 * elements this thins a whole layer of cells down to one line of edges.
 */
export function separateSides(partition: Partition): void {
  const { side, separator } = partition;
  let touching = 0;
  for (let i = 0, count = partition.separatorSize; i < count; i++) {
    const node = separator[i];
    if (!hasNeighbourOn(partition, node, LOW)) continue;
    side[node] = SEPARATOR;
    separator[touching++] = node;
  }
  let kept = 0;
  for (let i = 0; i < touching; i++) {
    const node = separator[i];
    if (hasNeighbourOn(partition, node, HIGH)) separator[kept++] = node;
    else side[node] = LOW;
  }
  partition.lowSize += touching - kept;
  partition.separatorSize = kept;
}

export function hasNeighbourOn({ rowStart, columns, side }: Partition, node: number, wanted: number): boolean {
  for (let entry = rowStart[node], end = rowStart[node + 1]; entry < end; entry++) {
    if (side[columns[entry]] === wanted) return true;
  }
  return false;
}

/** What a cut is judged by: a short separator is worth some imbalance. Infinite if a side is empty. */
export function cutCost(separatorSize: number, lowSize: number, highSize: number): number {
  return lowSize > 0 && highSize > 0 ? separatorSize / (lowSize * highSize) : Infinity;
}

/** Rearranges a piece as low side, high side, separator. Each side keeps its order, which keeps memory access local. */
export function groupSides(partition: Partition, first: number, end: number): void {
  const { nodes, side, separator, separatorSize } = partition;
  let low = first;
  let high = separatorSize;
  // Sides alternate at random, so every node is written to both lists and only the counts depend on it.
  for (let i = first; i < end; i++) {
    const node = nodes[i];
    const own = side[node];
    nodes[low] = node;
    separator[high] = node;
    low += (2 - own) >> 1;
    high += own & 1;
  }
  for (let i = separatorSize; i < high; i++) nodes[low++] = separator[i];
  for (let i = 0; i < separatorSize; i++) nodes[low++] = separator[i];
}
