import { orientation, sideOfPlane } from '../math/predicates.ts';
import { SHAPES, type CellShape } from '../mesh/mesh.ts';
import { latticeOf, type CellType } from '../mesh/topology.ts';
import { BezierPatch } from './bezierPatch.ts';
import { JacobianForm } from './jacobianForm.ts';
import { ShapeFunctions } from './shapeFunctions.ts';

/** Of a cell's height: nodes this near to where its corners would put them leave it straight. */
const STRAIGHT = 1e-9;

const ratioOf = (least: number, most: number): number => (most > 0 || least < 0 ? least / Math.max(most, -least) : 0);

/**
 * Bounds min J / max J in plane or solid cells of one type, whose points have as many coordinates as the cells have
 * dimensions. The Jacobian is a polynomial, so it lies between the least and the greatest of its Bézier coefficients, and
 * subdivision tightens that (Johnen, Remacle and Geuzaine, "Geometrical validity of curvilinear finite elements").
 */
export class JacobianBounds {
  private readonly dimension: number;
  private readonly corners: number;
  /** By node, then corner: where a straight cell has its nodes. Only for shapes whose corners then tell the Jacobian's range. */
  private readonly straightShares?: Float64Array;
  /** The nodes, from the first, with three coordinates each. */
  private readonly local: Float64Array;
  private readonly curved?: { readonly form: JacobianForm; readonly patch: BezierPatch };
  /** The Jacobian's range in the straight cell on the same corners. */
  private least = 0;
  private most = 0;

  constructor(type: CellType) {
    const { shape, order } = type;
    this.dimension = SHAPES[shape].dimension;
    this.corners = SHAPES[shape].corners;
    const cornersTell = this.corners <= 4;
    const form = order > 1 || !cornersTell ? new JacobianForm(type) : undefined;
    this.curved = form && { form, patch: new BezierPatch(form.degrees) };
    this.local = new Float64Array(3 * (form?.nodeCount ?? 0));
    const linear = new ShapeFunctions({ shape, order: 1, nodesPerCell: this.corners });
    const sharesAt = (node: number[]): number[] => linear.valuesAt(node.map((index) => index / order));
    this.straightShares = cornersTell ? Float64Array.from(latticeOf(type).flatMap(sharesAt)) : undefined;
  }

  /** A lower bound, sharp to about 0.002, for the cell whose nodes start at `first`; ≤ 0 unless it is proved valid. */
  ratioBound(points: Float64Array, nodes: Int32Array, first: number): number {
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

  /** The cell's Jacobian, unless its corners tell all. */
  private load(points: Float64Array, nodes: Int32Array, first: number): BezierPatch | undefined {
    const { dimension, local, curved, straightShares } = this;
    if (straightShares) this.boundByCorners(points, nodes, first);
    if (!curved) return undefined;
    const origin = dimension * nodes[first];
    for (let i = 3, slot = first + 1; i < local.length; i += 3, slot++) {
      const node = dimension * nodes[slot];
      local[i] = points[node] - points[origin];
      local[i + 1] = points[node + 1] - points[origin + 1];
      if (dimension === 3) local[i + 2] = points[node + 2] - points[origin + 2];
    }
    if (straightShares && this.isStraight(straightShares)) return undefined;
    curved.form.write(local, curved.patch.coefficients);
    return curved.patch;
  }

  private boundByCorners(points: Float64Array, nodes: Int32Array, first: number): void {
    if (this.dimension === 3) {
      this.least = sideOfPlane(
        points,
        3 * nodes[first],
        3 * nodes[first + 1],
        3 * nodes[first + 2],
        3 * nodes[first + 3],
      );
      this.most = this.least;
      return;
    }
    this.least = Infinity;
    this.most = -Infinity;
    for (let corner = this.corners === 3 ? 0 : 3; corner >= 0; corner--) {
      const a = 2 * nodes[first + corner];
      const b = 2 * nodes[first + ((corner + 1) & 3)];
      const c = 2 * nodes[first + ((corner + 2) & 3)];
      const turn = orientation(points[a], points[a + 1], points[b], points[b + 1], points[c], points[c + 1]);
      this.least = Math.min(this.least, turn);
      this.most = Math.max(this.most, turn);
    }
  }

  private isStraight(shares: Float64Array): boolean {
    const { corners, local } = this;
    let span = 0;
    for (let i = 3; i < 3 * corners; i++) span += Math.abs(local[i]);
    const allowed = (STRAIGHT * Math.abs(this.least)) / (this.dimension === 3 ? span * span : span);
    for (let node = corners; 3 * node < local.length; node++) {
      let x = local[3 * node];
      let y = local[3 * node + 1];
      let z = local[3 * node + 2];
      for (let corner = 1; corner < corners; corner++) {
        x -= shares[corners * node + corner] * local[3 * corner];
        y -= shares[corners * node + corner] * local[3 * corner + 1];
        z -= shares[corners * node + corner] * local[3 * corner + 2];
      }
      if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) <= allowed)) return false;
    }
    return true;
  }
}

const known = new Map<string, JacobianBounds>();

/** Shared, since the tables take longer to build than a few hundred cells take to bound. Cells are complete unless said. */
export function jacobianBoundsFor(shape: CellShape, order: number, nodesPerCell = Infinity): JacobianBounds {
  const key = [shape, order, nodesPerCell].join();
  if (!known.has(key)) known.set(key, new JacobianBounds({ shape, order, nodesPerCell }));
  return known.get(key)!;
}
