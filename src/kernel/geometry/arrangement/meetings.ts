import { distance, distanceToSegment, nearestFraction, turnBetween, type Point } from '../../math/plane.ts';
import { crossingShares } from '../../math/predicates.ts';
import { halve, nearestOnChord, type Chord } from '../chords.ts';
import { jetAt, nearestParameter, pointAt } from '../curve.ts';

/** Parameters on two curves at which they are within the tolerance of each other. */
export interface Meeting {
  readonly first: number;
  readonly second: number;
  /** For curves that graze rather than cross: the stretch of the first over which they were found to. */
  readonly grazing?: readonly [number, number];
}

const directionOf = ({ a, b }: Chord): Point => [b[0] - a[0], b[1] - a[1]];
const between = ({ from, to }: Chord, share: number): number => from + share * (to - from);

const sharesOf = ({ a, b }: Chord, second: Chord): [number, number] | undefined =>
  crossingShares(a, b, second.a, second.b);

function chordDistance(first: Chord, second: Chord): number {
  if (sharesOf(first, second)) return 0;
  const reach = (point: Point, { a, b }: Chord): number => distanceToSegment(...point, ...a, ...b);
  return Math.min(reach(first.a, second), reach(first.b, second), reach(second.a, first), reach(second.b, first));
}

/** Whether two chords share an end, and leave it in directions that their curves cannot bring together again. */
function onlyShareAnEnd(first: Chord, second: Chord): boolean {
  const areAbreast = first.a === second.a || first.b === second.b;
  const areInLine = first.a === second.b || first.b === second.a;
  if (!areAbreast && !areInLine) return false;
  const angle = Math.abs(turnBetween(directionOf(first), directionOf(second)));
  const least = 1.5 * (first.tilt + second.tilt);
  return (areAbreast && angle > least) || (areInLine && Math.PI - angle > least);
}

/** Newton's method for the crossing of two curves. Undefined unless it settles within both pieces. */
function polishCrossing(first: Chord, second: Chord, tolerance: number): Meeting | undefined {
  const shares = sharesOf(first, second) ?? [0.5, 0.5];
  let [s, t] = [between(first, shares[0]), between(second, shares[1])];
  let gap = Infinity;
  for (let round = 0; round < 12; round++) {
    const [ax, ay, adx, ady] = jetAt(first.curve, s);
    const [bx, by, bdx, bdy] = jetAt(second.curve, t);
    const lastGap = gap;
    gap = distance([ax, ay], [bx, by]);
    if (gap <= tolerance && !(gap < lastGap / 2)) return { first: s, second: t };
    const cross = adx * bdy - ady * bdx;
    s = Math.min(first.to, Math.max(first.from, s + ((bx - ax) * bdy - (by - ay) * bdx) / cross));
    t = Math.min(second.to, Math.max(second.from, t + ((bx - ax) * ady - (by - ay) * adx) / cross));
  }
  return undefined;
}

/** Of a few points along the first piece, the one nearest the second, if that is within the tolerance. */
function grazingMeeting(first: Chord, second: Chord, tolerance: number): Meeting | undefined {
  const feet = [second.a, second.b].map((end) => nearestFraction(...end, ...first.a, ...first.b));
  let best: Meeting | undefined;
  let least = tolerance;
  for (const share of [0, 0.5, 1, ...feet, sharesOf(first, second)?.[0] ?? 0]) {
    const point = pointAt(first.curve, between(first, share));
    const guess = between(second, nearestFraction(...point, ...second.a, ...second.b));
    const t = nearestParameter(second.curve, ...point, guess, second.from, second.to);
    const gap = distance(point, pointAt(second.curve, t));
    if (gap > least) continue;
    least = gap;
    best = {
      first: between(first, share),
      second: t,
      grazing: [between(first, Math.min(...feet)), between(first, Math.max(...feet))],
    };
  }
  return best;
}

/** Curves that meet at less than this angle, in radians, stay within the tolerance for so long that they count as grazing. */
const SHALLOWEST_CROSSING = 2e-4;

/** A piece within the tolerance counts as straight, whatever its curve does: its end may be a corner that lies off it. */
function bulgeOf({ a, b, bulge }: Chord, tolerance: number): number {
  return distance(a, b) <= 4 * tolerance ? 0 : bulge;
}

/** In radians: pieces that turn and part by less than this have a gap between them that a few samples tell. */
const ALONGSIDE = 0.05;
const GAP_SAMPLES = 5;

/**
 * Judges two pieces that run alongside each other by their gap. Halving would have to go on until they bulged by less
 * than that gap, which for outlines that all but coincide takes a hundred thousand pieces. Returns whether it could tell.
 */
function settleAlongside(first: Chord, second: Chord, tolerance: number, found: Meeting[]): boolean {
  const feet = [nearestOnChord(first, second.a).parameter, nearestOnChord(first, second.b).parameter];
  const [from, to] = [Math.min(...feet), Math.max(...feet)];
  const meetings: Meeting[] = [];
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < GAP_SAMPLES; i++) {
    const s = from + ((to - from) * i) / (GAP_SAMPLES - 1);
    const [x, y, dx, dy] = jetAt(first.curve, s);
    const { parameter, point } = nearestOnChord(second, [x, y]);
    const gap = distance([x, y], point) * (dx * (point[1] - y) < dy * (point[0] - x) ? -1 : 1);
    [least, most] = [Math.min(least, gap), Math.max(most, gap)];
    meetings.push({ first: s, second: parameter, grazing: [from, to] });
  }
  // Between the samples the gap strays by far less than it differs among them.
  const [low, high] = [least - (most - least), most + (most - least)];
  if (low > tolerance || high < -tolerance) return true;
  if (low < -tolerance || high > tolerance) return false;
  found.push(...meetings);
  return true;
}

/** Finds where two pieces of curve meet, by halving them until they are apart, cross cleanly, or are straight. */
export function findMeetings(first: Chord, second: Chord, tolerance: number, found: Meeting[]): void {
  if (onlyShareAnEnd(first, second)) return;
  if (first.curve.kind === 'line' && second.curve.kind === 'line') {
    // Lines that touch or overlap do so at an end, which is a corner and is dealt with as such.
    const shares = sharesOf(first, second);
    if (shares) found.push({ first: between(first, shares[0]), second: between(second, shares[1]) });
    return;
  }
  if (chordDistance(first, second) > first.bulge + second.bulge + tolerance) return;
  const angle = Math.abs(turnBetween(directionOf(first), directionOf(second)));
  const [parting, tilts] = [Math.min(angle, Math.PI - angle), first.tilt + second.tilt];
  const crossesOnceAtMost = parting > 2 * tilts + SHALLOWEST_CROSSING;
  const isStraight = Math.max(bulgeOf(first, tolerance), bulgeOf(second, tolerance)) <= tolerance / 4;
  const isAlongside = !crossesOnceAtMost && !isStraight && parting + tilts < ALONGSIDE;
  if (isAlongside && settleAlongside(first, second, tolerance, found)) return;
  const meeting = crossesOnceAtMost
    ? polishCrossing(first, second, tolerance)
    : isStraight
      ? grazingMeeting(first, second, tolerance)
      : undefined;
  if (meeting) found.push(meeting);
  else if (isStraight) return;
  else if (bulgeOf(first, tolerance) >= bulgeOf(second, tolerance))
    for (const half of halve(first)) findMeetings(half, second, tolerance, found);
  else for (const half of halve(second)) findMeetings(first, half, tolerance, found);
}
