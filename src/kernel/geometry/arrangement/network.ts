import { distance } from '../../math/plane.ts';
import { orientation } from '../../math/predicates.ts';
import { chordsOf, flatten, nearestOnChord, type Chord, type Span } from '../chords.ts';
import { CornerSet } from '../cornerSet.ts';
import { pointAt } from '../curve.ts';
import type { Figure } from '../figure.ts';
import { smoothPieces } from './smoothPieces.ts';

/** One figure's claim on a span. A figure that runs along it twice claims it twice. */
export interface Use {
  readonly figure: number;
  readonly side?: string;
  readonly isInner?: boolean;
  /** 1 where the figure runs the way of the span, and −1 where it runs against it. */
  readonly sense: number;
}

export const reversedUses = (uses: readonly Use[]): Use[] => uses.map((use) => ({ ...use, sense: -use.sense }));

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

/** In tolerances: how far merging can leave a curve from the corners that it runs between. */
const DRIFT = 4;

/** The outlines of all figures as corners and strands. Points within the tolerance are one corner. */
export class Network extends CornerSet {
  strands: Strand[] = [];
  private readonly stations = new Map<Strand, number[]>();

  constructor(figures: readonly Figure[], tolerance: number) {
    super(tolerance);
    // Ends of lines come first, so that a corner shared with a curve keeps the coordinates that were typed.
    for (const { curve } of figures.flatMap((figure) => figure.strokes)) {
      if (curve.kind === 'line') [curve.from, curve.to].forEach((point) => this.cornerAt(point));
    }
    figures.forEach(({ strokes }, figure) => {
      for (const { curve, from, to, side, isInner } of strokes.flatMap((stroke) => smoothPieces(stroke, tolerance))) {
        const [start, end] = [this.cornerAt(pointAt(curve, from)), this.cornerAt(pointAt(curve, to))];
        this.strands.push({ curve, from, to, start, end, uses: [{ figure, side, isInner, sense: 1 }] });
      }
    });
    this.tidy();
  }

  /** A strand's stations, worked out once: most strands outlast many rounds of cutting. */
  stationsOf(strand: Strand): readonly number[] {
    if (!this.stations.has(strand)) this.stations.set(strand, flatten(strand.curve, strand.from, strand.to));
    return this.stations.get(strand)!;
  }

  private chordsOf(strand: Strand): Chord[] {
    return chordsOf(this.corners, [strand], [this.stationsOf(strand)]);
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

  /** Whether a strand stays within a few tolerances of its first corner. */
  private isTiny({ curve, from, to, start }: Strand): boolean {
    const stays = (share: number): boolean =>
      distance(pointAt(curve, from + share * (to - from)), this.corners[start]) <= DRIFT * this.tolerance;
    return stays(1 / 3) && stays(2 / 3);
  }

  /** A strand that never leaves its one corner. */
  private isDot(strand: Strand): boolean {
    return strand.start === strand.end && (strand.curve.kind === 'line' || this.isTiny(strand));
  }

  /** Between two corners that all but coincide, a curve says less of the way than they do. */
  private bridged(strand: Strand): Strand {
    if (strand.curve.kind === 'line' || !this.isTiny(strand)) return strand;
    return {
      ...strand,
      curve: { kind: 'line', from: this.corners[strand.start], to: this.corners[strand.end] },
      from: 0,
      to: 1,
    };
  }

  private liesOn(first: Strand, second: Strand): boolean {
    const chords = this.chordsOf(second);
    return [0.2, 0.5, 0.7].every((share) => {
      const point = pointAt(first.curve, first.from + share * (first.to - first.from));
      return chords.some((chord) => distance(point, nearestOnChord(chord, point).point) <= DRIFT * this.tolerance);
    });
  }

  /** Each must lie on the other: a tiny strand lies on the ends of one that goes a long way round. */
  private coincide(first: Strand, second: Strand): boolean {
    if (first.curve.kind === 'line' && second.curve.kind === 'line') return true;
    return this.liesOn(first, second) && this.liesOn(second, first);
  }

  /** Whether two strands that coincide run the same way. */
  private runAlike(first: Strand, second: Strand): boolean {
    if (first.start !== first.end) return first.start === second.start;
    // Loops: the one that turns as the other does has the same signed area.
    const [x, y] = this.corners[first.start];
    const areaOf = (strand: Strand): number =>
      this.chordsOf(strand).reduce((sum, { a, b }) => sum + orientation(x, y, ...a, ...b), 0);
    return areaOf(first) * areaOf(second) > 0;
  }

  /** Drops strands of no length, and makes one strand of those that run together between the same corners. */
  private tidy(): void {
    const kept: Strand[] = [];
    const byEnds = new Map<number, number[]>();
    for (const given of this.strands) {
      if (this.isDot(given)) continue;
      const strand = this.bridged(given);
      const key = Math.min(strand.start, strand.end) * this.corners.length + Math.max(strand.start, strand.end);
      const rivals = byEnds.get(key) ?? [];
      const same = rivals.find((index) => this.coincide(strand, kept[index]));
      if (same === undefined) byEnds.set(key, [...rivals, kept.push(strand) - 1]);
      else {
        const uses = this.runAlike(strand, kept[same]) ? strand.uses : reversedUses(strand.uses);
        kept[same] = { ...kept[same], uses: [...kept[same].uses, ...uses] };
      }
    }
    this.strands = kept;
  }
}
