import { inputFault, type Place, type StudyPath } from '../base/fault.ts';
import { length, turnBetween, type Point } from '../math/plane.ts';
import { jetAt, pointAt } from './curve.ts';
import type { Stroke } from './figure.ts';
import { lineStroke } from './primitives.ts';

/** What takes the place of a sharp corner. */
export interface Cut {
  /** The radius of an arc that is tangent to both sides. */
  readonly fillet?: number;
  /** The distance from the corner to each end of a straight line across it. */
  readonly chamfer?: number;
}

/** A cut between the end of one stroke and the start of another. */
export interface Corner extends Cut {
  readonly before: Stroke;
  readonly after: Stroke;
  /** The name of the side that the cut makes. */
  readonly side: string;
  /** Where the cut's key stands, for a fault. */
  readonly path: StudyPath;
}

/** A line or a circle as it passes a corner. */
interface Course {
  readonly tangent: Point;
  /** Positive where it bends to the left. */
  readonly curvature: number;
  /** The length of one unit of its parameter. */
  readonly speed: number;
}

/** Relative. A side that its cuts use up to within this is gone, as the end of a slot is. */
const ROUNDING = 1e-9;
/** In radians. Sides that turn by less are tangent, to the digits that drawings have. */
const LEAST_TURN = 1e-6;

const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
const leftOf = ({ tangent }: Course): Point => [-tangent[1], tangent[0]];

function courseAt({ curve }: Stroke, parameter: number): Course | undefined {
  const [, , dx, dy] = jetAt(curve, parameter);
  const speed = length(dx, dy);
  const tangent: Point = [dx / speed, dy / speed];
  if (curve.kind === 'line') return { tangent, curvature: 0, speed };
  if (curve.kind !== 'ellipse') return undefined;
  const { u, v } = curve;
  const isCircle = Math.abs(dot(u, u) - dot(v, v)) + Math.abs(dot(u, v)) <= ROUNDING * dot(u, u);
  return isCircle ? { tangent, curvature: Math.sign(turnBetween(u, v)) / speed, speed } : undefined;
}

/**
 * The point at `offset` to the left of both courses, measured from their corner. Lines and circles alike give
 * k |c|² − 2 n·c = k d² − 2 d, so c is linear in |c|², and the smaller root for that is the point by the corner.
 */
function filletCentre(courses: readonly Course[], offset: number): Point | undefined {
  if (courses.some(({ curvature }) => curvature * offset >= 1)) return undefined;
  const [m, n] = courses.map(leftOf);
  const det = m[0] * n[1] - m[1] * n[0];
  const solve = ([p, q]: number[]): Point => [(p * n[1] - q * m[1]) / det, (q * m[0] - p * n[0]) / det];
  const base = solve(courses.map(({ curvature }) => offset - (curvature * offset ** 2) / 2));
  const drift = solve(courses.map(({ curvature }) => curvature / 2));
  const middle = 1 - 2 * dot(base, drift);
  const squared = (2 * dot(base, base)) / (middle + Math.sqrt(middle ** 2 - 4 * dot(base, base) * dot(drift, drift)));
  return squared > 0 ? [base[0] + squared * drift[0], base[1] + squared * drift[1]] : undefined;
}

/** How far along a course, forward (1) or back (−1), a point's foot lies. */
function lengthToFoot(course: Course, point: Point, way: number): number {
  const { curvature, tangent } = course;
  if (curvature === 0) return way * dot(tangent, point);
  const angle = Math.atan2(way * Math.abs(curvature) * dot(tangent, point), 1 - curvature * dot(leftOf(course), point));
  return (angle < 0 ? angle + 2 * Math.PI : angle) / Math.abs(curvature);
}

function lengthOfChord({ curvature }: Course, chord: number): number {
  return curvature === 0 ? chord : (2 * Math.asin((curvature * chord) / 2)) / curvature;
}

function placeOf({ before, path, fillet }: Corner): Place {
  return { path: [...path, fillet ? 'fillet' : 'chamfer'], point: pointAt(before.curve, before.to) };
}

function misfit(corner: Corner, why: string): Error {
  const what = corner.fillet ? `fillet of radius ${corner.fillet}` : `chamfer of ${corner.chamfer}`;
  return inputFault(`A ${what} does not fit: ${why}.`, placeOf(corner), 'Make it smaller.');
}

/** The new stroke, and the parameters at which it leaves one side and joins the other. */
function cutOf(corner: Corner): { stroke: Stroke; leaves: number; joins: number } {
  const { before, after, fillet, chamfer, side } = corner;
  if (fillet && chamfer) throw inputFault('A corner takes a fillet or a chamfer, not both.', placeOf(corner));
  const [first, second] = [courseAt(before, before.to), courseAt(after, after.from)];
  if (!first || !second) throw inputFault('Only a corner between lines and arcs can be cut.', placeOf(corner));
  const turn = turnBetween(first.tangent, second.tangent);
  if (Math.abs(Math.sin(turn)) < LEAST_TURN)
    throw inputFault('The sides are tangent here, so there is no corner to cut.', placeOf(corner));
  const centre = fillet ? filletCentre([first, second], Math.sign(turn) * fillet) : undefined;
  const [back, on] = [first, second].map((course, i) =>
    centre ? lengthToFoot(course, centre, 2 * i - 1) : lengthOfChord(course, chamfer || NaN),
  );
  if (!(back > 0 && on > 0)) throw misfit(corner, 'the sides curve away before it reaches both');
  const [leaves, joins] = [before.to - back / first.speed, after.from + on / second.speed];
  const [start, end] = [pointAt(before.curve, leaves), pointAt(after.curve, joins)];
  if (!centre) return { stroke: lineStroke(start, end, side), leaves, joins };
  const apex = pointAt(before.curve, before.to);
  const center: Point = [apex[0] + centre[0], apex[1] + centre[1]];
  const u: Point = [start[0] - center[0], start[1] - center[1]];
  const v: Point = turn > 0 ? [-u[1], u[0]] : [u[1], -u[0]];
  const swept = Math.sign(turn) * turnBetween(u, [end[0] - center[0], end[1] - center[1]]);
  const to = swept > 0 ? swept : swept + 2 * Math.PI;
  return { stroke: { curve: { kind: 'ellipse', center, u, v }, from: 0, to, side }, leaves, joins };
}

/** The strokes with their corners filleted or chamfered. Each cut follows the stroke that leads to it. */
export function cutCorners(strokes: readonly Stroke[], corners: readonly Corner[]): Stroke[] {
  const cuts = corners.map((corner) => ({ corner, ...cutOf(corner) }));
  const atEnd = new Map(cuts.map((cut) => [cut.corner.before, cut]));
  const atStart = new Map(cuts.map((cut) => [cut.corner.after, cut]));
  return strokes.flatMap((stroke) => {
    const [head, tail] = [atStart.get(stroke), atEnd.get(stroke)];
    if (!head && !tail) return [stroke];
    const { curve, side } = stroke;
    const [from, to] = [head?.joins ?? stroke.from, tail?.leaves ?? stroke.to];
    const span = stroke.to - stroke.from;
    if (to - from < -ROUNDING * span) {
      const { speed } = courseAt(stroke, from)!;
      const [needed, given] = [span + from - to, span].map((part) => Number((part * speed).toPrecision(4)));
      const greedy = head && (!tail || from - stroke.from > stroke.to - to) ? head : tail!;
      const who = head && tail ? 'with the cut at the other end it' : 'it';
      throw misfit(greedy.corner, `${who} takes ${needed} of side "${side}", which is ${given} long`);
    }
    const rest =
      curve.kind === 'line' ? lineStroke(pointAt(curve, from), pointAt(curve, to), side) : { ...stroke, from, to };
    return [...(to - from > ROUNDING * span ? [rest] : []), ...(tail ? [tail.stroke] : [])];
  });
}
