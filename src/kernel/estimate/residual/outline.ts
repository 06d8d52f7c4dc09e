import { blockOf, type CellBlock, type Mesh } from '../../mesh/mesh.ts';
import type { PlaneShape } from './polynomials.ts';

/** The polygon of a cell's corners, one cell at a time. Cells and sides are numbered as in `Sides`. */
export class Outline {
  readonly cellCount: number;
  corners = 3;
  face = 0;
  area = 0;
  /** The mean of the corners. */
  centreX = 0;
  /** From each corner to the next. */
  readonly alongX = new Float64Array(4);
  readonly alongY = new Float64Array(4);
  private readonly axes = { xXi: 0.5, yXi: 0.5, xEta: 0.5, yEta: 0.5 };
  private readonly points: Float64Array;
  private readonly triangles: CellBlock;
  private readonly quads: CellBlock;
  private readonly triangleCount: number;

  constructor(mesh: Mesh) {
    this.points = mesh.points;
    this.triangles = blockOf(mesh, 'triangle');
    this.quads = blockOf(mesh, 'quad');
    this.triangleCount = this.triangles.entities.length;
    this.cellCount = this.triangleCount + this.quads.entities.length;
  }

  cellOf(side: number): number {
    const { triangleCount } = this;
    return side < 3 * triangleCount ? (side / 3) | 0 : (side + triangleCount) >> 2;
  }

  /** A cell's sides are those from its first up to the next cell's first. */
  firstOf(cell: number): number {
    return cell < this.triangleCount ? 3 * cell : 4 * cell - this.triangleCount;
  }

  /** The side that ends where another of its cell starts. */
  before(side: number): number {
    const cell = this.cellOf(side);
    return (side === this.firstOf(cell) ? this.firstOf(cell + 1) : side) - 1;
  }

  shapeOf(cell: number): PlaneShape {
    return cell < this.triangleCount ? 'triangle' : 'quad';
  }

  /** The mean derivatives of the map from the reference cell. The result holds until the next call. */
  findAxes(): Readonly<Outline['axes']> {
    const { alongX, alongY, axes } = this;
    const isQuad = this.corners === 4;
    axes.xXi = isQuad ? (alongX[0] - alongX[2]) / 2 : alongX[0];
    axes.yXi = isQuad ? (alongY[0] - alongY[2]) / 2 : alongY[0];
    axes.xEta = isQuad ? (alongX[1] - alongX[3]) / 2 : -alongX[2];
    axes.yEta = isQuad ? (alongY[1] - alongY[3]) / 2 : -alongY[2];
    return axes;
  }

  moveTo(cell: number): void {
    const { points, alongX, alongY } = this;
    const isQuad = cell >= this.triangleCount;
    const { nodes, nodesPerCell, entities } = isQuad ? this.quads : this.triangles;
    const own = isQuad ? cell - this.triangleCount : cell;
    const corners = (this.corners = isQuad ? 4 : 3);
    const first = nodesPerCell * own;
    let sumX = 0;
    for (let corner = 0; corner < corners; corner++) {
      const from = 2 * nodes[first + corner];
      const to = 2 * nodes[corner + 1 === corners ? first : first + corner + 1];
      alongX[corner] = points[to] - points[from];
      alongY[corner] = points[to + 1] - points[from + 1];
      sumX += points[from];
    }
    const second = isQuad ? alongX[2] * alongY[3] - alongY[2] * alongX[3] : 0;
    this.area = Math.abs(alongX[0] * alongY[1] - alongY[0] * alongX[1] + second) / 2;
    this.face = entities[own];
    this.centreX = sumX / corners;
  }
}
