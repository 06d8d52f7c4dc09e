import { inputFault, within, type StudyPath } from '../base/fault.ts';
import { distance, turnBetween, type Point } from '../math/plane.ts';
import { cutCorners, type Corner, type Cut } from './corners.ts';
import type { Figure, Stroke } from './figure.ts';
import { clampedKnots } from './nurbs.ts';
import { closedFigure, lineStroke } from './primitives.ts';
import { joinedCubics, splineThrough } from './spline.ts';

interface ArcSegment {
  readonly type: 'arc';
  readonly to: Point;
  readonly through?: Point;
  readonly center?: Point;
  readonly clockwise?: boolean;
}

interface NurbsSegment {
  readonly type: 'nurbs';
  readonly points: readonly Point[];
  readonly degree?: number;
  readonly knots?: readonly number[];
  readonly weights?: readonly number[];
}

/** A piece of a path, which starts where the one before it ended. Its cut is that of the corner at its end. */
export type Segment = Cut & { readonly name?: string; readonly cornerName?: string } & (
    | { readonly type: 'move' | 'line'; readonly to: Point }
    | ArcSegment
    | NurbsSegment
    | { readonly type: 'spline'; readonly points: readonly Point[] }
    /** A curve already worked out, and the point where it ends. */
    | { readonly type: 'stroke'; readonly stroke: Stroke; readonly to: Point }
  );

/** An arc's ends may differ this much in their distance from its centre, as typed decimals do. */
const RADIUS_MISMATCH = 1e-3;

const minus = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];

/** Arcs are kept by their half sweep, which both ways of giving one yield without a far-off centre. */
function halfSweep(from: Point, { to, through, center, clockwise }: ArcSegment): number {
  if (through && !center) {
    if (distance(from, to) === 0)
      throw inputFault('An arc through a point cannot end where it starts.', { point: to }, 'Give its "center".');
    return turnBetween(minus(through, from), minus(to, through));
  }
  if (!center || through) throw inputFault('An arc needs either "through" or "center".');
  const [first, second] = [distance(center, from), distance(center, to)];
  if (first === 0 || Math.abs(first - second) > RADIUS_MISMATCH * first) {
    throw inputFault(
      `The arc's ends lie ${first} and ${second} from its centre.`,
      { point: center },
      'They must be equally far.',
    );
  }
  const sense = clockwise ? -1 : 1;
  const turn = sense * turnBetween(minus(from, center), minus(to, center));
  return (sense * (turn > 0 ? turn : turn + 2 * Math.PI)) / 2;
}

/** An arc flatter than this, in radians, has its centre too far off to evaluate, and is a line to rounding. */
export const FLATTEST_ARC = 1e-6;

function arcStroke(from: Point, arc: ArcSegment): Stroke {
  const half = halfSweep(from, arc);
  if (Math.abs(half) < FLATTEST_ARC) return lineStroke(from, arc.to);
  if (arc.through && Math.PI - Math.abs(half) < FLATTEST_ARC)
    throw inputFault('No arc passes through these three points in order.', { point: arc.through });
  const [chordX, chordY] = minus(arc.to, from);
  const rise = 0.5 / Math.tan(half);
  const isFull = chordX === 0 && chordY === 0;
  const center: Point = isFull
    ? arc.center!
    : [from[0] + chordX / 2 - rise * chordY, from[1] + chordY / 2 + rise * chordX];
  const u = minus(from, center);
  const v: Point = half > 0 ? [-u[1], u[0]] : [u[1], -u[0]];
  return { curve: { kind: 'ellipse', center, u, v }, from: 0, to: 2 * Math.abs(half) };
}

function nurbsStroke(from: Point, segment: NurbsSegment): Stroke {
  const points = [from, ...segment.points];
  const { degree = Math.min(3, points.length - 1), weights } = segment;
  const withStart = `${points.length} control points, counting its start`;
  if (degree >= points.length) throw inputFault(`A curve of degree ${degree} needs more than ${withStart}.`);
  if (weights && weights.length !== points.length)
    throw inputFault(`There are ${weights.length} weights for ${withStart}.`);
  const { knots = clampedKnots(points.length, degree) } = segment;
  const wanted = points.length + degree + 1;
  if (knots.length !== wanted)
    throw inputFault(`There are ${knots.length} knots, but degree ${degree} with ${withStart}, needs ${wanted}.`);
  if (knots.some((knot, i) => knot < knots[i - 1])) throw inputFault('The knots must not fall.');
  const [start, end] = [knots[degree], knots[points.length]];
  if (start !== knots[0] || end !== knots[wanted - 1] || start === end) {
    throw inputFault(
      `The first and the last knot must each stand ${degree + 1} times, so that the curve ends on its points.`,
    );
  }
  if (knots.some((knot, i) => i > 0 && i < points.length && knot === knots[i + degree])) {
    throw inputFault('A knot is repeated so often that the curve breaks there.');
  }
  return { curve: { kind: 'nurbs', degree, knots, points, weights }, from: start, to: end };
}

function splineStroke(from: Point, through: readonly Point[]): Stroke | undefined {
  const points = [from, ...through].filter((point, i, all) => i === 0 || distance(point, all[i - 1]) > 0);
  return points.length > 1 ? { curve: joinedCubics(splineThrough(points)), from: 0, to: 1 } : undefined;
}

/** Nothing for a segment that goes nowhere. */
export function strokeOf(from: Point, segment: Segment): Stroke | undefined {
  if (segment.type === 'stroke') return segment.stroke;
  if (segment.type === 'arc') return arcStroke(from, segment);
  if (segment.type === 'nurbs') return nurbsStroke(from, segment);
  if (segment.type === 'spline') return splineStroke(from, segment.points);
  return distance(from, segment.to) > 0 ? lineStroke(from, segment.to) : undefined;
}

export function endOf(segment: Segment): Point {
  return 'points' in segment ? segment.points.at(-1)! : segment.to;
}

/** The side that a cut makes, by the number of the side that starts at its corner. */
export const cornerSide = (number: number): string => `corner${number}`;

/**
 * Sides are numbered through all subpaths. Unless it `staysOpen`, one that ends away from its start gets a closing line,
 * and a number. A cut between two sides of one name joins that side. `pathOf` gives the place of a segment's faults.
 */
export function figureOfSegments(
  segments: readonly Segment[],
  staysOpen = false,
  pathOf = (index: number): StudyPath => ['segments', index],
): Figure {
  if (segments[0]?.type !== 'move') throw inputFault('A path must start with a move to its first point.');
  const strokes: Stroke[] = [];
  const numbers: number[] = [];
  const corners: Corner[] = [];
  /** Within a subpath: from the number of strokes before a corner to the segment that cuts it. */
  const cuts = new Map<number, number>();
  let [start, current] = [segments[0].to, segments[0].to];
  let [sides, first] = [0, 0];
  const draw = (stroke: Stroke | undefined, name?: string): void => {
    if (stroke) numbers[strokes.push({ ...stroke, side: name ?? String(sides) }) - 1] = sides;
    sides++;
  };
  const close = (): void => {
    const isApart = distance(current, start) > 0;
    if (isApart && !staysOpen) draw(lineStroke(current, start));
    const last = strokes.length;
    for (const [count, index] of cuts) {
      const { fillet, chamfer, cornerName } = segments[index];
      const path = pathOf(index);
      if (first === last || (isApart && staysOpen && (count === first || count === last))) {
        const place = { path: [...path, fillet ? 'fillet' : 'chamfer'], point: endOf(segments[index]) };
        throw inputFault('The line ends here, so there is no corner to cut.', place);
      }
      if (count === first && cuts.has(last)) continue;
      const next = count === last ? first : count;
      const [before, after] = [strokes[(count === first ? last : count) - 1], strokes[next]];
      const side = cornerName ?? (before.side === after.side ? after.side! : cornerSide(numbers[next]));
      corners.push({ before, after, fillet, chamfer, side, path });
    }
    cuts.clear();
    first = last;
  };
  for (const [index, segment] of segments.entries()) {
    if (segment.type === 'move') {
      close();
      start = segment.to;
    } else {
      draw(
        within({ path: pathOf(index) }, () => strokeOf(current, segment)),
        segment.name,
      );
    }
    if (segment.fillet || segment.chamfer) cuts.set(strokes.length, index);
    current = endOf(segment);
  }
  close();
  if (strokes.length === 0) throw inputFault('The path draws nothing.');
  const cut = cutCorners(strokes, corners);
  return staysOpen ? { strokes: cut, fill: { rule: 'none' } } : closedFigure(cut);
}
