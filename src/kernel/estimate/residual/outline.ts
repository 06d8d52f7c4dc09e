import { blockOf, type CellBlock, type Mesh } from '../../mesh/mesh.ts';
import { SideNumbers } from '../../mesh/sides.ts';
import type { PlaneShape } from './polynomials.ts';

/** The polygon of a cell's corners, one cell at a time.  */
export class Outline extends SideNumbers {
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

  constructor(mesh: Mesh) {
    super(mesh);
    this.points = mesh.points;
    this.triangles = blockOf(mesh, 'triangle');
    this.quads = blockOf(mesh, 'quad');

    this.cellCount = this.triangleCount + this.quads.entities.length;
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
