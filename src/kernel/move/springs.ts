import { length } from '../math/plane.ts';

/**
 * The spring field of a mesh, at rest where the mesh is. Each corner of a cell has an angle spring, and an edge spring
 * to the next corner: in a layer that is an extrusion spring or a neighbour spring, by the way it runs.
 */
export interface Springs {
  /** As from `cornersOf`. */
  readonly corners: Int32Array;
  /** For each corner: its edge's length at rest, its angle's `opening` at rest, and its stiffness. */
  readonly rest: Float64Array;
}

/** Angle springs stiffen beyond a right angle: `opening` grows twice as fast as the angle this far past it, in radians. */
const STIFFENING = 0.2;
/** The stiffness of an edge spring over that of an angle spring. It is low, since a cell may change its size sooner than its shape. */
const EDGE = 0.05;

/** From −90° to 270°, so that a folded corner is pushed back the way that it came. */
function angleBetween(ax: number, ay: number, bx: number, by: number): number {
  return Math.PI / 2 + Math.atan2(-(ax * bx + ay * by), ax * by - ay * bx);
}

/** What an angle spring holds constant. It weighs an obtuse angle more, so the blunt corners are the last to open. */
function opening(angle: number): number {
  const past = Math.max(0, angle - Math.PI / 2) / STIFFENING;
  return angle + (STIFFENING * past * past * past) / 3;
}

export function springsOf(corners: Int32Array, points: Float64Array): Springs {
  const rest = new Float64Array(corners.length);
  for (let i = 0; i < corners.length; i += 3) {
    const own = 2 * corners[i];
    const ax = points[2 * corners[i + 1]] - points[own];
    const ay = points[2 * corners[i + 1] + 1] - points[own + 1];
    const bx = points[2 * corners[i + 2]] - points[own];
    const by = points[2 * corners[i + 2] + 1] - points[own + 1];
    rest[i] = length(ax, ay);
    rest[i + 1] = opening(angleBetween(ax, ay, bx, by));
    // As in Liu's springs, the thinner a cell is, the stiffer.
    rest[i + 2] = (ax * ax + ay * ay + bx * bx + by * by) / (2 * (ax * by - ay * bx));
  }
  return { corners, rest };
}

/** Where `linearise` puts its results. With a and b the corner's two edges, each 2 × 2 block is stored by rows. */
export const PART = { aa: 0, ab: 4, bb: 8, a: 12, b: 14, size: 16 } as const;

/**
 * The gradient of the energy in one corner's springs by its two edges, and a positive definite stand-in for its second
 * derivative: the Gauss–Newton term, and as much as the forces can add by turning with their edges.
 */
export function linearise({ corners, rest }: Springs, first: number, points: Float64Array, out: Float64Array): void {
  const own = 2 * corners[first];
  const ax = points[2 * corners[first + 1]] - points[own];
  const ay = points[2 * corners[first + 1] + 1] - points[own + 1];
  const bx = points[2 * corners[first + 2]] - points[own];
  const by = points[2 * corners[first + 2] + 1] - points[own + 1];
  const byA = 1 / (ax * ax + ay * ay);
  const byB = 1 / (bx * bx + by * by);
  const stiffness = rest[first + 2];

  // The strain (l/l₀ − l₀/l) / 2 resists any collapse, and a linear step on it never passes through zero length.
  const stretch = length(ax, ay) / rest[first];
  const strain = (stretch - 1 / stretch) / 2;
  const strainRate = (stretch + 1 / stretch) / 2;
  const tension = EDGE * stiffness * strain * strainRate * byA;
  const along = EDGE * stiffness * (strainRate * strainRate + Math.max(0, -strain) / stretch) * byA * byA;

  const angle = angleBetween(ax, ay, bx, by);
  const past = Math.max(0, angle - Math.PI / 2) / STIFFENING;
  const excess = opening(angle) - rest[first + 1];
  const rate = 1 + past * past;
  const torque = stiffness * excess * rate;
  const around = stiffness * (rate * rate + (Math.max(0, excess) * 2 * past) / STIFFENING);
  // The gradient of the angle is (px, py) by a, and (qx, qy) by b.
  const px = ay * byA;
  const py = -ax * byA;
  const qx = -by * byB;
  const qy = bx * byB;
  const evenA = Math.abs(torque) * byA + Math.abs(tension);
  const evenB = Math.abs(torque) * byB;

  out[0] = around * px * px + along * ax * ax + evenA;
  out[1] = out[2] = around * px * py + along * ax * ay;
  out[3] = around * py * py + along * ay * ay + evenA;
  out[4] = around * px * qx;
  out[5] = around * px * qy;
  out[6] = around * py * qx;
  out[7] = around * py * qy;
  out[8] = around * qx * qx + evenB;
  out[9] = out[10] = around * qx * qy;
  out[11] = around * qy * qy + evenB;
  out[12] = torque * px + tension * ax;
  out[13] = torque * py + tension * ay;
  out[14] = torque * qx;
  out[15] = torque * qy;
}
