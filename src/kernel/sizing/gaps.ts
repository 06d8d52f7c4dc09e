import type Flatbush from 'flatbush';
import type { Work } from '../base/work.ts';
import { boxOf, chordOf, chordsOf, halve, indexBoxes, nearestOnChord, type Chord } from '../geometry/chords.ts';
import { tangentAt } from '../geometry/curve.ts';
import { NO_FACE, type Model } from '../geometry/model.ts';
import { departure, endsAtCorners } from '../geometry/smoothSide.ts';
import { distance, distanceToSegment, length, turnBetween, type Point } from '../math/plane.ts';
import type { SizeField } from './sizeField.ts';
import { pointSource, type Source } from './sources.ts';
import { stationsBetweenTips, type Tips } from './tips.ts';

/** Something lies across a gap if it is 60° or more off the outline's own directions; nearer to those it is a neighbour. */
const LEAST_TURN = 0.995 * (Math.PI / 3);
/** A stretch is sampled finely enough once its middle asks for within this share of what its ends suggest. */
const EVENNESS = 0.15;
/** The nodes that narrow gaps may take beyond what the size itself asks for. */
const MOST_NODES = 50_000;

/** A direction in which the outline leaves a point. */
interface Spoke {
  readonly heading: Point;
  readonly hasDomainOnLeft: boolean;
}

/** Whether a direction points into the domain, and well away from the outline itself. */
function pointsAcross(direction: Point, spokes: readonly Spoke[]): boolean {
  let nearest = { turn: Infinity, hasDomainOnLeft: true };
  for (const { heading, hasDomainOnLeft } of spokes) {
    const signed = turnBetween(heading, direction);
    if (Math.abs(signed) < LEAST_TURN) return false;
    const turn = signed < 0 ? signed + 2 * Math.PI : signed;
    // At a cusp two spokes agree but for rounding, and the domain may lie beyond either.
    if (Math.abs(turn - nearest.turn) < 1e-3) nearest.hasDomainOnLeft ||= hasDomainOnLeft;
    else if (turn < nearest.turn) nearest = { turn, hasDomainOnLeft };
  }
  return nearest.hasDomainOnLeft;
}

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

  /** The least size that `ask` makes of the widths in front of a point, or `cap` if that is less. */
  sizeAt(point: Point, cap: number, spokes: readonly Spoke[], ask: (width: number, edge: number) => number): number {
    const [x, y] = point;
    const reach = cap * this.cells;
    let best = cap;
    for (const found of this.index.search(x - reach, y - reach, x + reach, y + reach)) {
      const chord = this.chords[found];
      if (distanceToSegment(x, y, ...chord.a, ...chord.b) - chord.bulge >= best * this.cells) continue;
      const { parameter, point: facing } = nearestOnChord(chord, point);
      const [dx, dy] = [facing[0] - x, facing[1] - y];
      const width = length(dx, dy);
      if (width <= this.model.tolerance || !pointsAcross([dx, dy], spokes)) continue;
      if (this.model.edges[chord.span]?.right === NO_FACE) {
        const [tx, ty] = tangentAt(chord.curve, parameter);
        if ((tx * dy - ty * dx) * Math.sign(chord.to - chord.from) > 0) continue;
      }
      best = Math.min(best, ask(width, chord.span));
    }
    return best;
  }
}

/** All the gaps if their nodes can be afforded. Else thin cells will remain anyway, and only the widest are worth any. */
function affordable(sources: Source[], size: SizeField): Source[] {
  const nodesOf = ({ a, b, sizeA, sizeB }: Source): number =>
    distance(a, b) * Math.max(0, 2 / (sizeA + sizeB) - 1 / size.at(...a));
  if (sources.reduce((sum, source) => sum + nodesOf(source), 0) <= MOST_NODES) return sources;
  let nodes = 0;
  return sources
    .sort((s, t) => t.sizeA + t.sizeB - s.sizeA - s.sizeB)
    .filter((source) => (nodes += nodesOf(source)) <= MOST_NODES / 10);
}

/** Sizes for corners that come near another part of the outline. */
export function cornerGapSources(model: Model, size: SizeField, cells: number): Source[] {
  const gauge = new GapGauge(model, cells);
  return endsAtCorners(model).flatMap((ends, corner) => {
    const point = model.corners[corner];
    const cap = size.at(...point);
    const spokes = ends.map(({ edge, end }) => ({
      heading: departure(model.edges[edge], end).heading,
      hasDomainOnLeft: end === 'start' || model.edges[edge].right !== NO_FACE,
    }));
    const asked = gauge.sizeAt(point, cap, spokes, (width) => width / cells);
    return asked < cap ? [pointSource(point, asked)] : [];
  });
}

/** Sizes that put a number of cells across each narrow part of the domain. */
export function* gapSources(model: Model, size: SizeField, tips: Tips, cells: number): Work<Source[]> {
  const gauge = new GapGauge(model, cells);
  const sources: Source[] = [];
  let measured = 0;
  for (const [span, edge] of model.edges.entries()) {
    const sense = Math.sign(edge.to - edge.from);
    const measure = (t: number, point: Point): { size: number; cap: number } => {
      const [dx, dy] = tangentAt(edge.curve, t);
      const spokes: Spoke[] = [
        { heading: [sense * dx, sense * dy], hasDomainOnLeft: true },
        { heading: [-sense * dx, -sense * dy], hasDomainOnLeft: edge.right !== NO_FACE },
      ];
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
        return width * share;
      };
      measured++;
      return {
        size: gauge.sizeAt(point, cap, spokes, ask),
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
      const isHopeless = extent > MOST_NODES * Math.max(start.size, middle.size, end.size);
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
  return affordable(sources, size);
}
