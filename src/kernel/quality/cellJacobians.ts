import { finish, type Work } from '../base/work.ts';
import { SHAPES, type Mesh } from '../mesh/mesh.ts';
import type { CellFrame } from './cellFrame.ts';
import { mapCells } from './eachCell.ts';
import { jacobianBoundsFor, type JacobianBounds } from './jacobianBounds.ts';
import { sensesOf } from './senses.ts';
import { scaledJacobian } from './shapeMeasures.ts';
import type { Skeleton } from './skeleton.ts';

/** Whether the cell is mapped from a reference cell with an area or a volume. */
export function hasJacobian({ dimension, skeleton }: CellFrame): boolean {
  return dimension > 1 && SHAPES[skeleton.shape].corners > 0;
}

/**
 * Brings any cell of a mesh before `JacobianBounds`. A cell of a surface is projected on the plane of its corners, one of a
 * clockwise mesh is mirrored, and a collapsed one is taken by its corners.
 */
export class CellJacobians {
  private readonly mesh: Mesh;
  private readonly sense: number;
  private readonly flat: Float64Array;
  private readonly inOrder: Int32Array;
  /** What `bounds` is for. */
  private frame?: CellFrame;
  private skeleton?: Skeleton;
  private bounds!: JacobianBounds;
  /** The cell, as `bounds` takes it. */
  private points: Float64Array;
  private nodes: Int32Array;
  private first = 0;

  constructor(mesh: Mesh, sense: number) {
    const most = Math.max(0, ...mesh.blocks.map(({ nodesPerCell }) => nodesPerCell));
    this.mesh = mesh;
    this.sense = sense;
    this.points = this.flat = new Float64Array(2 * most);
    this.nodes = this.inOrder = new Int32Array(most).map((_, i) => i);
  }

  /** A lower bound of min J / max J. */
  ratio(frame: CellFrame): number {
    if (!hasJacobian(frame)) return NaN;
    this.load(frame);
    return this.bounds.ratioBound(this.points, this.nodes, this.first);
  }

  isValid(frame: CellFrame): boolean {
    this.load(frame);
    return this.bounds.isAtLeast(Number.MIN_VALUE, this.points, this.nodes, this.first);
  }

  /** Verdict's, by the corners; but no more than the ratio in a curved cell that is not proved valid. */
  scaled(frame: CellFrame): number {
    if (!hasJacobian(frame)) return NaN;
    const byCorners = scaledJacobian(frame, this.sense);
    return frame.block.order === 1 || this.isValid(frame) ? byCorners : Math.min(byCorners, this.ratio(frame));
  }

  private load(frame: CellFrame): void {
    const { block, skeleton, isCollapsed } = frame;
    if (frame !== this.frame || skeleton !== this.skeleton) {
      this.bounds = isCollapsed
        ? jacobianBoundsFor(skeleton.shape, 1)
        : jacobianBoundsFor(block.shape, block.order, block.nodesPerCell);
      this.frame = frame;
      this.skeleton = skeleton;
    }
    this.points = this.mesh.points;
    this.nodes = isCollapsed ? frame.nodes : block.nodes;
    this.first = isCollapsed ? 0 : block.nodesPerCell * frame.index;
    if (frame.dimension === 3 || (frame.isPlane && this.sense > 0)) return;
    this.flatten(frame, isCollapsed ? skeleton.corners : block.nodesPerCell);
    this.points = this.flat;
    this.nodes = this.inOrder;
    this.first = 0;
  }

  private flatten(frame: CellFrame, count: number): void {
    const { points, nodes, first, flat } = this;
    if (frame.isPlane) {
      for (let i = 0; i < count; i++) {
        flat[2 * i] = points[2 * nodes[first + i]];
        flat[2 * i + 1] = -points[2 * nodes[first + i] + 1];
      }
      return;
    }
    const squaredArea = frame.faceArea(0) ** 2;
    const { normals: n } = frame;
    // Projected along the normal, then seen along the axis nearest to it, which scales every Jacobian alike.
    let w = Math.abs(n[0]) > Math.abs(n[1]) ? 0 : 1;
    if (Math.abs(n[2]) > Math.abs(n[w])) w = 2;
    const u = (w + (n[w] > 0 ? 1 : 2)) % 3;
    const v = 3 - u - w;
    const origin = 3 * nodes[first];
    for (let i = 0; i < count; i++) {
      const node = 3 * nodes[first + i];
      let height = 0;
      for (let axis = 0; axis < 3 && squaredArea > 0; axis++)
        height += ((points[node + axis] - points[origin + axis]) * n[axis]) / squaredArea;
      flat[2 * i] = points[node + u] - points[origin + u] - height * n[u];
      flat[2 * i + 1] = points[node + v] - points[origin + v] - height * n[v];
    }
  }
}

export function jacobiansBySense(mesh: Mesh): (sense: number) => CellJacobians {
  const [anticlockwise, clockwise] = [new CellJacobians(mesh, 1), new CellJacobians(mesh, -1)];
  return (sense) => (sense < 0 ? clockwise : anticlockwise);
}

export function* measureJacobians(mesh: Mesh, which: 'ratio' | 'scaled'): Work<Float64Array> {
  const [jacobians, senses] = [jacobiansBySense(mesh), yield* sensesOf(mesh)];
  return yield* mapCells(mesh, (frame, cell) => jacobians(senses.of(cell))[which](frame));
}

/** For each cell, a lower bound of min J / max J: 1 for a straight simplex, ≤ 0 if not proved valid or if clockwise. */
export function jacobianRatios(mesh: Mesh): Float64Array {
  const jacobians = new CellJacobians(mesh, 1);
  return finish(mapCells(mesh, (frame) => jacobians.ratio(frame)));
}
