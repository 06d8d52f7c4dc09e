import { distance, turnBetween, type Point } from '../../kernel/math/plane.ts';

/** Points around a closed outline. Indices wrap, and edge `i` runs from point `i` to the next. */
export class Ring {
  readonly points: readonly Point[];

  constructor(points: readonly Point[]) {
    this.points = points;
  }

  wrap(index: number): number {
    const count = this.points.length;
    return ((index % count) + count) % count;
  }

  at(index: number): Point {
    return this.points[this.wrap(index)];
  }

  edge(index: number): Point {
    const [from, to] = [this.at(index), this.at(index + 1)];
    return [to[0] - from[0], to[1] - from[1]];
  }

  edgeLength(index: number): number {
    return distance(this.at(index), this.at(index + 1));
  }

  /** In radians, anticlockwise. */
  turnAt(index: number): number {
    return turnBetween(this.edge(index - 1), this.edge(index));
  }

  farthestFrom(point: Point): number {
    const distances = this.points.map((other) => distance(point, other));
    return distances.reduce((best, value, i) => (value > distances[best] ? i : best), 0);
  }

  /** The indices from one point forward to another, both included; all the way round where they are the same. */
  walk(from: number, to: number): number[] {
    const edges = this.wrap(to - from) || this.points.length;
    return Array.from({ length: edges + 1 }, (_, step) => this.wrap(from + step));
  }

  /** The walks from each of some points to the next of them. */
  walksBetween(stops: Iterable<number>): number[][] {
    const sorted = [...new Set(stops)].toSorted((a, b) => a - b);
    return sorted.map((stop, k) => this.walk(stop, sorted[(k + 1) % sorted.length]));
  }
}
