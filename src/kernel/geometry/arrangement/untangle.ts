import { distance, type Point } from '../../math/plane.ts';
import { boxOf, chordsOf, indexBoxes, indexPoints, nearestOnChord, searchAround, type Chord } from '../chords.ts';
import { jetAt, nearestParameter, pointAt, type Curve } from '../curve.ts';
import { findMeetings, type Meeting } from './meetings.ts';
import type { Cut, Network, Strand } from './network.ts';

/** A cut moves an outline by up to the tolerance, which can make a new meeting; a few rounds settle it. */
const MOST_ROUNDS = 16;
/** Curves that graze over more than this many tolerances run together, and are merged there. */
const LONGEST_TOUCH = 1e6;

function chordsOfNetwork(network: Network): Chord[] {
  const { corners, strands } = network;
  return chordsOf(
    corners,
    strands,
    strands.map((strand) => network.stationsOf(strand)),
  );
}

/** Cuts for the corners that lie on a strand. */
function cutsAtCorners(network: Network, chords: readonly Chord[]): Cut[] {
  const { corners, tolerance } = network;
  const index = indexPoints(corners);
  return chords.flatMap((chord) =>
    searchAround(index, chord, tolerance, (i) => corners[i] !== chord.a && corners[i] !== chord.b).flatMap(
      (corner): Cut[] => {
        const { parameter, point } = nearestOnChord(chord, corners[corner]);
        const { from, to } = network.strands[chord.span];
        const isWithin = parameter > from && parameter < to && distance(corners[corner], point) <= tolerance;
        return isWithin ? [{ strand: chord.span, parameter, corner }] : [];
      },
    ),
  );
}

/** A crossing takes its x from an upright line and its y from a level one, so that such lines stay exactly so. */
function meetingPoint(first: Curve, second: Curve, meeting: Meeting): Point {
  const [a, b] = [pointAt(first, meeting.first), pointAt(second, meeting.second)];
  const holds = (curve: Curve, axis: number): boolean => curve.kind === 'line' && curve.from[axis] === curve.to[axis];
  const [main, other, otherCurve] = first.kind === 'line' ? [a, b, second] : [b, a, first];
  return [holds(otherCurve, 0) ? other[0] : main[0], holds(otherCurve, 1) ? other[1] : main[1]];
}

/** Whether the strands stay within the tolerance of each other on the way from one meeting to another. */
function staysTogether(a: Meeting, b: Meeting, first: Strand, second: Strand, tolerance: number): boolean {
  const { gap, second: t } = gapAt(first, second, (a.first + b.first) / 2, (a.second + b.second) / 2);
  return gap <= 2 * tolerance && (t - a.second) * (t - b.second) <= (1e-6 * (second.to - second.from)) ** 2;
}

/** Grazing meetings in order along the first strand, parted where the curves draw apart between two of them. */
function touchesOf(grazings: Meeting[], first: Strand, second: Strand, tolerance: number): Meeting[][] {
  const touches: Meeting[][] = [];
  for (const meeting of grazings.sort((a, b) => a.first - b.first)) {
    const last = touches.at(-1);
    if (last && staysTogether(last.at(-1)!, meeting, first, second, tolerance)) last.push(meeting);
    else touches.push([meeting]);
  }
  return touches;
}

function gapAt(first: Strand, second: Strand, s: number, guess: number): Meeting & { gap: number; slant: number } {
  const [x, y, dx, dy] = jetAt(first.curve, s);
  const t = nearestParameter(second.curve, x, y, guess, second.from, second.to);
  const [otherX, otherY, otherDx, otherDy] = jetAt(second.curve, t);
  return { first: s, second: t, gap: distance([x, y], [otherX, otherY]), slant: dx * otherDy - dy * otherDx };
}

/** The point of a touch where the tangents are parallel, or its middle where the curves cross instead. */
function middleOfTouch(touch: readonly Meeting[], first: Strand, second: Strand, tolerance: number): Meeting {
  const middle = touch[touch.length >> 1];
  let low = gapAt(first, second, touch[0].grazing![0], touch[0].second);
  let high = gapAt(first, second, touch.at(-1)!.grazing![1], touch.at(-1)!.second);
  if (low.slant * high.slant > 0) return middle;
  for (let round = 0; round < 40; round++) {
    const trial = gapAt(first, second, (low.first + high.first) / 2, low.second);
    if (trial.slant * low.slant > 0) low = trial;
    else high = trial;
  }
  return high.gap <= tolerance ? high : middle;
}

/** The meetings at the corners that two strands share. */
function sharedCorners(first: Strand, second: Strand): Meeting[] {
  const endsOf = ({ start, end, from, to }: Strand): { corner: number; t: number }[] => [
    { corner: start, t: from },
    { corner: end, t: to },
  ];
  return endsOf(first).flatMap((own) =>
    endsOf(second).flatMap((other) => (own.corner === other.corner ? [{ first: own.t, second: other.t }] : [])),
  );
}

/** One meeting for each crossing and each touch, and two for a stretch along which the strands run together. */
function distinctMeetings(meetings: Meeting[], first: Strand, second: Strand, tolerance: number): Meeting[] {
  const shared = sharedCorners(first, second);
  const touches = touchesOf(
    meetings.filter((meeting) => meeting.grazing),
    first,
    second,
    tolerance,
  );
  return [
    ...meetings.filter((meeting) => !meeting.grazing),
    ...touches.flatMap((touch) => {
      const ends = [touch[0], touch.at(-1)!];
      if (
        distance(pointAt(first.curve, ends[0].first), pointAt(first.curve, ends[1].first)) >
        LONGEST_TOUCH * tolerance
      )
        return ends;
      const isCuspOfCorner = shared.some((corner) => staysTogether(corner, touch[0], first, second, tolerance));
      return isCuspOfCorner ? [] : [middleOfTouch(touch, first, second, tolerance)];
    }),
  ];
}

/** Cuts, at new corners, where strands cross or touch. */
function cutsAtMeetings(network: Network, chords: readonly Chord[]): Cut[] {
  const { strands, tolerance } = network;
  const index = indexBoxes(chords.map((chord) => boxOf(chord)));
  const byPair = new Map<number, Meeting[]>();
  const found: Meeting[] = [];
  chords.forEach((chord, i) => {
    const neighbour = chords[i + 1]?.span === chord.span ? i + 1 : i;
    for (const j of searchAround(index, chord, tolerance, (other) => other > neighbour)) {
      findMeetings(chord, chords[j], tolerance, found);
      if (found.length === 0) continue;
      const pair = chord.span * strands.length + chords[j].span;
      byPair.set(pair, (byPair.get(pair) ?? []).concat(found.splice(0)));
    }
  });
  return [...byPair].flatMap(([pair, meetings]) => {
    const [first, second] = [Math.floor(pair / strands.length), pair % strands.length];
    return distinctMeetings(meetings, strands[first], strands[second], tolerance).flatMap((meeting) => {
      const corner = network.cornerAt(meetingPoint(strands[first].curve, strands[second].curve, meeting));
      return [
        { strand: first, parameter: meeting.first, corner },
        { strand: second, parameter: meeting.second, corner },
      ];
    });
  });
}

/** Cuts and merges the strands until they meet only at corners. */
export function untangle(network: Network): void {
  for (let round = 0; round < MOST_ROUNDS && network.strands.length > 0; round++) {
    const chords = chordsOfNetwork(network);
    // Overlaps go first: they start at corners, and would cost the search for meetings dearly.
    if (network.cut(cutsAtCorners(network, chords))) continue;
    if (!network.cut(cutsAtMeetings(network, chords))) return;
  }
}
