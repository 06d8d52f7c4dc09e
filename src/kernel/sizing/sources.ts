import type { Point } from '../math/plane.ts';

/** Asks for a size along a segment, varying linearly from one end to the other. Its ends may be one point. */
export interface Source {
  readonly a: Point;
  readonly b: Point;
  readonly sizeA: number;
  readonly sizeB: number;
}

export function pointSource(point: Point, size: number): Source {
  return { a: point, b: point, sizeA: size, sizeB: size };
}

const SOURCES_PER_LEAF = 4;
/** Numbers for each source: its first end, its unit direction, its length, its first size, the size's rate, the drift. */
const SOURCE = 8;
/** Numbers for each node: its box, and the smallest size in it. */
const NODE = 5;

/**
 * The largest size that nowhere exceeds what the sources ask for and grows no faster than a slope: the least, over the
 * sources, of size + slope × distance. A tree of boxes finds it exactly, so no background grid leaves its trace.
 */
export class SourceTree {
  private readonly slope: number;
  private readonly sources: Float64Array;
  /** A complete binary tree: the children of node n are 2n and 2n + 1, and the root is 1. */
  private readonly nodes: Float64Array;
  private readonly firstLeaf: number;
  private readonly count: number;
  private readonly stack = new Int32Array(64);
  private readonly stackBounds = new Float64Array(64);

  constructor(given: readonly Source[], slope: number) {
    this.slope = slope;
    this.count = given.length;
    this.firstLeaf = 2 ** Math.ceil(Math.log2(Math.max(1, given.length / SOURCES_PER_LEAF)));
    this.nodes = new Float64Array(NODE * 2 * this.firstLeaf);
    this.sources = new Float64Array(SOURCE * given.length);
    this.build(1, [...given], 0, this.firstLeaf);
  }

  private firstOf(leaf: number): number {
    return Math.floor((leaf * this.count) / this.firstLeaf);
  }

  private build(node: number, own: Source[], fromLeaf: number, toLeaf: number): void {
    let [minX, minY, maxX, maxY, least] = [Infinity, Infinity, -Infinity, -Infinity, Infinity];
    for (const { a, b, sizeA, sizeB } of own) {
      minX = Math.min(minX, a[0], b[0]);
      minY = Math.min(minY, a[1], b[1]);
      maxX = Math.max(maxX, a[0], b[0]);
      maxY = Math.max(maxY, a[1], b[1]);
      least = Math.min(least, sizeA, sizeB);
    }
    this.nodes.set([minX, minY, maxX, maxY, least], NODE * node);
    if (node >= this.firstLeaf) {
      own.forEach((source, i) => this.store(source, this.firstOf(fromLeaf) + i));
      return;
    }
    const axis = maxX - minX > maxY - minY ? 0 : 1;
    own.sort((s, t) => s.a[axis] + s.b[axis] - t.a[axis] - t.b[axis]);
    const middle = (fromLeaf + toLeaf) / 2;
    const half = this.firstOf(middle) - this.firstOf(fromLeaf);
    this.build(2 * node, own.slice(0, half), fromLeaf, middle);
    this.build(2 * node + 1, own.slice(half), middle, toLeaf);
  }

  private store({ a, b, sizeA, sizeB }: Source, index: number): void {
    const span = Math.hypot(b[0] - a[0], b[1] - a[1]);
    const rate = span > 0 ? (sizeB - sizeA) / span : 0;
    // The best point of the segment lies toward its finer end, by `drift` for each unit of distance from the line.
    const ratio = Math.max(-0.999999, Math.min(0.999999, rate / this.slope));
    const heading = span > 0 ? [(b[0] - a[0]) / span, (b[1] - a[1]) / span] : [1, 0];
    const isSteep = Math.abs(rate) >= this.slope;
    const start = isSteep && sizeB < sizeA ? b : a;
    const values = isSteep
      ? [0, Math.min(sizeA, sizeB), 0, 0]
      : [span, sizeA, rate, ratio / Math.sqrt(1 - ratio * ratio)];
    this.sources.set([...start, ...heading, ...values], SOURCE * index);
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
      if (stackBounds[depth] >= best) continue;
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
        best = Math.min(best, sources[at + 5] + sources[at + 6] * along + slope * reach);
      }
    }
    return best;
  }
}
