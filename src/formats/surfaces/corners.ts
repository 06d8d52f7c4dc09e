import type { Work } from '../../kernel/base/work.ts';
import { DisjointSets } from '../../kernel/math/disjointSets.ts';
import { Ints, Reals } from '../reading/growing.ts';

/** Two steps of a 32-bit real, as a share of the largest coordinate. */
const ROUNDING = 2 ** -22;
/** Far from the origin rounding is coarse, so it must also be below this share of the edges at both corners. */
const SHARE_OF_EDGE = 0.01;
/** A unit vector along which no model lines its points up. */
const SKEW = [0.5377, 0.6154, 0.5763];
/** Bounds the work where a damaged file piles its corners up. */
const MOST_COMPARED = 1000;
const STRETCH = 1 << 15;

/** The corners of loose triangles. Those that are equal are one point. */
export class Corners {
  readonly points = new Reals();
  /** For each corner, its point. */
  readonly ofTriangles = new Ints();
  /** Open addressing. A slot holds a point plus one. */
  private slots = new Int32Array(1024);
  private readonly key = new Float64Array(3);
  private readonly words = new Int32Array(this.key.buffer);

  add(x: number, y: number, z: number): void {
    const { points } = this;
    if (points.length > this.slots.length) {
      this.slots = new Int32Array(4 * this.slots.length);
      for (let at = 0; at < points.length; at += 3)
        this.slots[this.slotOf(points.values[at], points.values[at + 1], points.values[at + 2])] = at / 3 + 1;
    }
    const slot = this.slotOf(x, y, z);
    if (this.slots[slot] === 0) {
      points.push(x);
      points.push(y);
      points.push(z);
      this.slots[slot] = points.length / 3;
    }
    this.ofTriangles.push(this.slots[slot] - 1);
  }

  /** For each point, the first that it differs from by rounding alone, which may be itself. */
  *firstAlike(): Work<Int32Array> {
    const points = this.points.done();
    const corners = this.ofTriangles.done();
    const gap = (a: number, b: number): number =>
      Math.sqrt(
        (points[3 * a] - points[3 * b]) ** 2 +
          (points[3 * a + 1] - points[3 * b + 1]) ** 2 +
          (points[3 * a + 2] - points[3 * b + 2]) ** 2,
      );
    const largest = points.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const reach = new Float64Array(points.length / 3).fill(ROUNDING * largest);
    for (let corner = 0; corner < corners.length; corner++) {
      const a = corners[corner];
      const b = corners[corner % 3 === 2 ? corner - 2 : corner + 1];
      if (a === b) continue;
      const limit = SHARE_OF_EDGE * gap(a, b);
      reach[a] = Math.min(reach[a], limit);
      reach[b] = Math.min(reach[b], limit);
    }
    yield { activity: 'joining corners' };
    const along = reach.map(
      (_, point) => SKEW[0] * points[3 * point] + SKEW[1] * points[3 * point + 1] + SKEW[2] * points[3 * point + 2],
    );
    const all = new Int32Array(reach.length).map((_, point) => point);
    const order = all.toSorted((a, b) => along[a] - along[b]);
    const alike = new DisjointSets(all.length);
    for (let i = 0; i < order.length; i++) {
      const a = order[i];
      for (let j = i + 1; j < order.length && j <= i + MOST_COMPARED && along[order[j]] - along[a] <= reach[a]; j++) {
        const b = order[j];
        if (gap(a, b) <= Math.min(reach[a], reach[b])) alike.join(a, b);
      }
      if (i % STRETCH === 0) yield { activity: 'joining corners', share: i / order.length };
    }
    return all.map((point) => alike.find(point));
  }

  private slotOf(x: number, y: number, z: number): number {
    const { key, words, slots } = this;
    const { values } = this.points;
    // Adding zero makes −0 and 0 one key.
    key[0] = x + 0;
    key[1] = y + 0;
    key[2] = z + 0;
    let hash = 0;
    for (let i = 0; i < words.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[i], 0x9e3779b1);
    for (let slot = hash >>> (Math.clz32(slots.length) + 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * (slots[slot] - 1);
      if (at < 0 || (values[at] === x && values[at + 1] === y && values[at + 2] === z)) return slot;
    }
  }
}
