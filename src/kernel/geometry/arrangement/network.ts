import { distance, type Point } from '../../math/plane.ts';
import { flatten, type Span } from '../chords.ts';
import { nearestParameter, pointAt, type Curve } from '../curve.ts';
import type { Figure } from '../figure.ts';
import { smoothPieces } from './smoothPieces.ts';

/** One figure's claim on a span. A figure that runs along it twice claims it twice. */
export interface Use {
  readonly figure: number;
  readonly side?: string;
}

/** A span with `from` below `to`, and the figures whose outlines run along it. */
export interface Strand extends Span {
  readonly uses: readonly Use[];
}

/** Where a strand must be cut, and the corner that goes there. */
export interface Cut {
  readonly strand: number;
  readonly parameter: number;
  readonly corner: number;
}

function distanceToSpan(point: Point, curve: Curve, from: number, to: number): number {
  const stations = flatten(curve, from, to);
  const gaps = stations.map((t) => distance(point, pointAt(curve, t)));
  const guess = stations[gaps.indexOf(Math.min(...gaps))];
  return distance(point, pointAt(curve, nearestParameter(curve, ...point, guess, from, to)));
}

/** The outlines of all figures as corners and strands. Points within the tolerance are one corner. */
export class Network {
  readonly corners: Point[] = [];
  strands: Strand[] = [];
  readonly tolerance: number;
  /** Corners by their square of a grid, whose squares are many tolerances wide. */
  private readonly squares = new Map<string, number[]>();

  constructor(figures: readonly Figure[], tolerance: number) {
    this.tolerance = tolerance;
    // Ends of lines come first, so that a corner shared with a curve keeps the coordinates that were typed.
    for (const { curve } of figures.flatMap((figure) => figure.strokes)) {
      if (curve.kind === 'line') [curve.from, curve.to].forEach((point) => this.cornerAt(point));
    }
    figures.forEach(({ strokes }, figure) => {
      for (const { curve, from, to, side } of strokes.flatMap((stroke) => smoothPieces(stroke, tolerance))) {
        const [start, end] = [this.cornerAt(pointAt(curve, from)), this.cornerAt(pointAt(curve, to))];
        this.strands.push({ curve, from, to, start, end, uses: [{ figure, side }] });
      }
    });
    this.tidy();
  }

  /** The corner within the tolerance of a point, made if there is none. */
  cornerAt(point: Point): number {
    const { tolerance, squares, corners } = this;
    const key = (dx: number, dy: number): string =>
      `${Math.round((point[0] + dx) / (64 * tolerance))} ${Math.round((point[1] + dy) / (64 * tolerance))}`;
    for (const near of new Set([-tolerance, tolerance].flatMap((dx) => [key(dx, -tolerance), key(dx, tolerance)]))) {
      const found = squares.get(near)?.find((corner) => distance(corners[corner], point) <= tolerance);
      if (found !== undefined) return found;
    }
    squares.set(key(0, 0), [...(squares.get(key(0, 0)) ?? []), corners.length]);
    return corners.push(point) - 1;
  }

  /** Cuts strands at corners. Returns whether any was cut. */
  cut(cuts: readonly Cut[]): boolean {
    const byStrand = this.strands.map((): Cut[] => []);
    for (const cut of cuts) byStrand[cut.strand].push(cut);
    const before = this.strands.length;
    this.strands = this.strands.flatMap((strand, index) => {
      const pieces: Strand[] = [];
      let rest = strand;
      for (const { parameter, corner } of byStrand[index].sort((a, b) => a.parameter - b.parameter)) {
        const head = { ...rest, to: parameter, end: corner };
        const tail = { ...rest, from: parameter, start: corner };
        if (this.isDot(head) || this.isDot(tail)) continue;
        pieces.push(head);
        rest = tail;
      }
      return [...pieces, rest];
    });
    const wasCut = this.strands.length > before;
    if (wasCut) this.tidy();
    return wasCut;
  }

  /** A strand that never leaves its one corner. */
  private isDot({ curve, from, to, start, end }: Strand): boolean {
    if (start !== end) return false;
    const stays = (share: number): boolean =>
      distance(pointAt(curve, from + share * (to - from)), this.corners[start]) <= 4 * this.tolerance;
    return curve.kind === 'line' || (stays(1 / 3) && stays(2 / 3));
  }

  private coincide(first: Strand, second: Strand): boolean {
    if (first.curve.kind === 'line' && second.curve.kind === 'line') return true;
    return [0.2, 0.5, 0.7].every((share) => {
      const point = pointAt(first.curve, first.from + share * (first.to - first.from));
      return distanceToSpan(point, second.curve, second.from, second.to) <= 4 * this.tolerance;
    });
  }

  /** Drops strands of no length, and makes one strand of those that run together between the same corners. */
  private tidy(): void {
    const kept: Strand[] = [];
    const byEnds = new Map<string, number[]>();
    for (const strand of this.strands) {
      if (this.isDot(strand)) continue;
      const key = `${Math.min(strand.start, strand.end)} ${Math.max(strand.start, strand.end)}`;
      const rivals = byEnds.get(key) ?? [];
      const same = rivals.find((index) => this.coincide(strand, kept[index]));
      if (same === undefined) byEnds.set(key, [...rivals, kept.push(strand) - 1]);
      else kept[same] = { ...kept[same], uses: [...kept[same].uses, ...strand.uses] };
    }
    this.strands = kept;
  }
}
