import type { DrawnFrame } from '../../../../workers/drawnFrame.ts';
import { INVALID_FLAG } from '../../../../workers/picture.ts';
import { RUN_LENGTH } from '../../../../workers/pictureIndex.ts';
import { paddedLength } from '../../../../workers/pictureShade.ts';
import { blockOf } from '../../../kernel/mesh/mesh.ts';
import type { View } from '../view.ts';
import { CellPatch, VERTEX } from './cellPatch.ts';

/** Triangles in pixels from the eye. Each vertex has two texels: x, y, its cell and a spare; then its side coordinates. */
export interface CloseUp {
  readonly texels: Float32Array;
  readonly vertexCount: number;
}

/** In pixels: how far the pieces reach beyond the viewport. */
const OVERHANG = 64;
/** Each of the four cuts adds at most one corner to a triangle. */
const MOST_CORNERS = 7;

/** Cuts cells into straight pieces, and keeps what shows of them. */
class Cutter {
  private texels = new Float32Array(8 * 1024);
  private vertexCount = 0;
  private cell = 0;
  private readonly patch: CellPatch;
  private readonly reach: readonly number[];
  private readonly piece = new Float64Array(4 * VERTEX);
  private polygon = new Float64Array(MOST_CORNERS * VERTEX);
  private spare = new Float64Array(MOST_CORNERS * VERTEX);

  constructor(patch: CellPatch, { width, height }: View) {
    this.patch = patch;
    this.reach = [width / 2 + OVERHANG, height / 2 + OVERHANG];
  }

  /** The patch must be on that cell. */
  cut(cell: number): void {
    this.cell = cell;
    this.visit(0, 0, 1, 1);
  }

  result(): CloseUp {
    const texels = new Float32Array(4 * paddedLength(2 * this.vertexCount));
    texels.set(this.texels.subarray(0, 8 * this.vertexCount));
    return { texels, vertexCount: this.vertexCount };
  }

  private visit(u: number, v: number, spanU: number, spanV: number): void {
    const { patch, piece, reach } = this;
    patch.place(u, v, piece, 0);
    patch.place(u + spanU, v, piece, VERTEX);
    patch.place(u + spanU, v + spanV, piece, 2 * VERTEX);
    patch.place(u, v + spanV, piece, 3 * VERTEX);
    const slack = 2 * (patch.bends[0] * spanU + patch.bends[1] * spanV) * Math.max(spanU, spanV);
    let overhangs = false;
    for (let axis = 0; axis < 2; axis++) {
      const least = Math.min(piece[axis], piece[VERTEX + axis], piece[2 * VERTEX + axis], piece[3 * VERTEX + axis]);
      const most = Math.max(piece[axis], piece[VERTEX + axis], piece[2 * VERTEX + axis], piece[3 * VERTEX + axis]);
      if (Math.max(least, -most) > reach[axis] + slack) return;
      overhangs ||= Math.max(most, -least) > reach[axis];
    }
    const leftU = spanU * patch.pieces[0];
    const leftV = spanV * patch.pieces[1];
    if (leftU > 1 && leftU >= leftV) {
      this.visit(u, v, spanU / 2, spanV);
      this.visit(u + spanU / 2, v, spanU / 2, spanV);
    } else if (leftV > 1) {
      this.visit(u, v, spanU, spanV / 2);
      this.visit(u, v + spanV / 2, spanU, spanV / 2);
    } else {
      this.addHalf(1, overhangs);
      this.addHalf(2, overhangs);
    }
  }

  /** Adds the triangle of the piece's first corner, `corner` and the next. */
  private addHalf(corner: number, overhangs: boolean): void {
    for (let i = 0; i < 3 * VERTEX; i++) this.polygon[i] = this.piece[i < VERTEX ? i : i + (corner - 1) * VERTEX];
    let count = 3;
    for (let rim = 0; overhangs && rim < 4; rim++) count = this.clip(count, rim >> 1, rim & 1 ? 1 : -1);
    for (let last = 2; last < count; last++) {
      this.addVertex(0);
      this.addVertex(last - 1);
      this.addVertex(last);
    }
  }

  /** Sutherland and Hodgman: cuts the polygon at one rim of the viewport, and returns how many corners are left. */
  private clip(count: number, axis: number, sign: number): number {
    const { polygon, spare } = this;
    let kept = 0;
    for (let corner = 0; corner < count; corner++) {
      const from = corner * VERTEX;
      const to = ((corner + 1) % count) * VERTEX;
      const beyondFrom = sign * polygon[from + axis] - this.reach[axis];
      const beyondTo = sign * polygon[to + axis] - this.reach[axis];
      if (beyondFrom <= 0) for (let i = 0; i < VERTEX; i++) spare[kept++] = polygon[from + i];
      if (beyondFrom <= 0 === beyondTo <= 0) continue;
      const share = beyondFrom / (beyondFrom - beyondTo);
      for (let i = 0; i < VERTEX; i++)
        spare[kept++] = polygon[from + i] + share * (polygon[to + i] - polygon[from + i]);
    }
    this.polygon = spare;
    this.spare = polygon;
    return kept / VERTEX;
  }

  private addVertex(corner: number): void {
    const at = 8 * this.vertexCount++;
    if (at === this.texels.length) {
      const larger = new Float32Array(2 * at);
      larger.set(this.texels);
      this.texels = larger;
    }
    for (let i = 0; i < VERTEX; i++) this.texels[at + (i < 2 ? i : i + 2)] = this.polygon[corner * VERTEX + i];
    this.texels[at + 2] = this.cell;
  }
}

/**
 * The cells in a flat view that the GPU cannot draw from their corners: those that are visibly curved, and those that
 * reach so far beyond the viewport that single precision would shake them. They are cut up here, in double precision.
 */
export function closeUpOf({ mesh, picture, ranges }: DrawnFrame, view: View): CloseUp {
  const { closeUpScales, flags, origin, triangleCount, cellCount } = picture;
  const { cells, bounds } = picture.index;
  const [triangles, quads] = [blockOf(mesh, 'triangle'), blockOf(mesh, 'quad')];
  const patch = new CellPatch(mesh.points, view);
  const cutter = new Cutter(patch, view);
  const cut = (cell: number): void => {
    if (cell < triangleCount) patch.moveTo(triangles, triangles.nodesPerCell * cell);
    else patch.moveTo(quads, quads.nodesPerCell * (cell - triangleCount));
    if (ranges) patch.untwist();
    cutter.cut(cell);
  };
  const runMisses = (run: number, axis: number, pixels: number): boolean => {
    const eye = view.center[axis] - origin[axis];
    return Math.max(bounds[4 * run + axis] - eye, eye - bounds[4 * run + 2 + axis]) * view.scale > pixels / 2;
  };
  // The shader makes the same comparison, and leaves these cells out.
  const scale = Math.fround(view.scale);
  const invalid: number[] = [];
  for (let run = 0; run < bounds.length / 4; run++) {
    if (runMisses(run, 0, view.width) || runMisses(run, 1, view.height)) continue;
    for (let i = run * RUN_LENGTH; i < Math.min((run + 1) * RUN_LENGTH, cellCount); i++) {
      if (!(scale > closeUpScales[cells[i]])) continue;
      if (flags[cells[i]] & INVALID_FLAG) invalid.push(cells[i]);
      else cut(cells[i]);
    }
  }
  // A folded cell overlaps its neighbours, and must not be lost under them.
  invalid.forEach(cut);
  return cutter.result();
}
