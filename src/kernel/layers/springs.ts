import { NONE, next, withRoom, type Triangulation } from '../edit/triangulation.ts';
import { length } from '../math/plane.ts';
import type { Stiffness } from './options.ts';
import { FLAT, type Row, type Spoke } from './row.ts';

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
const [FREE, MOVED] = [1, 2];

/** Liu's law for both kinds of edge spring: from −1 to 1, and positive where the first length is the longer. */
function edgeForce(first: number, second: number): number {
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
  /** For each point: 0, `FREE` if springs may move it, or `MOVED` once they have in this layer. */
  private freedom = new Uint8Array(0);
  /** Springs that have come to rest for good, as pairs of points, and their forces. */
  private readonly ends: number[] = [];
  private readonly forces: number[] = [];

  constructor(mesh: Triangulation, stiffness: Stiffness) {
    this.mesh = mesh;
    this.stiffness = stiffness;
  }

  /** Takes in a new layer, relaxes the top ones, and returns the points that moved. */
  relax(rows: readonly Row[]): number[] {
    const { layers, mesh } = this;
    const layer: Spoke[] = [];
    for (const { spokes } of rows) this.admit(spokes, layer, layers.length === 0);
    if (layers.push(layer) > MOVING_LAYERS) layers.shift()!.forEach(this.retire);
    this.loads = withRoom(this.loads, LOAD * mesh.pointCount);
    this.freedom = withRoom(this.freedom, mesh.pointCount);
    const free: number[] = [];
    for (const each of layers) this.release(each, free);
    for (let sweep = 0, moves = free.length; sweep < SWEEPS && moves > 0; sweep++) {
      for (const each of layers) this.loadAll(each);
      moves = this.moveAll(free);
    }
    return free.filter(this.fix);
  }

  private readonly retire = (spoke: Spoke): void => this.list(spoke, this.ends, this.forces);

  /** Ends a point's freedom, and tells whether it has moved. */
  private readonly fix = (point: number): boolean => {
    const hasMoved = this.freedom[point] === MOVED;
    this.freedom[point] = 0;
    return hasMoved;
  };

  /**
   * The first layer is the root, which keeps the height that was asked. Most spokes of flat cells are born in balance,
   * held by their stiff angle springs. Neither is looked at again.
   */
  private admit(spokes: readonly Spoke[], layer: Spoke[], isRoot: boolean): void {
    const { stiffness } = this;
    for (let i = 0; i < spokes.length; i++) {
      const spoke = spokes[i];
      const { tip, spacing, height } = spoke;
      if (tip.point === NONE) continue;
      const isPlain = spacing > FLAT * height && tip.weight === 1 && !tip.isMerged;
      const hold = (1 - ON_PARENT) * stiffness.angle * PER_RADIAN * Math.min(MOST_STIFFENING, spacing / height);
      const tilt = (stiffness.neighbour * Math.abs(this.unevenness(spoke))) / hold;
      if (isRoot || (isPlain && STRIDE * tilt < SHORTEST_MOVE)) this.retire(spoke);
      else layer.push(spoke);
    }
  }

  private release(layer: readonly Spoke[], free: number[]): void {
    for (let i = 0; i < layer.length; i++) {
      const { tip } = layer[i];
      if (tip.isMerged || this.freedom[tip.point]) continue;
      this.freedom[tip.point] = FREE;
      free.push(tip.point);
    }
  }

  private loadAll(layer: readonly Spoke[]): void {
    for (let i = 0; i < layer.length; i++) this.load(layer[i]);
  }

  /** Returns how many moved, and leaves them all unloaded. */
  private moveAll(free: readonly number[]): number {
    const { loads } = this;
    let moves = 0;
    for (let i = 0; i < free.length; i++) {
      if (this.move(free[i])) moves++;
      for (let at = LOAD * free[i]; at < LOAD * (free[i] + 1); at++) loads[at] = 0;
    }
    return moves;
  }

  /** Every spring so far, with its force. */
  springs(): { ends: number[]; forces: number[] } {
    const [ends, forces] = [this.ends.slice(), this.forces.slice()];
    for (const spoke of this.layers.flat()) this.list(spoke, ends, forces);
    return { ends, forces };
  }

  /** The force of the neighbour spring at a spoke's tip, which is positive toward the left. */
  private unevenness({ tip, left, right }: Spoke): number {
    if (left === NONE || right === NONE) return 0;
    const { mesh } = this;
    return edgeForce(
      Math.sqrt(mesh.squaredDistance(tip.point, left)),
      Math.sqrt(mesh.squaredDistance(tip.point, right)),
    );
  }

  private list(spoke: Spoke, ends: number[], forces: number[]): void {
    const { parent, tip, rest, right } = spoke;
    ends.push(parent, tip.point);
    forces.push(edgeForce(rest, Math.sqrt(this.mesh.squaredDistance(parent, tip.point))));
    if (right === NONE) return;
    ends.push(tip.point, right);
    // An edge of a front is part of the springs at both its ends, which press on it if it is the shorter.
    forces.push((this.unevenness(spoke) - this.unevenness(spoke.onward!)) / 2);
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
    this.freedom[point] = MOVED;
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
