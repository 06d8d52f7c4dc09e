import { oneByOne } from '../../base/stretches.ts';
import type { Work } from '../../base/work.ts';
import { BoxTree, widenBox } from '../../math/boxTree.ts';
import { squaredDistance, turnAbout, unitNormal } from '../../math/space.ts';
import type { Facets } from '../../mesh/facets.ts';
import { CHECKING } from './checking.ts';

/** Polygons, cut into triangles. */
export class Sheet {
  count = 0;
  readonly xyz: Float64Array;
  /** Three for each triangle, as offsets into `xyz`. */
  corners = new Int32Array(3 * 64);
  /** For each triangle, the cell or facet that it is part of. */
  owners = new Int32Array(64);
  private readonly normal = new Float64Array(3);
  private readonly part = new Float64Array(3);

  constructor(xyz: Float64Array) {
    this.xyz = xyz;
  }

  /** Clips ears, the shortest cut first, so that a concave polygon covers no more than itself. It uses up `ring`. */
  add(owner: number, ring: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) ring[i] *= 3;
    if (count > 3) this.findNormal(ring, count);
    for (let left = count; left >= 3; left--) {
      const ear = left > 3 ? this.bestEar(ring, left) : 1;
      this.push(owner, ring[(ear + left - 1) % left], ring[ear], ring[(ear + 1) % left]);
      for (let i = ear + 1; i < left; i++) ring[i - 1] = ring[i];
    }
  }

  widen(triangle: number, boxes: Float64Array, at: number): void {
    for (let i = 3 * triangle; i < 3 * triangle + 3; i++) widenBox(boxes, at, this.xyz, this.corners[i], 0);
  }

  /** Of the first so many triangles. */
  tree(count = this.count): Work<BoxTree> {
    return BoxTree.of(CHECKING, count, (triangle, boxes, at) => this.widen(triangle, boxes, at));
  }

  /** Adds those plane or surface cells that pass a test. */
  addCells(facets: Facets, test: (cell: number) => boolean): Work<void> {
    const { cellStarts } = facets;
    const ends = new Int32Array(2);
    let ring = new Int32Array(0);
    return oneByOne(CHECKING, cellStarts.length - 1, (cell) => {
      if (!test(cell)) return;
      if (ring.length < cellStarts[cell + 1] - cellStarts[cell])
        ring = new Int32Array(cellStarts[cell + 1] - cellStarts[cell]);
      let count = 0;
      for (let edge = cellStarts[cell]; edge < cellStarts[cell + 1]; edge++)
        if (facets.cornersOf(edge, ends)) ring[count++] = ends[0];
      this.add(cell, ring, count);
    });
  }

  private findNormal(ring: Int32Array, count: number): void {
    const { xyz, normal, part } = this;
    normal.fill(0);
    for (let i = 2; i < count; i++) {
      const area = unitNormal(xyz, ring[0], ring[i - 1], ring[i], part);
      for (let axis = 0; axis < 3; axis++) normal[axis] += area * part[axis];
    }
  }

  private bestEar(ring: Int32Array, count: number): number {
    const { xyz, normal } = this;
    let best = 0;
    for (let i = 0, shortest = Infinity; i < count; i++) {
      const a = ring[(i + count - 1) % count];
      const b = ring[i];
      const c = ring[(i + 1) % count];
      const cut = squaredDistance(xyz, a, c);
      let isEar = cut < shortest && turnAbout(xyz, a, b, c, normal) > 0;
      for (let j = 2; isEar && j < count - 1; j++) {
        const p = ring[(i + j) % count];
        isEar =
          turnAbout(xyz, a, b, p, normal) < 0 ||
          turnAbout(xyz, b, c, p, normal) < 0 ||
          turnAbout(xyz, c, a, p, normal) < 0;
      }
      if (!isEar) continue;
      shortest = cut;
      best = i;
    }
    return best;
  }

  private push(owner: number, a: number, b: number, c: number): void {
    if (this.count === this.owners.length) {
      const { corners, owners } = this;
      (this.corners = new Int32Array(2 * corners.length)).set(corners);
      (this.owners = new Int32Array(2 * owners.length)).set(owners);
    }
    this.corners[3 * this.count] = a;
    this.corners[3 * this.count + 1] = b;
    this.corners[3 * this.count + 2] = c;
    this.owners[this.count++] = owner;
  }
}
