import { SHAPES, type CellBlock } from './mesh.ts';
import { referenceCell } from './reference.ts';

/** In lengths of a side: how far beyond its ends its bend is read off, for an apex that lies out there. */
const OVERHANG = 0.5;

/** Places the nodes inside the cells of a block, from those on their sides. */
export class InnerNodes {
  private readonly points: Float64Array;
  private readonly block: CellBlock;
  private readonly corners: number;
  /** For each inner node, its place in the lattice. */
  private readonly lattice: readonly number[][];
  private x = 0;
  private y = 0;

  constructor(points: Float64Array, block: CellBlock) {
    this.points = points;
    this.block = block;
    this.corners = SHAPES[block.shape].corners;
    this.lattice = referenceCell(block.shape)
      .lattice(block.order)
      .slice(this.corners * block.order);
  }

  /** Without `isBent`, the sides are taken to be straight. */
  place(cell: number, isBent: boolean): void {
    const { points, corners, lattice } = this;
    const { nodes, nodesPerCell, order } = this.block;
    const first = nodesPerCell * cell;
    const origin = 2 * nodes[first];
    for (let inner = 0; inner < lattice.length; inner++) {
      const place = lattice[inner];
      const xi = place[1] / order;
      const eta = place[2] / order;
      this.x = this.y = 0;
      for (let corner = 1; corner < corners; corner++) {
        const byXi = corner === 3 ? 1 - xi : xi;
        const share = corners === 3 ? place[corner] / order : byXi * (corner === 1 ? 1 - eta : eta);
        this.x += share * (points[2 * nodes[first + corner]] - points[origin]);
        this.y += share * (points[2 * nodes[first + corner] + 1] - points[origin + 1]);
      }
      if (isBent && corners === 3) for (let side = 0; side < 3; side++) this.spreadOverTriangle(first, side, place);
      if (isBent && corners === 4) this.spreadOverQuad(first, place);
      const node = 2 * nodes[first + corners * order + inner];
      points[node] = points[origin] + this.x;
      points[node + 1] = points[origin + 1] + this.y;
    }
  }

  /** Transfinite interpolation. */
  private spreadOverQuad(first: number, place: readonly number[]): void {
    const { order } = this.block;
    this.addBend(first, 0, place[1], place[3] / order);
    this.addBend(first, 1, place[2], place[1] / order);
    this.addBend(first, 2, place[0], place[2] / order);
    this.addBend(first, 3, place[3], place[0] / order);
  }

  /**
   * A side's bend is t (1 − t) q(t), and spreads as λ₀ λ₁ q(t), with t read at the foot of the perpendicular. A thin cell
   * whose long sides bend alike is then moved as a whole. The usual rule reads t toward the apex, and misplaces the inner
   * nodes by a share of the bend, which can be a thousand times the cell's height.
   */
  private spreadOverTriangle(first: number, side: number, place: readonly number[]): void {
    const { points } = this;
    const { nodes, order } = this.block;
    const from = 2 * nodes[first + side];
    const to = 2 * nodes[first + ((side + 1) % 3)];
    const apex = 2 * nodes[first + ((side + 2) % 3)];
    const alongX = points[to] - points[from];
    const alongY = points[to + 1] - points[from + 1];
    const foot =
      ((points[apex] - points[from]) * alongX + (points[apex + 1] - points[from + 1]) * alongY) /
      (alongX * alongX + alongY * alongY);
    const at = place[(side + 1) % 3] + Math.max(-OVERHANG, Math.min(1 + OVERHANG, foot)) * place[(side + 2) % 3];
    for (let step = 1; step < order; step++) {
      let share = (place[side] * place[(side + 1) % 3]) / (step * (order - step));
      for (let other = 1; other < order; other++) if (other !== step) share *= (at - other) / (step - other);
      this.addBend(first, side, step, share);
    }
  }

  /** Adds a share of how far a node of a side lies off its place on the chord. */
  private addBend(first: number, side: number, step: number, share: number): void {
    const { points, corners } = this;
    const { nodes, order } = this.block;
    const from = 2 * nodes[first + side];
    const to = 2 * nodes[first + ((side + 1) % corners)];
    const node = 2 * nodes[first + corners + side * (order - 1) + step - 1];
    this.x += share * (points[node] - points[from] - (step / order) * (points[to] - points[from]));
    this.y += share * (points[node + 1] - points[from + 1] - (step / order) * (points[to + 1] - points[from + 1]));
  }
}
