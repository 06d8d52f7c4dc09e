import { distance, type Point } from '../math/plane.ts';

/** In tolerances: wide enough that a point seldom lies near a square's border. */
const SQUARE_WIDTH = 64;
const hashOf = (i: number, j: number): number => (Math.imul(i, 0x9e3779b1) ^ Math.imul(j, 0x85ebca6b)) >> 2;

/** Points of which no two are within the tolerance of each other. */
export class CornerSet {
  readonly corners: Point[] = [];
  readonly tolerance: number;
  /** Corners by the hash of their square in a grid. */
  private readonly squares = new Map<number, number[]>();

  constructor(tolerance: number) {
    this.tolerance = tolerance;
  }

  private line(value: number): number {
    return Math.round(value / (SQUARE_WIDTH * this.tolerance));
  }

  /** The corner within the tolerance of a point, if there is one. */
  find(point: Point): number | undefined {
    const { tolerance, squares, corners } = this;
    for (let i = this.line(point[0] - tolerance); i <= this.line(point[0] + tolerance); i++) {
      for (let j = this.line(point[1] - tolerance); j <= this.line(point[1] + tolerance); j++) {
        const found = squares.get(hashOf(i, j))?.find((corner) => distance(corners[corner], point) <= tolerance);
        if (found !== undefined) return found;
      }
    }
    return undefined;
  }

  /** The corner within the tolerance of a point, made if there is none. */
  cornerAt(point: Point): number {
    const { squares, corners } = this;
    const found = this.find(point);
    if (found !== undefined) return found;
    const own = hashOf(this.line(point[0]), this.line(point[1]));
    squares.set(own, [...(squares.get(own) ?? []), corners.length]);
    return corners.push(point) - 1;
  }
}
