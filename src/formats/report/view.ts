import type { Mesh } from '../../kernel/mesh/mesh.ts';

export type Vector = readonly number[];

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a: Vector, b: Vector): Vector =>
  [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
const unit = (a: Vector): Vector => a.map((part) => part / Math.hypot(...a));

/** A parallel projection onto a sheet, whose y runs down. */
export class View {
  /** To the right, up, and towards the viewer. */
  readonly axes: readonly Vector[];
  width = 0;
  height = 0;
  private readonly mesh: Mesh;
  private scale = 1;
  private middle: Vector = [0, 0, 0];

  /** Looks back along `toViewer` with z up, or with y up where it looks along z. */
  constructor(mesh: Mesh, toViewer: Vector) {
    const out = unit(toViewer);
    const right = unit(cross(Math.abs(out[2]) > 0.8 ? [0, 1, 0] : [0, 0, 1], out));
    this.axes = [right, cross(out, right), out];
    this.mesh = mesh;
  }

  private along(axis: number, node: number): number {
    const { points, dimension } = this.mesh;
    const direction = this.axes[axis];
    const flat = direction[0] * points[dimension * node] + direction[1] * points[dimension * node + 1];
    return dimension === 3 ? flat + direction[2] * points[3 * node + 2] : flat;
  }

  /** Fits some nodes into a sheet, which is made no higher than they need, down to `leastHeight`. */
  fit(lists: readonly ArrayLike<number>[], width: number, height: number, margin: number, leastHeight = height): this {
    const [low, high] = [Infinity, -Infinity].map((start) => [start, start, start]);
    for (const nodes of lists) {
      for (let i = 0; i < nodes.length; i++) {
        for (let axis = 0; axis < 3; axis++) {
          const place = this.along(axis, nodes[i]);
          if (place < low[axis]) low[axis] = place;
          if (place > high[axis]) high[axis] = place;
        }
      }
    }
    const scale = Math.min((width - 2 * margin) / (high[0] - low[0]), (height - 2 * margin) / (high[1] - low[1]));
    this.scale = Number.isFinite(scale) ? scale : 1;
    this.middle = low.map((least, axis) => (least + high[axis]) / 2);
    this.width = width;
    this.height = Math.max(leastHeight, Math.round(this.scale * (high[1] - low[1]) + 2 * margin) || 0);
    return this;
  }

  x(node: number): number {
    return this.width / 2 + this.scale * (this.along(0, node) - this.middle[0]);
  }

  y(node: number): number {
    return this.height / 2 - this.scale * (this.along(1, node) - this.middle[1]);
  }

  z(node: number): number {
    return this.scale * (this.along(2, node) - this.middle[2]);
  }

  text(coordinate: number): string {
    return String(Math.round(10 * coordinate) / 10);
  }

  /** Where a point falls on the sheet. */
  place([x, y, z = 0]: Vector): [x: number, y: number] {
    const [right, up] = [0, 1].map((axis) => this.scale * (dot(this.axes[axis], [x, y, z]) - this.middle[axis]));
    return [this.width / 2 + right, this.height / 2 - up];
  }
}

/** Square on to a plane mesh; else from a corner, and most along the axis on which the box is thinnest. */
export function usualDirection({ dimension }: Mesh, box: readonly number[]): Vector {
  if (dimension === 2) return [0, 0, 1];
  const sides = [0, 1, 2].map((axis) => box[axis + 3] - box[axis]);
  const isThin = (axis: number): boolean => sides.every((side, other) => other === axis || side > 3 * sides[axis]);
  return isThin(2) ? [0.3, 0.35, 1] : isThin(1) ? [0.3, -1, 0.35] : isThin(0) ? [1, -0.3, 0.35] : [0.62, -1, 0.6];
}
