import { length } from '../math/plane.ts';
import type { Layering } from '../mesh/layering.ts';
import type { Mesh } from '../mesh/mesh.ts';

/**
 * The spring field of a mesh, at rest where the mesh is. Each corner of a cell has an angle spring, and an edge spring
 * to the next corner: in a layer that is an extrusion spring or a neighbour spring, by the way it runs.
 */
export interface Springs {
  /** As from `cornerTriples`. */
  readonly corners: Int32Array;
  /** For each corner: its edge's length at rest, its angle's `opening` at rest, and its stiffness. */
  readonly rest: Float64Array;
  /** For each corner, the stiffness of its edge spring over that of its angle spring. */
  readonly edgeShares: Float32Array;
}

/** An angle spring is linear between these angles, in radians, and stiffens outside them. */
const [SHARP, BLUNT] = [0.7, Math.PI / 2];
/** This far outside, `opening` grows twice as fast as the angle. */
const STIFFENING = 0.25;
/** The weight of a steeper term, which keeps a corner from folding where its edges are crushed. */
const LAST_RESORT = 0.01;
const EDGE_SHARE = 0.8;
/**
 * The extrusion springs on a wall, and the angle springs beside them, are this many times stiffer,
 * and the next ones less by the cube of their level.
 */
const FIRST_LAYER = 1000;
/** How much of the most that a torque can stiffen its edges is allowed for. More makes sweeps timid, and less unsteady. */
const CAUTION = 0.6;

/** From −90° to 270°, so that a folded corner is pushed back the way that it came. */
function angleBetween(ax: number, ay: number, bx: number, by: number): number {
  return Math.PI / 2 + Math.atan2(-(ax * bx + ay * by), ax * by - ay * bx);
}

function pastLinear(angle: number): number {
  return (Math.max(0, angle - BLUNT) + Math.min(0, angle - SHARP)) / STIFFENING;
}

/** What an angle spring holds constant. It weighs poor angles more, so that they are the last to get worse. */
function opening(angle: number): number {
  const past = pastLinear(angle);
  const square = past * past;
  return angle + STIFFENING * past * square * (1 / 3 + (LAST_RESORT * square * square) / 7);
}

function extrusionFactor({ parents, levels }: Layering, a: number, b: number): number {
  const level = parents[a] === b ? levels[a] : parents[b] === a ? levels[b] : Infinity;
  return 1 + FIRST_LAYER / (level * level * level);
}

export function springsOf(corners: Int32Array, { points, layering }: Mesh): Springs {
  const edgeShares = new Float32Array(corners.length / 3).fill(EDGE_SHARE);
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
    rest[i + 2] = Math.sqrt((ax * ax + ay * ay + bx * bx + by * by) / (2 * (ax * by - ay * bx)));
    if (!layering) continue;
    const ofEdge = extrusionFactor(layering, corners[i], corners[i + 1]);
    const ofAngle = Math.max(ofEdge, extrusionFactor(layering, corners[i], corners[i + 2]));
    rest[i + 2] *= ofAngle;
    edgeShares[i / 3] *= ofEdge / ofAngle;
  }
  return { corners, rest, edgeShares };
}

/** Where `linearise` puts its results. With a and b the corner's two edges, each 2 × 2 block is stored by rows. */
export const PART = { aa: 0, ab: 4, bb: 8, a: 12, b: 14, size: 16 } as const;

/**
 * The gradient of the energy in one corner's springs by its two edges, and a positive definite stand-in for its second
 * derivative: the Gauss–Newton term, and what the forces add by turning with their edges.
 */
export function linearise(springs: Springs, first: number, points: Float64Array, out: Float64Array): void {
  const { corners, rest, edgeShares } = springs;
  const own = 2 * corners[first];
  const ax = points[2 * corners[first + 1]] - points[own];
  const ay = points[2 * corners[first + 1] + 1] - points[own + 1];
  const bx = points[2 * corners[first + 2]] - points[own];
  const by = points[2 * corners[first + 2] + 1] - points[own + 1];
  const byA = 1 / (ax * ax + ay * ay);
  const byB = 1 / (bx * bx + by * by);
  const stiffness = rest[first + 2];
  const edgeStiffness = stiffness * edgeShares[(first / 3) | 0];

  // The strain (l/l₀ − l₀/l) / 2 resists any collapse, and a linear step on it never passes through zero length.
  const stretch = length(ax, ay) / rest[first];
  const strain = (stretch - 1 / stretch) / 2;
  const strainRate = (stretch + 1 / stretch) / 2;
  const tension = edgeStiffness * strain * strainRate * byA;
  const along = edgeStiffness * (strainRate * strainRate + Math.max(0, -strain) / stretch) * byA * byA;

  const angle = angleBetween(ax, ay, bx, by);
  const past = pastLinear(angle);
  const excess = opening(angle) - rest[first + 1];
  const steep = LAST_RESORT * past * past * past * past;
  const rate = 1 + past * past * (1 + steep);
  const torque = stiffness * excess * rate;
  const around = stiffness * (rate * rate + ((2 + 6 * steep) * Math.max(0, excess * past)) / STIFFENING);
  // The gradient of the angle is (px, py) by a, and (qx, qy) by b.
  const px = ay * byA;
  const py = -ax * byA;
  const qx = -by * byB;
  const qy = bx * byB;
  const evenA = CAUTION * Math.abs(torque) * byA + Math.abs(tension);
  const evenB = CAUTION * Math.abs(torque) * byB;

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
