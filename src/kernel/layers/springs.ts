import { NONE, next, withRoom, type Triangulation } from '../edit/triangulation.ts';
import { length } from '../math/plane.ts';
import type { Stiffness } from './options.ts';
import type { Spoke } from './row.ts';

/** Liu's constants: the angle spring reaches unit force at 20°, and stiffens with a cell's aspect ratio up to 50. */
const PER_RADIAN = 180 / Math.PI / 20;
const MOST_STIFFENING = 50;
/** The share of an angle spring's force that acts on the parent. */
const ON_PARENT = 0.25;
/** The layers that the springs move; those below stand still. */
const MOVING_LAYERS = 3;
const SWEEPS = 4;
/** Each sweep goes this share of the way to where a node's springs would balance if its neighbours stood still. */
const STRIDE = 0.7;
/** Of the shorter side of a cell: the least move worth making, and the most that one sweep may make. */
const [SHORTEST_MOVE, LONGEST_MOVE] = [0.004, 0.25];
/** No move leaves a triangle less than this share of its area. */
const LEAST_AREA = 0.5;

/** Numbers for each point: the force, the stiffness as xx, xy and yy, and its cell's shorter side. */
const LOAD = 6;

/** Liu's law for both kinds of edge spring: from −1 to 1, and positive where the first length is the longer. */
export function edgeForce(first: number, second: number): number {
  return (first - second) / (first + second);
}

/**
 * The spring field over the top layers (Liu, 2.1 and 3.2.2.1). The force laws are Liu's. Their balance is approached by
 * damped Newton steps for each node, a fixed number of times, in place of a motion with growing masses.
 */
export class SpringField {
  private readonly mesh: Triangulation;
  private readonly stiffness: Stiffness;
  /** The spokes of the moving layers, the oldest first. */
  private readonly layers: (readonly Spoke[])[] = [];
  private loads = new Float64Array(0);
  /** For each point: 1 if springs may move it, 2 once they have in this layer. */
  private freedom = new Uint8Array(0);
  /** Springs that have come to rest for good, as pairs of points, and their forces. */
  private readonly ends: number[] = [];
  private readonly forces: number[] = [];

  constructor(mesh: Triangulation, stiffness: Stiffness) {
    this.mesh = mesh;
    this.stiffness = stiffness;
  }

  /** Takes in a new layer, relaxes the top ones, and returns the points that moved. */
  relax(spokes: readonly Spoke[]): number[] {
    const { layers, mesh } = this;
    if (layers.push(spokes.filter(({ tip }) => tip.point !== NONE)) > MOVING_LAYERS)
      this.list(layers.shift()!, this.ends, this.forces);
    const loads = (this.loads = withRoom(this.loads, LOAD * mesh.pointCount));
    const freedom = (this.freedom = withRoom(this.freedom, mesh.pointCount));
    const free: number[] = [];
    for (const layer of layers) {
      for (const { tip } of layer) {
        if (tip.isMerged || freedom[tip.point]) continue;
        freedom[tip.point] = 1;
        free.push(tip.point);
      }
    }
    for (let sweep = 0, moves = 1; sweep < SWEEPS && moves > 0; sweep++) {
      for (const point of free) loads.fill(0, LOAD * point, LOAD * (point + 1));
      for (const layer of layers) for (const spoke of layer) this.load(spoke);
      moves = 0;
      for (const point of free) if (this.move(point)) moves++;
    }
    const moved = free.filter((point) => freedom[point] === 2);
    for (const point of free) freedom[point] = 0;
    return moved;
  }

  /** Every spring so far, with its force. */
  springs(): { ends: number[]; forces: number[] } {
    const [ends, forces] = [this.ends.slice(), this.forces.slice()];
    for (const layer of this.layers) this.list(layer, ends, forces);
    return { ends, forces };
  }

  private list(layer: readonly Spoke[], ends: number[], forces: number[]): void {
    const { mesh } = this;
    for (const { parent, tip, rest, left, right } of layer) {
      ends.push(parent, tip.point);
      forces.push(edgeForce(rest, Math.sqrt(mesh.squaredDistance(parent, tip.point))));
      if (right === NONE) continue;
      const onward = Math.sqrt(mesh.squaredDistance(tip.point, right));
      ends.push(tip.point, right);
      forces.push(left === NONE ? 0 : edgeForce(Math.sqrt(mesh.squaredDistance(tip.point, left)), onward));
    }
  }

  /** Adds a force along a unit vector, and the rate at which a move that way lowers it. */
  private add(point: number, x: number, y: number, force: number, rate: number): void {
    const { loads } = this;
    const at = LOAD * point;
    loads[at] += force * x;
    loads[at + 1] += force * y;
    loads[at + 2] += rate * x * x;
    loads[at + 3] += rate * x * y;
    loads[at + 4] += rate * y * y;
  }

  private load(spoke: Spoke): void {
    const { mesh, stiffness, freedom, loads } = this;
    const { points } = mesh;
    const { parent, before, after, rest, left, right } = spoke;
    const child = spoke.tip.point;
    const x = points[2 * parent];
    const y = points[2 * parent + 1];
    const real = length(points[2 * child] - x, points[2 * child + 1] - y);
    const outX = (points[2 * child] - x) / real;
    const outY = (points[2 * child + 1] - y) / real;
    let idealX = spoke.headingX;
    let idealY = spoke.headingY;
    if (before !== NONE) {
      const back = length(x - points[2 * before], y - points[2 * before + 1]);
      const ahead = length(points[2 * after] - x, points[2 * after + 1] - y);
      const alongX = (x - points[2 * before]) / back + (points[2 * after] - x) / ahead;
      const alongY = (y - points[2 * before + 1]) / back + (points[2 * after + 1] - y) / ahead;
      idealX = -alongY / length(alongX, alongY);
      idealY = alongX / length(alongX, alongY);
    }
    const push = stiffness.extrusion * edgeForce(rest, real);
    const pushRate = stiffness.extrusion / (rest + real);
    const stiffened = stiffness.angle * PER_RADIAN * Math.min(MOST_STIFFENING, spoke.spacing / real);
    // Positive where the ideal direction lies anticlockwise from the spoke.
    const twist = stiffened * (outX * idealY - outY * idealX);
    if (freedom[parent]) {
      this.add(parent, outX, outY, -push, pushRate);
      this.add(parent, -outY, outX, -ON_PARENT * twist, (ON_PARENT * stiffened) / real);
    }
    if (!freedom[child]) return;
    this.add(child, outX, outY, push, pushRate);
    this.add(child, -outY, outX, (1 - ON_PARENT) * twist, ((1 - ON_PARENT) * stiffened) / real);
    loads[LOAD * child + 5] = Math.min(spoke.height, spoke.spacing);
    if (left === NONE || right === NONE) return;
    const behind = Math.sqrt(mesh.squaredDistance(child, left));
    const onward = Math.sqrt(mesh.squaredDistance(child, right));
    const pull = stiffness.neighbour * edgeForce(behind, onward);
    this.add(child, -outY, outX, pull, (2 * stiffness.neighbour) / (behind + onward));
  }

  private move(point: number): boolean {
    const { loads } = this;
    const at = LOAD * point;
    const scale = STRIDE / (loads[at + 2] * loads[at + 4] - loads[at + 3] * loads[at + 3]);
    const dx = scale * (loads[at + 4] * loads[at] - loads[at + 3] * loads[at + 1]);
    const dy = scale * (loads[at + 2] * loads[at + 1] - loads[at + 3] * loads[at]);
    const share = length(dx, dy) / loads[at + 5];
    if (!(share > SHORTEST_MOVE)) return false;
    const cut = Math.min(1, LONGEST_MOVE / share);
    if (!this.shift(point, cut * dx, cut * dy) && !this.shift(point, (cut * dx) / 3, (cut * dy) / 3)) return false;
    this.freedom[point] = 2;
    return true;
  }

  /** Moves a point unless that would crush a triangle, built or open. */
  private shift(point: number, dx: number, dy: number): boolean {
    const { mesh } = this;
    const { points, origin } = mesh;
    const x = points[2 * point];
    const y = points[2 * point + 1];
    const probe = mesh.addPoint(x + dx, y + dy);
    let isSound = true;
    const first = mesh.leaving[point];
    let spoke = first;
    do {
      const b = origin[next(spoke)];
      const c = mesh.apex(spoke);
      const bx = points[2 * b] - x;
      const by = points[2 * b + 1] - y;
      const cx = points[2 * c] - x;
      const cy = points[2 * c + 1] - y;
      isSound =
        (bx - dx) * (cy - dy) - (by - dy) * (cx - dx) > LEAST_AREA * (bx * cy - by * cx) && mesh.turn(probe, b, c) > 0;
      spoke = mesh.around(spoke);
    } while (isSound && spoke !== first);
    mesh.withdrawPoint();
    if (isSound) mesh.points.copyWithin(2 * point, 2 * probe, 2 * probe + 2);
    return isSound;
  }
}
