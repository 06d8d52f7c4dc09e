import type { Work } from '../base/work.ts';
import { chordOf, halve } from '../geometry/chords.ts';
import { pointAt, tangentAt, type Curve } from '../geometry/curve.ts';
import { NO_FACE, type Model } from '../geometry/model.ts';
import { departure, endsAtCorners } from '../geometry/smoothSide.ts';
import { distance, type Point } from '../math/plane.ts';
import type { GapGauge, Spoke } from './gapGauge.ts';
import type { SizeField } from './sizeField.ts';
import { pointSource, type Source } from './sources.ts';
import { stationsBetweenTips, type Tips } from './tips.ts';

/** A stretch is sampled finely enough once its middle asks for within this share of what its ends suggest. */
const EVENNESS = 0.15;
/** The nodes that narrow gaps may take beyond what the size itself asks for. */
const MOST_NODES = 50_000;

interface Measure {
  readonly size: number;
  readonly cap: number;
  /** The way over the gap, where that sets the size. */
  readonly across?: Point;
}

/** A source on one side of a gap, with the way over the gap at each of its ends. */
interface Bank extends Source {
  readonly ways: readonly [Point | undefined, Point | undefined];
}

const bankOf = (a: Point, b: Point, from: Measure, to: Measure): Bank => ({
  a,
  b,
  sizeA: from.size,
  sizeB: to.size,
  ways: [from.across, to.across],
});

/** A bank, and its copies on the lines between lanes out to the middle, without which the size would grow toward there. */
function withLanes({ a, b, sizeA, sizeB, ways: [fromA, fromB] }: Bank, lanes: number): Source[] {
  const along = ([x, y]: Point, way: Point = [0, 0], share: number): Point => [x + share * way[0], y + share * way[1]];
  return Array.from({ length: fromA && fromB ? 1 + Math.floor(lanes / 2) : 1 }, (_, lane) => ({
    a: along(a, fromA, lane / lanes),
    b: along(b, fromB, lane / lanes),
    sizeA,
    sizeB,
  }));
}

/** All the gaps if their nodes can be afforded. Else thin cells will remain anyway, and only the widest are worth any. */
function affordable(sources: Bank[], size: SizeField): Bank[] {
  const nodesOf = ({ a, b, sizeA, sizeB }: Source): number =>
    distance(a, b) * Math.max(0, 2 / (sizeA + sizeB) - 1 / size.at(...a));
  if (sources.reduce((sum, source) => sum + nodesOf(source), 0) <= MOST_NODES) return sources;
  let nodes = 0;
  return sources
    .sort((s, t) => t.sizeA + t.sizeB - s.sizeA - s.sizeB)
    .filter((source) => (nodes += nodesOf(source)) <= MOST_NODES / 10);
}

/** Leaves out stations that lie within the size of the last one kept. */
function thinned(curve: Curve, stations: readonly number[], size: SizeField): number[] {
  const points = stations.map((t) => pointAt(curve, t));
  let kept = 0;
  return stations.filter((_, i) => {
    const isSpare = i > 0 && i + 1 < stations.length && distance(points[kept], points[i + 1]) < size.at(...points[i]);
    if (!isSpare) kept = i;
    return !isSpare;
  });
}

/** Sizes for corners that come near another part of the outline. */
export function cornerGapSources(model: Model, size: SizeField, gauge: GapGauge): Source[] {
  const { cells, holdsOn } = gauge.rule;
  return endsAtCorners(model).flatMap((ends, corner) => {
    if (ends.length > 0 && !ends.some(({ edge }) => holdsOn(edge))) return [];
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
export function* gapSources(model: Model, size: SizeField, tips: Tips, gauge: GapGauge): Work<Source[]> {
  const { cells, lanes, holdsOn } = gauge.rule;
  const sources: Bank[] = [];
  let measured = 0;
  for (const [span, edge] of model.edges.entries()) {
    if (!holdsOn(span)) continue;
    const sense = Math.sign(edge.to - edge.from);
    const measure = (t: number, point: Point): Measure => {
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
      const asked = gauge.sizeAt(point, cap, spokes, ask);
      return { size: asked, cap, across: asked < cap ? gauge.across : undefined };
    };

    const stations = thinned(edge.curve, stationsBetweenTips(edge, tips[span]), size);
    const measures = stations.map((t) => measure(t, pointAt(edge.curve, t)));
    const stretches = stations.slice(1).map((to, i) => ({
      chord: chordOf(span, edge.curve, stations[i], to),
      start: measures[i],
      end: measures[i + 1],
    }));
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
        sources.push(bankOf(chord.a, first.b, start, middle), bankOf(first.b, chord.b, middle, end));
      }
      if (measured < 2000) continue;
      measured = 0;
      yield { activity: 'sizing' };
    }
  }
  return affordable(sources, size).flatMap((bank) => withLanes(bank, lanes));
}
