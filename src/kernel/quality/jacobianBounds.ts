import { orientation } from '../math/predicates.ts';
import { blockOf, type Mesh } from '../mesh/mesh.ts';

/** Each level cuts the gap between bound and true value by four. */
const DEEPEST = 6;
/** Subdivision ends once a bound lies within this share of the largest Jacobian from a value that is attained. */
const SHARPNESS = 1e-3;

/**
 * Bounds the Jacobian of quadratic triangles. It is itself a quadratic, so it lies between the least and the greatest of
 * its six Bézier coefficients, and subdivision tightens that (Johnen, Remacle and Geuzaine).
 */
export class QuadraticJacobian {
  /** Six values for each level of subdivision: at the corners, then at the middles of the sides. */
  private readonly values = new Float64Array(6 * (DEEPEST + 1));
  private readonly tangents = new Float64Array(12);
  private leastSeen = 0;
  private greatestSeen = 0;
  private lower = 0;
  private upper = 0;

  /** A lower bound of min J / max J for the triangle whose six nodes start at `first`; ≤ 0 unless it is proved valid. */
  scaledBound(points: Float64Array, nodes: Int32Array, first: number): number {
    const { values, tangents } = this;
    for (let axis = 0; axis < 2; axis++) {
      const origin = points[2 * nodes[first] + axis];
      const b = points[2 * nodes[first + 1] + axis] - origin;
      const c = points[2 * nodes[first + 2] + axis] - origin;
      const ab = 4 * (points[2 * nodes[first + 3] + axis] - origin);
      const bc = 4 * (points[2 * nodes[first + 4] + axis] - origin);
      const ca = 4 * (points[2 * nodes[first + 5] + axis] - origin);
      tangents[axis] = ab - b;
      tangents[2 + axis] = ca - c;
      tangents[4 + axis] = 3 * b - ab;
      tangents[6 + axis] = bc - ab - c;
      tangents[8 + axis] = bc - ca - b;
      tangents[10 + axis] = 3 * c - ca;
    }
    for (let corner = 0; corner < 3; corner++) {
      values[corner] = this.between(corner, corner);
      values[3 + corner] = this.between(corner, (corner + 1) % 3);
    }
    this.leastSeen = this.lower = Infinity;
    this.greatestSeen = this.upper = -Infinity;
    this.enclose(0);
    const scale = Math.max(this.upper, -this.lower);
    return scale > 0 ? this.lower / scale : 0;
  }

  /** The Jacobian midway between two corners; the tangents are linear. */
  private between(first: number, second: number): number {
    const t = this.tangents;
    const i = 4 * first;
    const j = 4 * second;
    return ((t[i] + t[j]) * (t[i + 3] + t[j + 3]) - (t[i + 1] + t[j + 1]) * (t[i + 2] + t[j + 2])) / 4;
  }

  private enclose(depth: number): void {
    const { values } = this;
    const at = 6 * depth;
    let low = Infinity;
    let high = -Infinity;
    for (let side = 0; side < 3; side++) {
      const corner = values[at + side];
      const middle = values[at + 3 + side];
      const control = 2 * middle - (corner + values[at + ((side + 1) % 3)]) / 2;
      this.leastSeen = Math.min(this.leastSeen, corner, middle);
      this.greatestSeen = Math.max(this.greatestSeen, corner, middle);
      low = Math.min(low, corner, control);
      high = Math.max(high, corner, control);
    }
    const slack = SHARPNESS * Math.max(this.greatestSeen, -this.leastSeen);
    const undecided = low <= 0 && this.leastSeen > 0;
    if (depth === DEEPEST || !(undecided || low < this.leastSeen - slack || high > this.greatestSeen + slack)) {
      this.lower = Math.min(this.lower, low);
      this.upper = Math.max(this.upper, high);
      return;
    }
    for (let part = 0; part < 4; part++) {
      this.restrict(at, part);
      this.enclose(depth + 1);
    }
  }

  /** Writes the next level's values for the quarter at one corner, or for the middle quarter as part 3. */
  private restrict(at: number, part: number): void {
    const v = this.values;
    if (part === 3) {
      for (let side = 0; side < 3; side++) {
        v[at + 6 + side] = v[at + 3 + side];
        v[at + 9 + side] = this.towardCorner(at, (side + 1) % 3);
      }
      return;
    }
    const next = (part + 1) % 3;
    const last = (part + 2) % 3;
    v[at + 6] = v[at + part];
    v[at + 7] = v[at + 3 + part];
    v[at + 8] = v[at + 3 + last];
    v[at + 9] = (3 * v[at + part] + 6 * v[at + 3 + part] - v[at + next]) / 8;
    v[at + 10] = this.towardCorner(at, part);
    v[at + 11] = (3 * v[at + part] + 6 * v[at + 3 + last] - v[at + last]) / 8;
  }

  /** The value midway between the middles of the two sides at a corner. */
  private towardCorner(at: number, corner: number): number {
    const v = this.values;
    const next = (corner + 1) % 3;
    const last = (corner + 2) % 3;
    return (v[at + 3 + corner] + v[at + 3 + last]) / 2 + v[at + 3 + next] / 4 - (v[at + next] + v[at + last]) / 8;
  }
}

/** For each triangle of order 1 or 2, a lower bound of min J / max J: 1 if straight, ≤ 0 if not proved valid. */
export function scaledJacobianBounds(mesh: Mesh): Float64Array {
  const { points } = mesh;
  const { nodes, order, entities } = blockOf(mesh, 'triangle');
  if (order > 2) throw new Error('Jacobian bounds are for triangles of order 1 and 2.');
  const jacobian = new QuadraticJacobian();
  const bounds = new Float64Array(entities.length);
  for (let cell = 0; cell < bounds.length; cell++) {
    if (order === 2) {
      bounds[cell] = jacobian.scaledBound(points, nodes, 6 * cell);
      continue;
    }
    const a = 2 * nodes[3 * cell];
    const b = 2 * nodes[3 * cell + 1];
    const c = 2 * nodes[3 * cell + 2];
    bounds[cell] = Math.sign(orientation(points[a], points[a + 1], points[b], points[b + 1], points[c], points[c + 1]));
  }
  return bounds;
}
