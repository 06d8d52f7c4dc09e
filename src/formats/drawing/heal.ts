import { indexBoxes } from '../../kernel/geometry/chords.ts';
import { trimmed } from '../../kernel/geometry/trim.ts';
import { distance, type Point } from '../../kernel/math/plane.ts';
import { gapBetween, type Gap } from './gap.ts';
import { TraceIndex, type Foot } from './traceIndex.ts';
import { roughLength } from './traces.ts';
import { isLoose, Way, type Joint, type Web } from './web.ts';

const MOST_PARTNERS = 6;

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

/** Joins loose ends in pairs, the nearest first. Ends that already meet another never move, so thin walls stay. */
export function joinEnds(web: Web, reach: number): Gap[] {
  const healed: Gap[] = [];
  for (const [first, second] of pairsOf(web.looseEnds(), reach)) {
    if (!isLoose(first) || !isLoose(second)) continue;
    const [gap, [way]] = [gapBetween(first.point, second.point), first.ways];
    if (way.to === second && roughLength(way.trace) < 3 * gap.width) continue;
    first.point = meetingOf(way, second.ways[0], gap.width);
    web.merge(second, first);
    healed.push(gap);
  }
  return healed;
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
