import type Flatbush from 'flatbush';
import { boxAround, distance, turnBetween, type Point } from '../../math/plane.ts';
import { crossingShares, orientation } from '../../math/predicates.ts';
import { flatten, indexBoxes } from '../chords.ts';
import { pointAt, tangentAt } from '../curve.ts';
import type { Model, ModelEdge } from '../model.ts';

/** An edge of a draft. It is replaced, never changed. */
export interface Piece extends Omit<ModelEdge, 'chords'> {
  /** The model's edge that it came from, and whose names it bears. */
  readonly origin: number;
}

export type Triangle = readonly [Point, Point, Point];

/** With this turn between samples, in radians, their polygon has the curve's length to four digits. */
const SAMPLE_TURN = Math.PI / 90;

const samples = new WeakMap<Piece, Point[]>();

/** Points along a piece, from its start to its end. */
export function samplesOf(piece: Piece): Point[] {
  if (!samples.has(piece)) {
    const { curve, from, to } = piece;
    const points = flatten(curve, Math.min(from, to), Math.max(from, to), SAMPLE_TURN).map((t) => pointAt(curve, t));
    samples.set(piece, from < to ? points : points.reverse());
  }
  return samples.get(piece)!;
}

export function lengthOf(piece: Piece): number {
  return samplesOf(piece).reduce((sum, point, i, all) => (i > 0 ? sum + distance(all[i - 1], point) : 0), 0);
}

export function farCorner({ start, end }: Piece, corner: number): number {
  return corner === start ? end : start;
}

/** The direction in which a piece leaves one of its corners. */
export function headingFrom({ curve, from, to, start }: Piece, corner: number): Point {
  const [near, far] = corner === start ? [from, to] : [to, from];
  // A curve's speed may vanish at its very end.
  const [x, y] = tangentAt(curve, near + 1e-8 * (far - near));
  return near < far ? [x, y] : [-x, -y];
}

/** The turn, in radians, of a walk that comes to a corner along one piece and leaves along another. */
export function turnAt(corner: number, before: Piece, after: Piece): number {
  const [x, y] = headingFrom(before, corner);
  return turnBetween([-x, -y], headingFrom(after, corner));
}

function meets([a, b, c]: Triangle, points: readonly Point[]): boolean {
  const sides = [
    [a, b],
    [b, c],
    [c, a],
  ] as const;
  const isInside = (point: Point): boolean =>
    Math.abs(sides.reduce((sum, [p, q]) => sum + Math.sign(orientation(...p, ...q, ...point)), 0)) === 3;
  const crosses = (from: Point, to: Point): boolean => sides.some(([p, q]) => crossingShares(p, q, from, to));
  // An end may be a corner of the triangle, to rounding.
  const inset = (from: Point, to: Point): Point => [
    from[0] + 1e-6 * (to[0] - from[0]),
    from[1] + 1e-6 * (to[1] - from[1]),
  ];
  return points.slice(1).some((point, i) => {
    const [from, to] = [inset(points[i], point), inset(point, points[i])];
    return isInside(from) || crosses(from, to);
  });
}

/** A model's edges, open to edits. Arranging them again makes a model of them. */
export class Draft {
  readonly corners: Point[];
  private readonly atCorner: Set<Piece>[];
  private readonly ofOrigin: Set<Piece>[];
  private readonly index: Flatbush;

  /** No edit may take a piece farther than `reach` from where it was. */
  constructor({ corners, edges }: Model, reach: number) {
    this.corners = [...corners];
    this.atCorner = corners.map(() => new Set());
    this.ofOrigin = edges.map(() => new Set());
    edges.forEach(({ curve, from, to, start, end, left, right }, origin) =>
      this.add({ curve, from, to, start, end, left, right, origin }),
    );
    this.index = indexBoxes(
      this.pieces().map((piece) => {
        const [minX, minY, maxX, maxY] = boxAround(samplesOf(piece).flat());
        return [minX - reach, minY - reach, maxX + reach, maxY + reach];
      }),
    );
  }

  pieces(): Piece[] {
    return this.ofOrigin.flatMap((pieces) => [...pieces]);
  }

  piecesAt(corner: number): Piece[] {
    return [...this.atCorner[corner]];
  }

  has(piece: Piece): boolean {
    return this.ofOrigin[piece.origin].has(piece);
  }

  hasOrigin(origin: number): boolean {
    return this.ofOrigin[origin].size > 0;
  }

  /** False for a curve that has been prolonged by a straight piece, and for that piece. */
  isWhole(piece: Piece): boolean {
    return this.has(piece) && this.ofOrigin[piece.origin].size === 1;
  }

  /** The one other piece at a corner, unless that is an end or a junction. */
  beyond(piece: Piece, corner: number): Piece | undefined {
    const others = this.piecesAt(corner).filter((other) => other !== piece);
    return others.length === 1 && others[0].start !== others[0].end ? others[0] : undefined;
  }

  addCorner(point: Point): number {
    this.atCorner.push(new Set());
    return this.corners.push(point) - 1;
  }

  add(piece: Piece): void {
    for (const set of this.setsOf(piece)) set.add(piece);
  }

  remove(piece: Piece): void {
    for (const set of this.setsOf(piece)) set.delete(piece);
  }

  /** Whether no piece but the given ones reaches into the triangle. */
  isClear(triangle: Triangle, given: readonly Piece[]): boolean {
    return this.index
      .search(...boxAround(triangle.flat()))
      .flatMap((origin) => [...this.ofOrigin[origin]])
      .every((piece) => given.includes(piece) || !meets(triangle, samplesOf(piece)));
  }

  private setsOf({ start, end, origin }: Piece): Set<Piece>[] {
    return [this.atCorner[start], this.atCorner[end], this.ofOrigin[origin]];
  }
}
