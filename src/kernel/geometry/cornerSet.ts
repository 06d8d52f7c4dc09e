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

  /** The corner within the tolerance of a point, made if there is none. */
  cornerAt(point: Point): number {
    const { tolerance, squares, corners } = this;
    const line = (value: number): number => Math.round(value / (SQUARE_WIDTH * tolerance));
    for (let i = line(point[0] - tolerance); i <= line(point[0] + tolerance); i++) {
      for (let j = line(point[1] - tolerance); j <= line(point[1] + tolerance); j++) {
        const found = squares.get(hashOf(i, j))?.find((corner) => distance(corners[corner], point) <= tolerance);
        if (found !== undefined) return found;
      }
    }
    const own = hashOf(line(point[0]), line(point[1]));
    squares.set(own, [...(squares.get(own) ?? []), corners.length]);
    return corners.push(point) - 1;
  }
}
