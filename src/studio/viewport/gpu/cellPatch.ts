import { placeOnSide } from '../../../../workers/cellPlace.ts';
import { bendOf, CURVE_TOLERANCE } from '../../../../workers/pictureBends.ts';
import { SHAPES, type CellBlock } from '../../../kernel/mesh/mesh.ts';
import type { View } from '../view.ts';

const MOST_ORDER = 4;
const MOST_PIECES = 2 ** 16;
/** A field on a quad that is no parallelogram has a kink along each piece's diagonal. So many each way hide that. */
const MOST_PIECES_FOR_FIELD = 4;

/** Neighbours that are cut differently leave pinholes where the GPU rounds their corners, unless they overlap by so much. */
const OVERLAP = { pixels: 0.15, share: 0.02 };

/** Numbers in a vertex: x and y in pixels from the eye, then a coordinate for each side that is 0 on that side. */
export const VERTEX = 6;

/**
 * One cell at a time as a map from the unit square, blended from its sides. A triangle has u = 0 at the corner opposite
 * its shortest side, so that lines of equal u cross a stretched one. Each side is a polyline that depends on nothing but
 * that side and the zoom, which leaves no crack between cells that are cut differently.
 */
export class CellPatch {
  /** The pieces needed along u and along v: powers of two. */
  readonly pieces = [1, 1];
  /** In pixels: the `bendOf` the sides along u, and of those along v. */
  readonly bends = [0, 0];
  private readonly points: Float64Array;
  private readonly view: View;
  private readonly corners = new Float64Array(8);
  /** For each side, how far each of its nodes lies off the chord. */
  private readonly offsets = new Float64Array(4 * 2 * MOST_ORDER);
  private readonly sidePieces = [1, 1, 1, 1];
  /** How far a quad reaches beyond its sides, in u and in v. */
  private readonly overlaps = [0, 0];
  private cornerCount = 3;
  private order = 1;
  private apex = 0;

  constructor(points: Float64Array, view: View) {
    this.points = points;
    this.view = view;
  }

  /** Turns to the cell whose nodes start at `first`. */
  moveTo(block: CellBlock, first: number): void {
    const { points, corners, offsets, pieces, bends } = this;
    const { center, scale } = this.view;
    const { nodes, order } = block;
    const count = (this.cornerCount = SHAPES[block.shape].corners);
    this.order = order;
    for (let i = 0; i < 2 * count; i++)
      corners[i] = (points[2 * nodes[first + (i >> 1)] + (i & 1)] - center[i & 1]) * scale;
    this.apex = count === 3 ? this.cornerOppositeShortest() : 0;
    pieces.fill(1);
    bends.fill(0);
    this.overlaps.fill(0);
    for (let side = 0; side < count; side++) {
      const bend = bendOf(points, block, first, side) * scale;
      let needed = 1;
      while (bend > CURVE_TOLERANCE * needed * needed && needed < MOST_PIECES) needed *= 2;
      this.sidePieces[side] = needed;
      if (needed === 1) continue;
      const way = ((side + count - this.apex) % count) & 1;
      pieces[way] = Math.max(pieces[way], needed);
      bends[way] = Math.max(bends[way], bend);
      const from = 2 * nodes[first + side];
      const to = 2 * nodes[first + ((side + 1) % count)];
      for (let i = 2; i < 2 * order; i++) {
        const node = 2 * nodes[first + placeOnSide(count, order, side, i >> 1)];
        const start = points[from + (i & 1)];
        const onChord = ((points[to + (i & 1)] - start) * (i >> 1)) / order;
        offsets[2 * MOST_ORDER * side + i] = (points[node + (i & 1)] - start - onChord) * scale;
      }
    }
  }

  /** Cuts a quad finely enough for a field to be shaded on it. */
  untwist(): void {
    if (this.cornerCount === 3) return;
    const { corners, pieces } = this;
    const twist = Math.hypot(
      corners[0] - corners[2] + corners[4] - corners[6],
      corners[1] - corners[3] + corners[5] - corners[7],
    );
    while (
      twist / 4 > CURVE_TOLERANCE * pieces[0] * pieces[1] &&
      Math.min(pieces[0], pieces[1]) < MOST_PIECES_FOR_FIELD
    )
      pieces[pieces[0] < pieces[1] ? 0 : 1] *= 2;
    for (let way = 0; way < 2; way++) {
      const length = Math.hypot(corners[2 + 4 * way] - corners[0], corners[3 + 4 * way] - corners[1]);
      this.overlaps[way] = Math.min(OVERLAP.share, OVERLAP.pixels / length);
    }
  }

  /** Writes the vertex at (u, v), from `at` on. */
  place(u: number, v: number, out: Float64Array, at: number): void {
    const { corners, apex } = this;
    if (this.cornerCount === 4) {
      if (u === 0 || u === 1) u += (2 * u - 1) * this.overlaps[0];
      if (v === 0 || v === 1) v += (2 * v - 1) * this.overlaps[1];
      for (let axis = 0; axis < 2; axis++) {
        const low = (1 - u) * corners[axis] + u * corners[2 + axis];
        out[at + axis] = (1 - v) * low + v * ((1 - u) * corners[6 + axis] + u * corners[4 + axis]);
      }
      out[at + 2] = v;
      out[at + 3] = 1 - u;
      out[at + 4] = 1 - v;
      out[at + 5] = u;
      this.addSide(0, u, 1 - v, out, at);
      this.addSide(1, v, u, out, at);
      this.addSide(2, 1 - u, v, out, at);
      this.addSide(3, 1 - v, 1 - u, out, at);
      return;
    }
    out[at + 2 + apex] = 1 - u;
    out[at + 2 + ((apex + 1) % 3)] = u * (1 - v);
    out[at + 2 + ((apex + 2) % 3)] = u * v;
    out[at + 5] = 1;
    for (let axis = 0; axis < 2; axis++)
      out[at + axis] = out[at + 2] * corners[axis] + out[at + 3] * corners[2 + axis] + out[at + 4] * corners[4 + axis];
    // Szabó and Babuška's blending, which is exact for a quadratic cell.
    for (let side = 0; side < 3; side++) {
      const from = out[at + 2 + side];
      const to = out[at + 2 + ((side + 1) % 3)];
      const t = (1 + to - from) / 2;
      if (from * to > 0) this.addSide(side, t, (from * to) / (t * (1 - t)), out, at);
    }
  }

  private cornerOppositeShortest(): number {
    const { corners } = this;
    let found = 0;
    let least = Infinity;
    for (let corner = 0; corner < 3; corner++) {
      const from = 2 * ((corner + 1) % 3);
      const to = 2 * ((corner + 2) % 3);
      const span = Math.abs(corners[to] - corners[from]) + Math.abs(corners[to + 1] - corners[from + 1]);
      if (span >= least) continue;
      found = corner;
      least = span;
    }
    return found;
  }

  /** Adds a share of how far a side's polyline lies off its chord at `t`. */
  private addSide(side: number, t: number, share: number, out: Float64Array, at: number): void {
    const pieces = this.sidePieces[side];
    if (pieces === 1 || share === 0) return;
    const piece = Math.floor(t * pieces);
    const beyond = t * pieces - piece;
    this.addCurve(side, piece / pieces, share * (1 - beyond), out, at);
    if (beyond > 0) this.addCurve(side, (piece + 1) / pieces, share * beyond, out, at);
  }

  private addCurve(side: number, t: number, share: number, out: Float64Array, at: number): void {
    const { order, offsets } = this;
    for (let step = 1; step < order; step++) {
      let weight = share;
      for (let other = 0; other <= order; other++) if (other !== step) weight *= (order * t - other) / (step - other);
      out[at] += weight * offsets[2 * (MOST_ORDER * side + step)];
      out[at + 1] += weight * offsets[2 * (MOST_ORDER * side + step) + 1];
    }
  }
}
