import type { Mesh } from './mesh.ts';

/** A polygon with more corners is cut as a fan: testing its ears would take too long. */
const MOST_TESTED = 4000;

/** Cuts polygons in space into triangles, by clipping ears as seen along their normal. */
export class EarClipper {
  /** Of the last polygon that was measured, by Newell's method, and of unit length. */
  readonly normal = new Float64Array(3);
  private points: Float64Array = new Float64Array(0);
  private readonly left: number[] = [];
  /** For each corner that is left: 1 if the way to the next is a side of the polygon. */
  private readonly sides: number[] = [];

  measure(points: Float64Array, ring: readonly number[], count: number): void {
    const { normal } = this;
    this.points = points;
    for (let axis = 0; axis < 3; axis++) {
      normal[axis] = 0;
      for (let i = 2; i < count; i++) normal[axis] += this.cross(ring[0], ring[i - 1], ring[i], axis);
    }
    const length = Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) normal[axis] /= length;
  }

  /** Of the polygon last measured. `edges` has a bit for each corner whose opposite side is one of the polygon's. */
  clip(ring: readonly number[], count: number, emit: (a: number, b: number, c: number, edges: number) => void): void {
    const { left, sides } = this;
    for (let i = 0; i < count; i++) {
      left[i] = ring[i];
      sides[i] = 1;
    }
    for (let size = count, tip = count - 1, seeks = count <= MOST_TESTED; size > 3; size--) {
      tip = seeks ? Math.min(tip, size - 1) : size - 1;
      for (let misses = 0; seeks && !this.isEar(tip, size); tip = (tip + size - 1) % size)
        // A polygon that crosses itself may have no ear, and what is left of it is then a fan.
        seeks = ++misses < size;
      const before = (tip + size - 1) % size;
      emit(left[before], left[tip], left[(tip + 1) % size], sides[tip] | (sides[before] << 2));
      sides[before] = 0;
      for (let i = tip + 1; i < size; i++) {
        left[i - 1] = left[i];
        sides[i - 1] = sides[i];
      }
    }
    emit(left[0], left[1], left[2], sides[1] | (sides[2] << 1) | (sides[0] << 2));
  }

  private cross(a: number, b: number, c: number, axis: number): number {
    const { points } = this;
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    return (
      (points[3 * b + u] - points[3 * a + u]) * (points[3 * c + v] - points[3 * a + v]) -
      (points[3 * b + v] - points[3 * a + v]) * (points[3 * c + u] - points[3 * a + u])
    );
  }

  private turn(a: number, b: number, c: number): number {
    const { normal } = this;
    return normal[0] * this.cross(a, b, c, 0) + normal[1] * this.cross(a, b, c, 1) + normal[2] * this.cross(a, b, c, 2);
  }

  private isEar(tip: number, size: number): boolean {
    const { left } = this;
    const a = left[(tip + size - 1) % size];
    const b = left[tip];
    const c = left[(tip + 1) % size];
    if (this.turn(a, b, c) <= 0) return false;
    for (let step = 2; step < size - 1; step++) {
      const other = left[(tip + step) % size];
      if (other === a || other === b || other === c) continue;
      if (this.turn(a, b, other) >= 0 && this.turn(b, c, other) >= 0 && this.turn(c, a, other) >= 0) return false;
    }
    return true;
  }
}

/** Cuts one polygon of a mesh, concave or not, into triangles that run as it does. */
export function clipEars(
  { points, dimension }: Pick<Mesh, 'points' | 'dimension'>,
  nodes: Iterable<number>,
): number[][] {
  const ring = [...nodes];
  if (ring.length === 3) return [ring];
  const distinct = [...new Set(ring)];
  const places = new Map(distinct.map((node, place) => [node, place]));
  const corners = new Float64Array(3 * distinct.length);
  distinct.forEach((node, place) => corners.set(points.subarray(dimension * node, dimension * (node + 1)), 3 * place));
  const [clipper, own] = [new EarClipper(), ring.map((node) => places.get(node)!)];
  const triangles: number[][] = [];
  clipper.measure(corners, own, own.length);
  clipper.clip(own, own.length, (a, b, c) => triangles.push([distinct[a], distinct[b], distinct[c]]));
  return triangles;
}
