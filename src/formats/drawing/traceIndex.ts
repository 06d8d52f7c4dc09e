import type Flatbush from 'flatbush';
import { boxOf, chordOf, flatten, indexBoxes, nearestOnChord, type Chord } from '../../kernel/geometry/chords.ts';
import type { Stroke } from '../../kernel/geometry/figure.ts';
import { distance, type Point } from '../../kernel/math/plane.ts';

export interface Foot {
  /** Index of the trace. */
  readonly trace: number;
  readonly parameter: number;
  readonly point: Point;
  readonly distance: number;
}

export function chordsOfTraces(traces: readonly Stroke[], turn?: number): Chord[] {
  const chords: Chord[] = [];
  traces.forEach(({ curve, from, to }, span) => {
    const stations = flatten(curve, from, to, turn);
    for (let i = 1; i < stations.length; i++) chords.push(chordOf(span, curve, stations[i - 1], stations[i]));
  });
  return chords;
}

/** Finds the nearest point on any of some traces. It is built at the first question. */
export class TraceIndex {
  private readonly traces: readonly Stroke[];
  private built?: { chords: Chord[]; boxes: Flatbush };

  constructor(traces: readonly Stroke[]) {
    this.traces = traces;
  }

  nearest(target: Point, reach: number, accepts?: (trace: number) => boolean): Foot | undefined {
    if (this.traces.length === 0) return undefined;
    if (!this.built) {
      const chords = chordsOfTraces(this.traces);
      this.built = { chords, boxes: indexBoxes(chords.map((chord) => boxOf(chord))) };
    }
    const [{ chords, boxes }, [x, y]] = [this.built, target];
    let best: Foot | undefined;
    for (const found of boxes.search(x - reach, y - reach, x + reach, y + reach)) {
      const chord = chords[found];
      if (accepts && !accepts(chord.span)) continue;
      const foot = nearestOnChord(chord, target);
      const away = distance(foot.point, target);
      if (away <= (best?.distance ?? reach)) best = { trace: chord.span, ...foot, distance: away };
    }
    return best;
  }
}
