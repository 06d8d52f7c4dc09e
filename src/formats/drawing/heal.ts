import { indexBoxes } from '../../kernel/geometry/chords.ts';
import { trimmed } from '../../kernel/geometry/trim.ts';
import { distance, type Point } from '../../kernel/math/plane.ts';
import { gapBetween, type Gap } from './gap.ts';
import { TraceIndex, type Foot } from './traceIndex.ts';
import { roughLength } from './traces.ts';
import { isLoose, Way, type Joint, type Web } from './web.ts';

const MOST_PARTNERS = 8;

/** Each loose end with those nearest to it, the nearest pairs first. */
export function pairsOf(ends: readonly Joint[], reach = Infinity): (readonly [Joint, Joint])[] {
  if (ends.length === 0) return [];
  const index = indexBoxes(ends.map(({ point: [x, y] }) => [x, y, x, y]));
  return ends
    .flatMap((end) =>
      index
        .neighbors(...end.point, MOST_PARTNERS, reach)
        .filter((other) => ends[other] !== end)
        .map((other) => ({ pair: [end, ends[other]] as const, width: distance(end.point, ends[other].point) })),
    )
    .sort((a, b) => a.width - b.width)
    .map(({ pair }) => pair);
}

const isLine = (way: Way): boolean => way.trace.curve.kind === 'line';

/** Where two lines would cross, so that both keep their directions; else the end of a curve, which keeps its form. */
function meetingOf(first: Way, second: Way, reach: number): Point {
  const [a, b] = [first.from.point, second.from.point];
  if (!isLine(first) || !isLine(second)) return isLine(first) ? b : a;
  const [u, v] = [first, second].map(({ from, to }) => [to.point[0] - from.point[0], to.point[1] - from.point[1]]);
  const share = ((b[0] - a[0]) * v[1] - (b[1] - a[1]) * v[0]) / (u[0] * v[1] - u[1] * v[0]);
  const crossing: Point = [v[0] === 0 ? b[0] : a[0] + share * u[0], v[1] === 0 ? b[1] : a[1] + share * u[1]];
  const isNear = ({ from, to }: Way): boolean =>
    distance(from.point, crossing) <= Math.min(2 * reach, distance(from.point, to.point) / 2);
  return isNear(first) && isNear(second) ? crossing : a;
}

/** A copy of a curve may lie this many times further off it than the ends round it miss each other. */
const COPY_OFFSET = 20;

/** Whether two ways are one curve drawn twice. The sides of a thin wall are not, since a short curve lies between them. */
function areCopies(first: Way, second: Way, reach: number): boolean {
  const offset = Math.max(...[0, 1].map((share) => distance(first.along(share), second.along(share))));
  if (offset > reach || first.forward === second.forward || roughLength(first.trace) < 4 * offset) return false;
  const areLinked = (a: Joint, b: Joint): boolean => a.ways.some((way) => way.to === b);
  if (areLinked(first.from, second.from) || areLinked(first.to, second.to)) return false;
  return [0.3, 0.5].every((share) => distance(first.along(share), second.along(share)) <= 2 * offset);
}

/**
 * Joins loose ends in pairs, the nearest first. Ends that meet another in the file never move, so thin walls stay.
 * Returns the gaps that it closed, and how many copies of curves it dropped on the way.
 */
export function joinEnds(web: Web, reach: number): { healed: Gap[]; copies: number } {
  const healed: Gap[] = [];
  const before = web.ways.size;
  const ends = web.looseEnds();
  const wayOf = new Map(ends.map((end) => [end, end.ways[0]]));
  const missed = new Map<Way, number>();
  for (const pair of pairsOf(ends, reach)) {
    const [first, second] = pair.map((end) => wayOf.get(end)!);
    if (!web.ways.has(first.forward) || !web.ways.has(second.forward) || first.from === second.from) continue;
    const gap = gapBetween(first.along(0), second.along(0));
    const areLoose = isLoose(first.from) && isLoose(second.from);
    const miss = Math.max(missed.get(first) ?? gap.width, missed.get(second) ?? gap.width);
    if (gap.width <= COPY_OFFSET * miss && areCopies(first, second, reach)) {
      web.merge(second.from, first.from);
      if (first.to !== second.to) web.merge(second.to, first.to);
      web.remove(second);
    } else if (areLoose && (first.to !== second.from || roughLength(first.trace) >= 3 * gap.width)) {
      first.from.point = meetingOf(first, second, gap.width);
      web.merge(second.from, first.from);
      missed.set(first, gap.width).set(second, gap.width);
      healed.push(gap);
    }
  }
  return { healed, copies: before - web.ways.size };
}

/** The traces that lead up to a loose end, as far back as they are near it only for that reason. */
function approachOf(end: Joint, reach: number): Set<Way> {
  const approach = new Set<Way>();
  const ways = [...end.ways];
  for (const way of ways) {
    if (approach.has(way.forward)) continue;
    approach.add(way.forward);
    if (way.to.ways.length === 2 && distance(way.to.point, end.point) <= reach) ways.push(...way.to.ways);
  }
  return approach;
}

function split(web: Web, way: Way, cuts: readonly { joint: Joint; foot: Foot }[]): void {
  const { trace } = way;
  web.remove(way);
  let [last, from] = [way.from, trace.from];
  const reach = (joint: Joint, to: number): void => {
    web.add(new Way({ ...trace, ...trimmed(trace.curve, from, to) }, last, joint));
    [last, from] = [joint, to];
  };
  for (const { joint, foot } of cuts.toSorted((a, b) => a.foot.parameter - b.foot.parameter)) {
    joint.point = foot.point;
    if (distance(last.point, foot.point) <= web.tolerance || foot.parameter <= from) web.merge(joint, last);
    else reach(joint, foot.parameter);
  }
  reach(way.to, trace.to);
}

/** Joins each loose end to a trace that it all but lies on, which is cut there. */
export function landEnds(web: Web, reach: number): Gap[] {
  const ways = [...web.ways];
  const index = new TraceIndex(ways.map((way) => way.trace));
  const cuts = new Map<Way, { joint: Joint; foot: Foot }[]>();
  const healed: Gap[] = [];
  for (const end of web.looseEnds()) {
    if (!isLoose(end)) continue;
    const approach = approachOf(end, reach);
    const foot = index.nearest(end.point, reach, (trace) => !approach.has(ways[trace]));
    if (!foot) continue;
    const way = ways[foot.trace];
    const joint = [way.from, way.to].find(
      ({ point }) => distance(point, foot.point) <= 2 * foot.distance + web.tolerance,
    );
    if (joint === end.ways[0].to) continue;
    if (foot.distance > web.tolerance) healed.push(gapBetween(end.point, joint?.point ?? foot.point));
    if (joint) web.merge(end, joint);
    else if (!cuts.get(way)?.push({ joint: end, foot })) cuts.set(way, [{ joint: end, foot }]);
  }
  for (const [way, own] of cuts) split(web, way, own);
  return healed;
}
