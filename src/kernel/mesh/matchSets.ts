import { inStretches } from '../base/stretches.ts';
import type { Work } from '../base/work.ts';

/** An item that no other matches. */
export const ALONE = -1;
/** An item without nodes, such as the face that a hexahedron loses when it stands for a wedge. */
export const EMPTY = -2;

/** Items that each have a few nodes. */
export interface NodeSets {
  readonly count: number;
  /** No item has more nodes. */
  readonly mostCorners: number;
  /** Writes an item's nodes, and returns how many there are. */
  cornersOf(item: number, into: Int32Array): number;
}

function scrambled(node: number): number {
  const mixed = Math.imul(node ^ (node >>> 15), 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39) ^ (mixed >>> 16);
}

class Matcher {
  /** At first, each item's least node. */
  readonly next: Int32Array;
  readonly starts: Int32Array;
  private readonly sets: NodeSets;
  private readonly hashes: Int32Array;
  private readonly sorted: Int32Array;
  private readonly own: Int32Array;
  private readonly other: Int32Array;
  private table = new Int32Array(256);

  constructor(sets: NodeSets, nodeCount: number) {
    this.sets = sets;
    this.next = new Int32Array(sets.count);
    this.hashes = new Int32Array(sets.count);
    this.sorted = new Int32Array(sets.count);
    this.starts = new Int32Array(nodeCount + 2);
    this.own = new Int32Array(sets.mostCorners);
    this.other = new Int32Array(sets.mostCorners);
  }

  hash(from: number, to: number): void {
    const { sets, own, next, hashes, starts } = this;
    for (let item = from; item < to; item++) {
      const count = sets.cornersOf(item, own);
      let least = count > 0 ? own[0] : EMPTY;
      let hash = 0;
      for (let i = 0; i < count; i++) {
        if (own[i] < least) least = own[i];
        hash = (hash + scrambled(own[i])) | 0;
      }
      next[item] = least;
      hashes[item] = hash;
      if (count > 0) starts[least + 2]++;
    }
  }

  sort(from: number, to: number): void {
    const { next, sorted, starts } = this;
    for (let item = from; item < to; item++) {
      if (next[item] === EMPTY) continue;
      sorted[starts[next[item] + 1]++] = item;
      next[item] = ALONE;
    }
  }

  /** Among the items with one least node, by a hash table that is small enough to stay in the cache. */
  match(node: number): void {
    const { starts, sorted, hashes, next } = this;
    const count = starts[node + 1] - starts[node];
    if (count < 2) return;
    const size = 4 << (31 - Math.clz32(count));
    if (size > this.table.length) this.table = new Int32Array(size);
    const { table } = this;
    for (let slot = 0; slot < size; slot++) table[slot] = -1;
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      const item = sorted[i];
      let slot = hashes[item] & (size - 1);
      while (table[slot] >= 0 && !(hashes[table[slot]] === hashes[item] && this.areSame(table[slot], item)))
        slot = (slot + 1) & (size - 1);
      const last = table[slot];
      table[slot] = item;
      if (last < 0) continue;
      next[item] = next[last] === ALONE ? last : next[last];
      next[last] = item;
    }
  }

  private areSame(first: number, second: number): boolean {
    const { sets, own, other } = this;
    const count = sets.cornersOf(first, own);
    if (sets.cornersOf(second, other) !== count) return false;
    for (let i = 0; i < count; i++) {
      let j = i;
      while (j < count && other[j] !== own[i]) j++;
      if (j === count) return false;
      other[j] = other[i];
    }
    return true;
  }
}

/**
 * Links the items that have the same nodes, in any order, into rings: each to the next higher, and the highest to the
 * lowest. The rest are `ALONE` or `EMPTY`. It takes linear time.
 */
export function* matchSets(activity: string, sets: NodeSets, nodeCount: number): Work<Int32Array> {
  const matcher = new Matcher(sets, nodeCount);
  const { starts } = matcher;
  yield* inStretches(activity, sets.count, (from, to) => matcher.hash(from, to), [0, 0.3]);
  for (let node = 1; node < starts.length; node++) starts[node] += starts[node - 1];
  yield* inStretches(activity, sets.count, (from, to) => matcher.sort(from, to), [0.3, 0.4]);
  const match = (from: number, to: number): void => {
    for (let node = from; node < to; node++) matcher.match(node);
  };
  yield* inStretches(activity, nodeCount, match, [0.4, 1]);
  return matcher.next;
}
