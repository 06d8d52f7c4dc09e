import { oneByOne } from '../base/stretches.ts';
import type { Work } from '../base/work.ts';
import { partitionAt } from './partition.ts';

const LEAF_SIZE = 8;

/** Boxes are six numbers each: the least x, y and z, then the greatest. This empties the one at `at`. */
export function clearBox(boxes: Float64Array, at: number): void {
  for (let axis = 0; axis < 3; axis++) {
    boxes[at + axis] = Infinity;
    boxes[at + 3 + axis] = -Infinity;
  }
}

/** Makes a box hold a point, with a margin. */
export function widenBox(boxes: Float64Array, at: number, xyz: Float64Array, point: number, margin: number): void {
  for (let axis = 0; axis < 3; axis++) {
    boxes[at + axis] = Math.min(boxes[at + axis], xyz[point + axis] - margin);
    boxes[at + 3 + axis] = Math.max(boxes[at + 3 + axis], xyz[point + axis] + margin);
  }
}

function joinBox(into: Float64Array, at: number, boxes: Float64Array, other: number): void {
  for (let axis = 0; axis < 3; axis++) {
    if (boxes[other + axis] < into[at + axis]) into[at + axis] = boxes[other + axis];
    if (boxes[other + 3 + axis] > into[at + 3 + axis]) into[at + 3 + axis] = boxes[other + 3 + axis];
  }
}

const meet = (a: Float64Array, i: number, b: Float64Array): boolean =>
  a[i] <= b[3] && b[0] <= a[i + 3] && a[i + 1] <= b[4] && b[1] <= a[i + 4] && a[i + 2] <= b[5] && b[2] <= a[i + 5];

/** Finds the boxes that meet a given one. It splits at medians, so no grading of a mesh unbalances it. */
export class BoxTree {
  private readonly boxes: Float64Array;
  private readonly items: Int32Array;
  /** A power of two. Branch b has the children 2b and 2b + 1, and the leaves are the branches from this one on. */
  private readonly leaves: number;
  private readonly bounds: Float64Array;

  private constructor(boxes: Float64Array) {
    this.boxes = boxes;
    this.items = new Int32Array(boxes.length / 6);
    for (let item = 0; item < this.items.length; item++) this.items[item] = item;
    this.leaves = 2 ** Math.max(0, Math.ceil(Math.log2(this.items.length / LEAF_SIZE)));
    this.bounds = new Float64Array(12 * this.leaves);
  }

  /** `write` widens an empty box for each item. */
  static *of(
    activity: string,
    count: number,
    write: (item: number, boxes: Float64Array, at: number) => void,
  ): Work<BoxTree> {
    const boxes = new Float64Array(6 * count);
    yield* oneByOne(activity, count, (item) => {
      clearBox(boxes, 6 * item);
      write(item, boxes, 6 * item);
    });
    const tree = new BoxTree(boxes);
    const keys = new Float64Array(count);
    for (let first = 1; first < tree.leaves; first *= 2) {
      const level = Math.log2(first);
      const shares = [level / Math.log2(tree.leaves), (level + 1) / Math.log2(tree.leaves)] as const;
      yield* oneByOne(activity, first, (i) => tree.split(first + i, first, keys), shares);
    }
    yield* oneByOne(activity, 2 * tree.leaves - 1, (i) => tree.bound(2 * tree.leaves - 1 - i));
    return tree;
  }

  search(box: Float64Array, visit: (item: number) => void): void {
    const { bounds, boxes, items, leaves } = this;
    for (let branch = 1; ;) {
      if (meet(bounds, 6 * branch, box)) {
        if (branch < leaves) {
          branch *= 2;
          continue;
        }
        for (let i = this.startOf(branch, leaves), end = this.startOf(branch + 1, leaves); i < end; i++)
          if (meet(boxes, 6 * items[i], box)) visit(items[i]);
      }
      while (branch & 1) branch >>= 1;
      if (branch++ === 0) return;
    }
  }

  /** The first item of a branch on the level that begins with the branch `first`. */
  private startOf(branch: number, first: number): number {
    return Math.floor(((branch - first) / first) * this.items.length);
  }

  /** Along the axis on which a sample of the centres spreads most. */
  private split(branch: number, first: number, keys: Float64Array): void {
    const { boxes } = this;
    const start = this.startOf(branch, first);
    const items = this.items.subarray(start, this.startOf(branch + 1, first));
    let best = 0;
    for (let axis = 0, widest = 0; axis < 3; axis++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = 0, step = (items.length >> 5) | 1; i < items.length; i += step) {
        const centre = boxes[6 * items[i] + axis] + boxes[6 * items[i] + 3 + axis];
        if (centre < low) low = centre;
        if (centre > high) high = centre;
      }
      if (!(high - low > widest)) continue;
      widest = high - low;
      best = axis;
    }
    for (let i = 0; i < items.length; i++)
      keys[items[i]] = boxes[6 * items[i] + best] + boxes[6 * items[i] + 3 + best] || 0;
    partitionAt(items, keys, this.startOf(2 * branch + 1, 2 * first) - start);
  }

  private bound(branch: number): void {
    const { bounds, leaves } = this;
    clearBox(bounds, 6 * branch);
    if (branch < leaves) {
      joinBox(bounds, 6 * branch, bounds, 12 * branch);
      joinBox(bounds, 6 * branch, bounds, 12 * branch + 6);
      return;
    }
    for (let i = this.startOf(branch, leaves), end = this.startOf(branch + 1, leaves); i < end; i++)
      joinBox(bounds, 6 * branch, this.boxes, 6 * this.items[i]);
  }
}
