import type Flatbush from 'flatbush';
import type { Work } from '../base/work.ts';
import { boxOf, chordOf, chordsOf, halve, indexBoxes, nearestOnChord, type Chord } from '../geometry/chords.ts';
import { tangentAt } from '../geometry/curve.ts';
import { NO_FACE, type Model } from '../geometry/model.ts';
import { departure, endsAtCorners } from '../geometry/smoothSide.ts';
import { distance, distanceToSegment, length, type Point } from '../math/plane.ts';
import type { SizeField } from './sizeField.ts';
import { pointSource, type Source } from './sources.ts';
import { stationsBetweenTips, type Tips } from './tips.ts';

/** Something lies across a gap if it is 60° or more off the outline's own directions; nearer to those it is a neighbour. */
const MOST_COSINE = 0.505;
/** A stretch is sampled finely enough once its middle asks for within this share of what its ends suggest. */
const EVENNESS = 0.15;
/** A gap is left to thin cells where one stretch of it would take more nodes than this, or all gaps together than that. */
const MOST_NODES_PER_STRETCH = 2500;
const MOST_NODES = 100_000;

/** Measures the width of the domain in front of points of the outline. */
class GapGauge {
  private readonly model: Model;
  private readonly cells: number;
  private readonly chords: Chord[];
  private readonly index: Flatbush;

  constructor(model: Model, cells: number) {
    const { corners, edges, looseCorners } = model;
    const dots = looseCorners.map((corner) =>
      chordOf(-1, { kind: 'line', from: corners[corner], to: corners[corner] }, 0, 1),
    );
    this.model = model;
    this.cells = cells;
    this.chords = [
      ...chordsOf(
        corners,
        edges,
        edges.map((edge) => edge.chords),
      ),
      ...dots,
    ];
    this.index = indexBoxes(this.chords.map((chord) => boxOf(chord)));
  }

  /**
   * The size that fits the cells across the gap at a point, or `cap` if that is less. The outline leaves the point along
   * `headings`. With `leftOf`, only the domain on the left of that direction counts. `ask` turns a width into a size.
   */
  sizeAt(
    point: Point,
    cap: number,
    headings: readonly Point[],
    leftOf: Point | undefined,
    ask: (width: number, edge: number) => number,
  ): number {
    const [x, y] = point;
    const reach = cap * this.cells;
    let best = cap;
    for (const found of this.index.search(x - reach, y - reach, x + reach, y + reach)) {
      const chord = this.chords[found];
      if (distanceToSegment(x, y, ...chord.a, ...chord.b) - chord.bulge >= best * this.cells) continue;
      const { parameter, point: facing } = nearestOnChord(chord, point);
      const [dx, dy] = [facing[0] - x, facing[1] - y];
      const width = length(dx, dy);
      if (width === 0 || (leftOf && leftOf[0] * dy - leftOf[1] * dx <= 0)) continue;
      if (headings.some(([hx, hy]) => hx * dx + hy * dy > MOST_COSINE * width * length(hx, hy))) continue;
      if (this.model.edges[chord.span]?.right === NO_FACE) {
        const [tx, ty] = tangentAt(chord.curve, parameter);
        if ((tx * dy - ty * dx) * Math.sign(chord.to - chord.from) > 0) continue;
      }
      best = Math.min(best, ask(width, chord.span));
    }
    return best;
  }
}

/** The widest gaps first, as far as the nodes that they take can be afforded. */
function affordable(sources: Source[]): Source[] {
  const nodesOf = ({ a, b, sizeA, sizeB }: Source): number => (2 * distance(a, b)) / (sizeA + sizeB);
  let nodes = 0;
  return sources
    .filter((source) => nodesOf(source) <= MOST_NODES_PER_STRETCH)
    .sort((s, t) => t.sizeA + t.sizeB - s.sizeA - s.sizeB)
    .filter((source) => (nodes += nodesOf(source)) <= MOST_NODES);
}

/** Sizes for corners that come near another part of the outline. */
export function cornerGapSources(model: Model, size: SizeField, cells: number, tolerance: number): Source[] {
  const gauge = new GapGauge(model, cells);
  return endsAtCorners(model).flatMap((ends, corner) => {
    const point = model.corners[corner];
    const cap = size.at(...point);
    const headings = ends.map(({ edge, end }) => departure(model.edges[edge], end).heading);
    const asked = gauge.sizeAt(point, cap, headings, undefined, (width) =>
      width > tolerance ? width / cells : Infinity,
    );
    return asked < cap ? [pointSource(point, asked)] : [];
  });
}

/** Sizes that put a number of cells across each narrow part of the domain. */
export function* gapSources(
  model: Model,
  size: SizeField,
  tips: Tips,
  cells: number,
  tolerance: number,
): Work<Source[]> {
  const gauge = new GapGauge(model, cells);
  const sources: Source[] = [];
  let measured = 0;
  for (const [span, edge] of model.edges.entries()) {
    const sense = Math.sign(edge.to - edge.from);
    const measure = (t: number, point: Point): { size: number; cap: number } => {
      const [dx, dy] = tangentAt(edge.curve, t);
      const ahead: Point = [sense * dx, sense * dy];
      const cap = size.at(...point);
      const ask = (width: number, other: number): number => {
        // Next to a tip one cell spans the wedge, as the tip's own triangle does.
        const shared = [tips[span].start, tips[span].end].filter(
          (tip) => tip && [tips[other]?.start?.point, tips[other]?.end?.point].includes(tip.point),
        );
        const share = Math.max(
          1 / cells,
          ...shared.map((tip) => Math.min(1, tip!.radius / distance(point, tip!.point))),
        );
        return width > tolerance ? width * share : Infinity;
      };
      measured++;
      return {
        size: gauge.sizeAt(
          point,
          cap,
          [ahead, [-ahead[0], -ahead[1]]],
          edge.right === NO_FACE ? ahead : undefined,
          ask,
        ),
        cap,
      };
    };

    const stations = stationsBetweenTips(edge, tips[span]);
    const stretches = stations.slice(1).map((to, i) => {
      const chord = chordOf(span, edge.curve, stations[i], to);
      return { chord, start: measure(chord.from, chord.a), end: measure(to, chord.b) };
    });
    for (let stretch = stretches.pop(); stretch; stretch = stretches.pop()) {
      const { chord, start, end } = stretch;
      const [first, second] = halve(chord);
      const middle = measure(first.to, first.b);
      const [extent, least] = [distance(chord.a, chord.b), Math.min(start.size, middle.size, end.size)];
      const isNarrow = [start, middle, end].some((own) => own.size < own.cap);
      const isUneven = Math.abs(start.size + end.size - 2 * middle.size) > 2 * EVENNESS * least || chord.bulge > least;
      const isHopeless = extent > 16 * MOST_NODES_PER_STRETCH * Math.max(start.size, middle.size, end.size);
      if (extent > 2 * middle.cap || (isNarrow && isUneven && extent > least && !isHopeless)) {
        stretches.push({ chord: first, start, end: middle }, { chord: second, start: middle, end });
      } else if (isNarrow) {
        sources.push(
          { a: chord.a, b: first.b, sizeA: start.size, sizeB: middle.size },
          { a: first.b, b: chord.b, sizeA: middle.size, sizeB: end.size },
        );
      }
      if (measured < 2000) continue;
      measured = 0;
      yield { activity: 'sizing' };
    }
  }
  return affordable(sources);
}
