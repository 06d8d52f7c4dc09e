import { NONE, next, previous, triangleOf, type Triangulation } from '../edit/triangulation.ts';
import { nearestFraction } from '../math/plane.ts';
import { largestCosine } from '../mesh/triangles.ts';
import { searchPosition } from './patternSearch.ts';
import { isFree } from './widenAngles.ts';

const cosineOf = (degrees: number): number => Math.cos((degrees * Math.PI) / 180);
/** Angles wider than the first are flipped or moved away, and only those wider than the second are worth a new point. */
const WIDE = cosineOf(108);
const VERY_WIDE = cosineOf(118);
/** Flat cells keep their layers and their heights unless an angle is wider than this. */
const TOO_WIDE = cosineOf(124);
/** Of the longest edge of a cell, or at a point, over the shortest. */
const FLAT = 6;
/** An edit has to gain this much in the cosine, which is about half a degree. That also ends the work. */
const LEAST_GAIN = 0.008;
/** A move leaves each edge at least this share of the shortest that there was. */
const LEAST_EDGE = 0.7;

/**
 * Narrows wide angles by flips, moves and splits, each made only if it lowers the largest angle among the triangles that
 * it touches. Unlike a Delaunay criterion, this leaves stretched cells with right angles alone.
 */
export class AngleNarrower {
  private readonly mesh: Triangulation;
  private readonly isHeld: (point: number) => boolean;
  private waiting: number[] = [];

  /** A point that `isHeld` is as slow to move as one among flat cells. */
  constructor(mesh: Triangulation, isHeld: (point: number) => boolean) {
    this.mesh = mesh;
    this.isHeld = isHeld;
  }

  private cosineAt(edge: number): number {
    const { points, origin } = this.mesh;
    return largestCosine(points, origin[edge], origin[next(edge)], origin[previous(edge)]);
  }

  private isWide(triangle: number): boolean {
    const { mesh } = this;
    const cosine = mesh.face[triangle] === NONE ? 1 : this.cosineAt(3 * triangle);
    if (cosine >= WIDE || cosine < TOO_WIDE) return cosine < WIDE;
    const longest = this.longestSide(triangle);
    const [a, b, c] = [mesh.origin[longest], mesh.origin[next(longest)], mesh.apex(longest)];
    return mesh.squaredDistance(a, b) < FLAT * FLAT * Math.min(mesh.squaredDistance(a, c), mesh.squaredDistance(b, c));
  }

  wideTriangles(): number[] {
    const wide: number[] = [];
    for (let triangle = 0; triangle < this.mesh.triangleCount; triangle++)
      if (this.isWide(triangle)) wide.push(triangle);
    return wide;
  }

  /** Works on some triangles, and returns the wide ones among those that its changes touch. */
  narrow(triangles: readonly number[], maySplit: boolean): number[] {
    this.waiting = [];
    for (const triangle of triangles) {
      if (!this.isWide(triangle)) continue;
      const longest = this.longestSide(triangle);
      if (this.flip(longest) || this.flip(next(longest)) || this.flip(previous(longest))) continue;
      const { origin } = this.mesh;
      let hasMoved = false;
      for (let edge = previous(longest), i = 0; i < 3; edge = next(edge), i++)
        hasMoved = (this.isWide(triangle) && this.move(origin[edge])) || hasMoved;
      if (hasMoved) continue;
      if (this.cosineAt(longest) >= VERY_WIDE) continue;
      if (maySplit) this.split(longest);
      else this.waiting.push(triangle);
    }
    return this.waiting.filter((triangle) => this.isWide(triangle));
  }

  private longestSide(triangle: number): number {
    const { mesh } = this;
    const [a, b, c] = mesh.origin.subarray(3 * triangle, 3 * triangle + 3);
    const [ab, bc, ca] = [mesh.squaredDistance(a, b), mesh.squaredDistance(b, c), mesh.squaredDistance(c, a)];
    return 3 * triangle + (ab >= bc && ab >= ca ? 0 : bc >= ca ? 1 : 2);
  }

  /** Flips an edge if that narrows the widest angle beside it. */
  flip(edge: number): boolean {
    const { mesh } = this;
    const { points, origin, twin, segment } = mesh;
    if (segment[edge] !== NONE) return false;
    const other = twin[edge];
    const near = mesh.apex(edge);
    const far = mesh.apex(other);
    const before = Math.min(this.cosineAt(edge), this.cosineAt(other));
    const after = Math.min(
      largestCosine(points, near, origin[edge], far),
      largestCosine(points, far, origin[other], near),
    );
    if (!(after > before + LEAST_GAIN) || !mesh.canFlip(edge)) return false;
    mesh.flip(edge);
    this.waiting.push(triangleOf(edge), triangleOf(other));
    return true;
  }

  /** The cosine of the widest angle round a point; −2 if a triangle is inverted, or an edge shorter than a squared length. */
  private worstAround(point: number, shortest: number): number {
    const { mesh } = this;
    const first = mesh.leaving[point];
    let worst = 1;
    let spoke = first;
    do {
      const b = mesh.origin[next(spoke)];
      const c = mesh.apex(spoke);
      if (mesh.turn(point, b, c) <= 0 || mesh.squaredDistance(point, b) < shortest) return -2;
      worst = Math.min(worst, largestCosine(mesh.points, point, b, c));
      spoke = mesh.around(spoke);
    } while (spoke !== first);
    return worst;
  }

  private move(point: number): boolean {
    const { mesh } = this;
    if (!isFree(mesh, point)) return false;
    let [shortest, longest] = [Infinity, 0];
    const first = mesh.leaving[point];
    let spoke = first;
    do {
      const squared = mesh.squaredDistance(point, mesh.origin[next(spoke)]);
      shortest = Math.min(shortest, squared);
      longest = Math.max(longest, squared);
      spoke = mesh.around(spoke);
    } while (spoke !== first);
    const before = this.worstAround(point, 0);
    if ((longest > FLAT * FLAT * shortest || this.isHeld(point)) && before > TOO_WIDE) return false;
    const rate = (): number => Math.min(WIDE + 4 * LEAST_GAIN, this.worstAround(point, LEAST_EDGE ** 2 * shortest));
    if (!searchPosition(mesh.points, point, Math.sqrt(shortest) / 8, rate, before + LEAST_GAIN)) return false;
    this.enqueueAround(point);
    return true;
  }

  /** Splits the side that faces a wide angle at the foot of that angle's corner. */
  private split(edge: number): void {
    const { mesh } = this;
    if (mesh.segment[edge] !== NONE) return;
    const [a, b, near, far] = [mesh.origin[edge], mesh.origin[next(edge)], mesh.apex(edge), mesh.apex(mesh.twin[edge])];
    const [ax, ay, bx, by] = [2 * a, 2 * a + 1, 2 * b, 2 * b + 1].map((at) => mesh.points[at]);
    const foot = nearestFraction(mesh.points[2 * near], mesh.points[2 * near + 1], ax, ay, bx, by);
    const point = mesh.addPoint(ax + foot * (bx - ax), ay + foot * (by - ay));
    const ring = [a, far, b, near];
    const rate = (): number => {
      let worst = 1;
      for (let i = 0; i < 4; i++) {
        const [from, to] = [ring[i], ring[(i + 1) % 4]];
        worst = Math.min(worst, mesh.turn(point, from, to) > 0 ? largestCosine(mesh.points, point, from, to) : -2);
      }
      return Math.min(WIDE, worst);
    };
    const before = Math.min(this.cosineAt(edge), this.cosineAt(mesh.twin[edge]));
    const stride = Math.sqrt(mesh.squaredDistance(point, near)) / 4;
    if (!searchPosition(mesh.points, point, stride, rate, before + LEAST_GAIN)) return mesh.withdrawPoint();
    mesh.splitEdge(edge, point);
    this.enqueueAround(point);
  }

  private enqueueAround(point: number): void {
    const first = this.mesh.leaving[point];
    let spoke = first;
    do {
      this.waiting.push(triangleOf(spoke));
      spoke = this.mesh.around(spoke);
    } while (spoke !== first);
  }
}
