import { orientation } from '../math/predicates.ts';
import { cellBlocks, cellCount, SHAPES, type CellShape, type Mesh } from '../mesh/mesh.ts';
import { Basis, latticePoints, referenceCell } from '../mesh/reference.ts';
import { BezierPatch } from './bezierPatch.ts';
import { JacobianForm } from './jacobianForm.ts';

/** Of a cell's height: nodes this near to where its corners would put them leave it straight. */
const STRAIGHT = 1e-9;

const ratioOf = (least: number, most: number): number => (most > 0 || least < 0 ? least / Math.max(most, -least) : 0);

/**
 * Bounds min J / max J in triangles or quads of one order. The Jacobian is a polynomial, so it lies between the least and
 * the greatest of its Bézier coefficients, and subdivision tightens that (Johnen, Remacle and Geuzaine, "Geometrical
 * validity of curvilinear finite elements").
 */
export class JacobianBounds {
  private readonly corners: number;
  /** By node, then corner: where a straight cell has its nodes. */
  private readonly straightShares: Float64Array;
  /** The nodes, from the first. */
  private readonly local: Float64Array;
  private readonly curved?: { readonly form: JacobianForm; readonly patch: BezierPatch };
  /** The Jacobian's range in the straight cell on the same corners. */
  private least = 0;
  private most = 0;

  constructor(shape: CellShape, order: number) {
    const reference = referenceCell(shape);
    this.corners = SHAPES[shape].corners;
    this.straightShares = new Basis(reference, 1).tabulate(latticePoints(reference, order)).values;
    this.local = new Float64Array((2 * this.straightShares.length) / this.corners);
    const form = order > 1 ? new JacobianForm(shape, order) : undefined;
    this.curved = form && { form, patch: new BezierPatch(form.degree) };
  }

  /** A lower bound, sharp to about 0.002, for the cell whose nodes start at `first`; ≤ 0 unless it is proved valid. */
  scaledBound(points: Float64Array, nodes: Int32Array, first: number): number {
    const patch = this.load(points, nodes, first);
    if (!patch) return ratioOf(this.least, this.most);
    patch.encloseSharply();
    return ratioOf(patch.lower, patch.upper);
  }

  /** Whether the bound reaches a positive value. Most cells answer that without subdivision. */
  isAtLeast(value: number, points: Float64Array, nodes: Int32Array, first: number): boolean {
    const patch = this.load(points, nodes, first);
    if (!patch) return ratioOf(this.least, this.most) >= value;
    patch.encloseRoughly();
    if (ratioOf(patch.lower, patch.upper) >= value) return true;
    if (ratioOf(patch.leastSeen, patch.greatestSeen) < value) return false;
    patch.encloseSharply();
    return ratioOf(patch.lower, patch.upper) >= value;
  }

  /** The cell's Jacobian, unless the cell is straight. */
  private load(points: Float64Array, nodes: Int32Array, first: number): BezierPatch | undefined {
    const { corners, local, curved } = this;
    this.least = Infinity;
    this.most = -Infinity;
    for (let corner = corners === 3 ? 0 : 3; corner >= 0; corner--) {
      const a = 2 * nodes[first + corner];
      const b = 2 * nodes[first + ((corner + 1) & 3)];
      const c = 2 * nodes[first + ((corner + 2) & 3)];
      const turn = orientation(points[a], points[a + 1], points[b], points[b + 1], points[c], points[c + 1]);
      this.least = Math.min(this.least, turn);
      this.most = Math.max(this.most, turn);
    }
    if (!curved) return undefined;
    const origin = 2 * nodes[first];
    for (let i = 2; i < local.length; i += 2) {
      const node = 2 * nodes[first + (i >> 1)];
      local[i] = points[node] - points[origin];
      local[i + 1] = points[node + 1] - points[origin + 1];
    }
    if (this.isStraight()) return undefined;
    curved.form.write(local, curved.patch.coefficients);
    return curved.patch;
  }

  private isStraight(): boolean {
    const { corners, local, straightShares } = this;
    let span = 0;
    for (let i = 2; i < 2 * corners; i++) span += Math.abs(local[i]);
    const allowed = (STRAIGHT * Math.abs(this.least)) / span;
    for (let node = corners; 2 * node < local.length; node++) {
      let x = local[2 * node];
      let y = local[2 * node + 1];
      for (let corner = 1; corner < corners; corner++) {
        x -= straightShares[corners * node + corner] * local[2 * corner];
        y -= straightShares[corners * node + corner] * local[2 * corner + 1];
      }
      if (!(Math.abs(x) + Math.abs(y) <= allowed)) return false;
    }
    return true;
  }
}

const known = new Map<string, JacobianBounds>();

/** Shared, since the tables take longer to build than a few hundred cells take to bound. */
export function jacobianBoundsFor(shape: CellShape, order: number): JacobianBounds {
  const key = shape + order;
  if (!known.has(key)) known.set(key, new JacobianBounds(shape, order));
  return known.get(key)!;
}

/** For each cell of a plane mesh, a lower bound of min J / max J: 1 for a straight triangle, ≤ 0 if not proved valid. */
export function scaledJacobianBounds(mesh: Mesh): Float64Array {
  const bounds = new Float64Array(cellCount(mesh));
  let cell = 0;
  for (const { shape, order, nodes, nodesPerCell } of cellBlocks(mesh)) {
    const jacobian = jacobianBoundsFor(shape, order);
    for (let first = 0; first < nodes.length; first += nodesPerCell)
      bounds[cell++] = jacobian.scaledBound(mesh.points, nodes, first);
  }
  return bounds;
}
