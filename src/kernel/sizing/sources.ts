import { partitionAt } from '../math/partition.ts';
import { distance, type Point } from '../math/plane.ts';
import type { Cause } from './cause.ts';

/** Asks for a size along a segment, varying linearly from one end to the other. Its ends may be one point. */
export interface Source {
  readonly a: Point;
  readonly b: Point;
  readonly sizeA: number;
  readonly sizeB: number;
  /** For a probe. */
  readonly cause?: Cause;
}

/** The sources with their cause, and their sizes times a factor. */
export function attributed(sources: readonly Source[], cause: Cause, factor = 1): Source[] {
  return sources.map(({ a, b, sizeA, sizeB }) => ({ a, b, sizeA: factor * sizeA, sizeB: factor * sizeB, cause }));
}

export function pointSource(point: Point, size: number): Source {
  return { a: point, b: point, sizeA: size, sizeB: size };
}

const SOURCES_PER_LEAF = 4;
/** Numbers for each source: its first end, its unit direction, its length, its first size, the size's rate, the drift. */
const SOURCE = 8;
/** Numbers for each node: its box, and the smallest size in it. */
const NODE = 5;
const EMPTY_NODE = [Infinity, Infinity, -Infinity, -Infinity, Infinity];
/** Sources that cannot lower the size below this share of the best so far are passed over; far off, that is most. */
const WORTH_A_LOOK = 0.99;

function spreadOf(items: Int32Array, values: Float64Array): number {
  let least = Infinity;
  let most = -Infinity;
  for (const item of items) {
    least = Math.min(least, values[item]);
    most = Math.max(most, values[item]);
  }
  return most - least;
}

/**
 * The largest size that nowhere exceeds what the sources ask for and grows no faster than a slope: the least, over the
 * sources, of size + slope × distance. A tree of boxes finds it to 1 %, so no background grid leaves its trace.
 */
export class SourceTree {
  private readonly slope: number;
  private readonly sources: Float64Array;
  /** A complete binary tree: the children of node n are 2n and 2n + 1, and the root is 1. */
  private readonly nodes: Float64Array;
  private readonly firstLeaf: number;
  private readonly count: number;
  /** The given index of each source, in the tree's order. */
  private readonly order: Int32Array;
  private winner = 0;
  private readonly stack = new Int32Array(64);
  private readonly stackBounds = new Float64Array(64);

  constructor(given: readonly Source[], slope: number) {
    this.slope = slope;
    this.count = given.length;
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(1, given.length / SOURCES_PER_LEAF)));
    this.nodes = new Float64Array(NODE * 2 * this.firstLeaf);
    this.sources = new Float64Array(SOURCE * given.length);
    const centres = [0, 1].map((axis) => Float64Array.from(given, ({ a, b }) => (a[axis] + b[axis]) / 2));
    const order = (this.order = Int32Array.from(given.keys()));
    this.sort(order, centres, 0, this.firstLeaf);
    for (let node = 2 * this.firstLeaf - 1; node >= 1; node--) {
      this.nodes.set(EMPTY_NODE, NODE * node);
      const leaf = node - this.firstLeaf;
      if (leaf >= 0)
        for (let i = this.firstOf(leaf); i < this.firstOf(leaf + 1); i++) this.store(given[order[i]], i, node);
      else for (let child = 2 * node; child <= 2 * node + 1; child++) this.adopt(node, child);
    }
  }

  /** The index of the source that decided the last size which was under its cap. */
  get lastSource(): number {
    return this.order[this.winner / SOURCE];
  }

  private firstOf(leaf: number): number {
    return Math.floor((leaf * this.count) / this.firstLeaf);
  }

  /** Orders the sources so that each half of a range of leaves lies to one side of the other, along the wider axis. */
  private sort(order: Int32Array, centres: readonly Float64Array[], fromLeaf: number, toLeaf: number): void {
    if (toLeaf - fromLeaf === 1) return;
    const own = order.subarray(this.firstOf(fromLeaf), this.firstOf(toLeaf));
    const middle = (fromLeaf + toLeaf) / 2;
    const axis = spreadOf(own, centres[0]) > spreadOf(own, centres[1]) ? 0 : 1;
    partitionAt(own, centres[axis], this.firstOf(middle) - this.firstOf(fromLeaf));
    this.sort(order, centres, fromLeaf, middle);
    this.sort(order, centres, middle, toLeaf);
  }

  private include(node: number, x: number, y: number, size: number): void {
    const { nodes } = this;
    const at = NODE * node;
    nodes[at] = Math.min(nodes[at], x);
    nodes[at + 1] = Math.min(nodes[at + 1], y);
    nodes[at + 2] = Math.max(nodes[at + 2], x);
    nodes[at + 3] = Math.max(nodes[at + 3], y);
    nodes[at + 4] = Math.min(nodes[at + 4], size);
  }

  private adopt(node: number, child: number): void {
    const { nodes } = this;
    const at = NODE * child;
    this.include(node, nodes[at], nodes[at + 1], nodes[at + 4]);
    this.include(node, nodes[at + 2], nodes[at + 3], nodes[at + 4]);
  }

  private store({ a, b, sizeA, sizeB }: Source, index: number, leaf: number): void {
    this.include(leaf, a[0], a[1], sizeA);
    this.include(leaf, b[0], b[1], sizeB);
    const span = distance(a, b);
    const rate = (sizeB - sizeA) / span;
    const ratio = rate / this.slope;
    // Where the size rises faster than the slope, the finer end alone decides.
    const finer = sizeB < sizeA ? b : a;
    // Else the best point lies toward the finer end, by a drift for each unit of distance from the line.
    const values =
      Math.abs(ratio) < 1
        ? [
            a[0],
            a[1],
            (b[0] - a[0]) / span,
            (b[1] - a[1]) / span,
            span,
            sizeA,
            rate,
            ratio / Math.sqrt(1 - ratio * ratio),
          ]
        : [finer[0], finer[1], 1, 0, 0, Math.min(sizeA, sizeB), 0, 0];
    this.sources.set(values, SOURCE * index);
  }

  private boundOf(node: number, x: number, y: number): number {
    const { nodes } = this;
    const dx = Math.max(nodes[NODE * node] - x, x - nodes[NODE * node + 2], 0);
    const dy = Math.max(nodes[NODE * node + 1] - y, y - nodes[NODE * node + 3], 0);
    return nodes[NODE * node + 4] + this.slope * Math.sqrt(dx * dx + dy * dy);
  }

  /** The size at a point, or `cap` if that is less. */
  sizeAt(x: number, y: number, cap: number): number {
    const { sources, stack, stackBounds, firstLeaf, slope } = this;
    let best = cap;
    let depth = 0;
    stack[0] = 1;
    stackBounds[depth++] = this.boundOf(1, x, y);
    while (depth > 0) {
      const node = stack[--depth];
      if (stackBounds[depth] >= WORTH_A_LOOK * best) continue;
      if (node < firstLeaf) {
        const first = this.boundOf(2 * node, x, y);
        const second = this.boundOf(2 * node + 1, x, y);
        stack[depth] = first < second ? 2 * node + 1 : 2 * node;
        stackBounds[depth++] = Math.max(first, second);
        stack[depth] = stack[depth - 1] ^ 1;
        stackBounds[depth++] = Math.min(first, second);
        continue;
      }
      const end = SOURCE * this.firstOf(node - firstLeaf + 1);
      for (let at = SOURCE * this.firstOf(node - firstLeaf); at < end; at += SOURCE) {
        const dx = x - sources[at];
        const dy = y - sources[at + 1];
        const ahead = dx * sources[at + 2] + dy * sources[at + 3];
        const aside = Math.abs(dy * sources[at + 2] - dx * sources[at + 3]);
        const along = Math.min(sources[at + 4], Math.max(0, ahead - aside * sources[at + 7]));
        const reach = Math.sqrt(aside * aside + (ahead - along) * (ahead - along));
        const size = sources[at + 5] + sources[at + 6] * along + slope * reach;
        if (size >= best) continue;
        best = size;
        this.winner = at;
      }
    }
    return best;
  }
}
