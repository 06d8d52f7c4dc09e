import { halve, type Chord } from '../geometry/chords.ts';
import { boxAround, type Box } from '../math/plane.ts';

const MOST_HALVINGS = 8;
const MOST_BANDS = 512;

/** The area within closed curves, by the even-odd rule, with its sides sorted into level bands for quick queries. */
export class Polygon {
  readonly box: Box;
  /** The ends of the sides that reach into each band, four numbers to a side. */
  private readonly bands: number[][];

  /** The sides stray from the curves by about `misfit` at most. */
  constructor(chords: readonly Chord[], misfit: number) {
    const ends: number[] = [];
    const add = (chord: Chord, halvings: number): void => {
      if (chord.bulge <= misfit || halvings === MOST_HALVINGS) ends.push(...chord.a, ...chord.b);
      else for (const half of halve(chord)) add(half, halvings + 1);
    };
    for (const chord of chords) add(chord, 0);
    this.box = boxAround(ends);
    this.bands = Array.from({ length: Math.min(MOST_BANDS, Math.ceil(ends.length / 8) + 1) }, () => []);
    for (let at = 0; at < ends.length; at += 4) {
      const [first, second] = [this.bandAt(ends[at + 1]), this.bandAt(ends[at + 3])];
      for (let band = Math.min(first, second); band <= Math.max(first, second); band++)
        this.bands[band].push(ends[at], ends[at + 1], ends[at + 2], ends[at + 3]);
    }
  }

  private bandAt(y: number): number {
    const { box, bands } = this;
    return Math.max(0, Math.min(bands.length - 1, Math.floor((bands.length * (y - box[1])) / (box[3] - box[1])) || 0));
  }

  /** Where the outline crosses a level line, from left to right. The area lies between the first two, the next two… */
  crossingsAt(y: number): number[] {
    const ends = this.bands[this.bandAt(y)];
    const crossings: number[] = [];
    for (let at = 0; at < ends.length; at += 4) {
      if (ends[at + 1] > y !== ends[at + 3] > y) crossings.push(crossingOf(ends, at, y));
    }
    return crossings.sort((a, b) => a - b);
  }

  contains(x: number, y: number): boolean {
    const ends = this.bands[this.bandAt(y)];
    let isInside = false;
    for (let at = 0; at < ends.length; at += 4) {
      if (ends[at + 1] > y !== ends[at + 3] > y && crossingOf(ends, at, y) > x) isInside = !isInside;
    }
    return isInside;
  }
}

function crossingOf(ends: readonly number[], at: number, y: number): number {
  return ends[at] + ((y - ends[at + 1]) / (ends[at + 3] - ends[at + 1])) * (ends[at + 2] - ends[at]);
}
