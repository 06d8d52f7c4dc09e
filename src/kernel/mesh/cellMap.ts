import { blockOf, type CellBlock, type Mesh } from './mesh.ts';
import { Basis, referenceCell, type BasisTable } from './reference.ts';

/** A point of a triangle by its reference coordinates. */
export interface CellPoint {
  readonly cell: number;
  readonly xi: number;
  readonly eta: number;
}

/** The reference coordinates of the point at a fraction of the way along a side, given as `3 · cell + side`. */
export function pointOnSide(side: number, fraction: number): CellPoint {
  const corner = side % 3;
  const xi = corner === 0 ? fraction : corner === 1 ? 1 - fraction : 0;
  const eta = corner === 0 ? 0 : corner === 1 ? fraction : 1 - fraction;
  return { cell: (side - corner) / 3, xi, eta };
}

/** The map from the reference triangle to the mesh's triangles, at one point at a time. */
export class CellMap {
  x = 0;
  y = 0;
  xXi = 0;
  yXi = 0;
  xEta = 0;
  yEta = 0;
  private readonly points: Float64Array;
  private readonly block: CellBlock;
  private readonly basis: Basis;
  private readonly table: BasisTable;
  private readonly position = new Float64Array(2);

  constructor(mesh: Mesh) {
    this.points = mesh.points;
    this.block = blockOf(mesh, 'triangle');
    this.basis = new Basis(referenceCell('triangle'), this.block.order);
    this.table = this.basis.emptyTable(1);
  }

  get jacobian(): number {
    return this.xXi * this.yEta - this.xEta * this.yXi;
  }

  moveTo({ cell, xi, eta }: CellPoint): void {
    const { points, position } = this;
    const { nodes, nodesPerCell } = this.block;
    position[0] = xi;
    position[1] = eta;
    const { values, slopes } = this.basis.tabulate(position, this.table);
    const origin = 2 * nodes[nodesPerCell * cell];
    this.x = this.y = this.xXi = this.yXi = this.xEta = this.yEta = 0;
    for (let i = 1; i < nodesPerCell; i++) {
      const x = points[2 * nodes[nodesPerCell * cell + i]] - points[origin];
      const y = points[2 * nodes[nodesPerCell * cell + i] + 1] - points[origin + 1];
      this.x += values[i] * x;
      this.y += values[i] * y;
      this.xXi += slopes[2 * i] * x;
      this.yXi += slopes[2 * i] * y;
      this.xEta += slopes[2 * i + 1] * x;
      this.yEta += slopes[2 * i + 1] * y;
    }
    this.x += points[origin];
    this.y += points[origin + 1];
  }
}
