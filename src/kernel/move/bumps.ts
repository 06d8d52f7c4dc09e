import { pointAt } from '../geometry/curve.ts';
import type { ModelEdge } from '../geometry/model.ts';
import { departure } from '../geometry/smoothSide.ts';
import { distance, turnBetween, type Point } from '../math/plane.ts';
import type { Bump } from './motion.ts';

/** Lengths within this share of each other count as equal, so that rounding does not pick a circle's chord. */
const TIE = 1e-6;
/** An outline that turns by more than this at a corner has a tail there, in radians. */
const KINK = Math.PI / 4;

function farthestPair(points: readonly Point[]): [Point, Point] {
  let best = { first: points[0], second: points[0], span: 0 };
  points.forEach((first, i) => {
    for (let j = 0; j < i; j++) {
      const span = distance(first, points[j]);
      if (span > (1 + TIE) * best.span) best = { first, second: points[j], span };
    }
  });
  return [best.first, best.second];
}

/**
 * The chord of some of a model's edges, from nose to tail: between their ends, or across them where they close. The nose
 * is the end where the outline is smooth. Where that does not tell them apart it is the left one, or else the lower.
 */
export function chordAcross(edges: readonly ModelEdge[], chosen: readonly number[]): [Point, Point] {
  const ends = edges.flatMap((edge, index) =>
    (['start', 'end'] as const).map((end) => ({ index, edge, end, corner: edge[end] })),
  );
  type End = (typeof ends)[number];
  const pointOf = ({ edge, end }: End): Point => pointAt(edge.curve, end === 'start' ? edge.from : edge.to);
  const isChosen = new Set(chosen);
  const own = ends.filter(({ index }) => isChosen.has(index));
  const uses = new Map<number, number>();
  for (const { corner } of own) uses.set(corner, (uses.get(corner) ?? 0) + 1);
  const loose = own.filter(({ corner }) => uses.get(corner) === 1);
  const [first, second] = farthestPair(
    loose.length >= 2
      ? loose.map(pointOf)
      : chosen.flatMap((index) => edges[index].chords.map((t) => pointAt(edges[index].curve, t))),
  );

  const near = TIE * distance(first, second);
  const isKinked = (point: Point): boolean => {
    const headings = ends
      .filter((end) => distance(pointOf(end), point) <= near)
      .map(({ edge, end }) => departure(edge, end).heading);
    return headings.length >= 2 && Math.PI - Math.abs(turnBetween(headings[0], headings[1])) > KINK;
  };
  const axis = Math.abs(first[0] - second[0]) > near ? 0 : 1;
  const leads = isKinked(first) === isKinked(second) ? first[axis] < second[axis] : isKinked(second);
  return leads ? [first, second] : [second, first];
}

/** The shift that bumps give a point: to the left of the chord, by how far along the chord the point lies. */
export function bumpShift([nose, tail]: readonly [Point, Point], bumps: readonly Bump[], [x, y]: Point): Point {
  const [dx, dy] = [tail[0] - nose[0], tail[1] - nose[1]];
  const station = ((x - nose[0]) * dx + (y - nose[1]) * dy) / (dx * dx + dy * dy);
  if (!(station > 0 && station < 1)) return [0, 0];
  let lift = 0;
  for (const { at, height, power } of bumps)
    lift += height * Math.sin(Math.PI * station ** (Math.log(0.5) / Math.log(at))) ** power;
  const share = lift / distance(nose, tail);
  return [-dy * share, dx * share];
}
