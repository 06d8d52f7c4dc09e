import { sideOfPlane } from '../../math/predicates.ts';
import { along, squaredDistance, turnAbout, unitNormal } from '../../math/space.ts';
import type { Sheet } from './sheet.ts';

/** Of the lower of two triangles: one that reaches no deeper into the other only touches it, but for rounding in a file. */
const GRAZE = 1e-3;
/** Of a triangle's longest edge: a lower one has no plane to speak of. */
const SLIVER = 1e-9;

/** `with` and `against` overlap in one plane, and face the same way or opposite ways. */
export type Meeting = 'apart' | 'through' | 'with' | 'against';

class Triangle {
  readonly corners = new Int32Array(3);
  readonly normal = new Float64Array(3);
  /** Of its corners above the other triangle's plane; 0 for one that grazes it. */
  readonly depths = new Float64Array(3);
  height = 0;
  /** Where it lies on the line in which the two planes meet. */
  from = 0;
  to = 0;

  load({ xyz, corners }: Sheet, triangle: number): void {
    const a = (this.corners[0] = corners[3 * triangle]);
    const b = (this.corners[1] = corners[3 * triangle + 1]);
    const c = (this.corners[2] = corners[3 * triangle + 2]);
    const longest = Math.sqrt(
      Math.max(squaredDistance(xyz, a, b), squaredDistance(xyz, b, c), squaredDistance(xyz, c, a)),
    );
    const height = unitNormal(xyz, a, b, c, this.normal) / longest;
    this.height = height > SLIVER * longest ? height : 0;
  }

  /** Finds the depths, and returns 1 if any is positive plus 2 if any is negative. */
  soundAgainst(xyz: Float64Array, other: Triangle, tolerance: number): number {
    let sides = 0;
    for (let i = 0; i < 3; i++) {
      const depth = along(xyz, other.corners[0], this.corners[i], other.normal);
      this.depths[i] = Math.abs(depth) > tolerance ? depth : 0;
      sides |= depth > tolerance ? 1 : depth < -tolerance ? 2 : 0;
    }
    return sides;
  }

  /** Whether the exact predicate bears out the depths' signs. */
  isCertainAgainst(xyz: Float64Array, { corners: plane }: Triangle): boolean {
    for (let i = 0; i < 3; i++) {
      const depth = this.depths[i];
      if (depth !== 0 && !(depth * sideOfPlane(xyz, plane[0], plane[1], plane[2], this.corners[i]) > 0)) return false;
    }
    return true;
  }

  cutBy(xyz: Float64Array, origin: number, line: Float64Array): void {
    const { corners, depths } = this;
    this.from = Infinity;
    this.to = -Infinity;
    for (let i = 2, j = 0; j < 3; i = j++) {
      if (depths[i] !== 0 && Math.sign(depths[i]) !== -Math.sign(depths[j])) continue;
      const share = depths[i] === 0 ? 0 : depths[i] / (depths[i] - depths[j]);
      const at = along(xyz, origin, corners[i], line) + share * along(xyz, corners[i], corners[j], line);
      this.from = Math.min(this.from, at);
      this.to = Math.max(this.to, at);
    }
  }

  /** Whether one of its edges has all of another triangle in its plane outside. */
  shutsOut(xyz: Float64Array, { corners: other }: Triangle, tolerance: number): boolean {
    const { corners, normal } = this;
    for (let i = 2, j = 0; j < 3; i = j++) {
      const a = corners[i];
      const b = corners[j];
      const margin = tolerance * Math.sqrt(squaredDistance(xyz, a, b));
      let k = 0;
      while (k < 3 && turnAbout(xyz, a, b, other[k], normal) <= margin) k++;
      if (k === 3) return true;
    }
    return false;
  }
}

/**
 * Tells how two triangles of a sheet meet, by the intervals in which each cuts the other's plane (Möller, "A fast
 * triangle-triangle intersection test"). Triangles that share or touch at a corner or an edge are apart.
 */
export class TrianglePair {
  private readonly sheet: Sheet;
  private readonly first = new Triangle();
  private readonly second = new Triangle();
  private readonly line = new Float64Array(3);

  constructor(sheet: Sheet) {
    this.sheet = sheet;
  }

  setFirst(triangle: number): void {
    this.first.load(this.sheet, triangle);
  }

  meet(triangle: number): Meeting {
    const { first, second, line } = this;
    const { xyz } = this.sheet;
    second.load(this.sheet, triangle);
    const tolerance = GRAZE * Math.min(first.height, second.height);
    if (tolerance === 0) return 'apart';
    const firstSides = first.soundAgainst(xyz, second, tolerance);
    const secondSides = second.soundAgainst(xyz, first, tolerance);
    const m = first.normal;
    const n = second.normal;
    if (firstSides === 0 || secondSides === 0) {
      if (first.shutsOut(xyz, second, tolerance) || second.shutsOut(xyz, first, tolerance)) return 'apart';
      return m[0] * n[0] + m[1] * n[1] + m[2] * n[2] > 0 ? 'with' : 'against';
    }
    if (firstSides !== 3 || secondSides !== 3) return 'apart';
    line[0] = m[1] * n[2] - m[2] * n[1];
    line[1] = m[2] * n[0] - m[0] * n[2];
    line[2] = m[0] * n[1] - m[1] * n[0];
    first.cutBy(xyz, first.corners[0], line);
    second.cutBy(xyz, first.corners[0], line);
    const common = Math.min(first.to, second.to) - Math.max(first.from, second.from);
    if (!(common > tolerance * Math.sqrt(line[0] ** 2 + line[1] ** 2 + line[2] ** 2))) return 'apart';
    return first.isCertainAgainst(xyz, second) && second.isCertainAgainst(xyz, first) ? 'through' : 'apart';
  }
}
