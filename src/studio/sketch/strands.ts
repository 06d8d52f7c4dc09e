import { knotsBetween, nearestOnPiece, pointAt, type Curve, type EllipseCurve } from '../../kernel/geometry/curve.ts';
import { boxAround, distance, distanceToSegment, length, type Box, type Point } from '../../kernel/math/plane.ts';

/** A stretch of a curve with chords that follow it closely, whatever the zoom. Drawing and picking refine from these. */
export interface Strand {
  readonly curve: Curve;
  readonly parameters: readonly number[];
  readonly points: readonly Point[];
  readonly box: Box;
}

/** The most that a curve strays from a strand's chord, as a share of the chord. */
export const SAG = 0.01;
const MOST_HALVINGS = 8;

/**
 * A stretch of a circle or an ellipse. Its bounds and its picture follow from its axes, so its chords are made only when
 * they are asked for: of a sieve's thousands of holes, the pointer meets few.
 */
export class Arc implements Strand {
  readonly curve: EllipseCurve;
  readonly from: number;
  readonly to: number;
  readonly box: Box;
  private chords?: Strand;

  constructor(curve: EllipseCurve, from: number, to: number) {
    this.curve = curve;
    this.from = from;
    this.to = to;
    const { center, u, v } = curve;
    const [start, span] = [Math.min(from, to), Math.abs(to - from)];
    const passes = (t: number): boolean => t - start - 2 * Math.PI * Math.floor((t - start) / (2 * Math.PI)) <= span;
    const [a, b] = [pointAt(curve, from), pointAt(curve, to)];
    const bound = (axis: number, sign: number): number =>
      passes(Math.atan2(sign * v[axis], sign * u[axis]))
        ? center[axis] + sign * length(u[axis], v[axis])
        : sign * Math.max(sign * a[axis], sign * b[axis]);
    this.box = [bound(0, -1), bound(1, -1), bound(0, 1), bound(1, 1)];
  }

  get parameters(): readonly number[] {
    return (this.chords ??= halved(this.curve, this.from, this.to)).parameters;
  }

  get points(): readonly Point[] {
    return (this.chords ??= halved(this.curve, this.from, this.to)).points;
  }
}

export function strandOf(curve: Curve, from: number, to: number): Strand {
  if (curve.kind === 'ellipse') return new Arc(curve, from, to);
  if (curve.kind === 'line') {
    const [a, b] = [pointAt(curve, from), pointAt(curve, to)];
    const box: Box = [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1])];
    return { curve, parameters: [from, to], points: [a, b], box };
  }
  return halved(curve, from, to);
}

function halved(curve: Curve, from: number, to: number): Strand {
  const parameters = [from];
  const points = [pointAt(curve, from)];
  const reach = (end: number, halvings: number): void => {
    const [start, a, b] = [parameters.at(-1)!, points.at(-1)!, pointAt(curve, end)];
    // Two probes, since an S-bend crosses its chord in the middle.
    const strays = (share: number): boolean =>
      distanceToSegment(...pointAt(curve, start + share * (end - start)), ...a, ...b) > 0.8 * SAG * distance(a, b);
    if (halvings < MOST_HALVINGS && (strays(1 / 3) || strays(2 / 3))) {
      reach((start + end) / 2, halvings + 1);
      reach(end, halvings + 1);
    } else {
      parameters.push(end);
      points.push(b);
    }
  };
  const knots = knotsBetween(curve, Math.min(from, to), Math.max(from, to));
  for (const end of [...(from < to ? knots : knots.toReversed()), to]) reach(end, 0);
  return { curve, parameters, points, box: boxAround(points.flat()) };
}

export function joinedBox(boxes: readonly Box[]): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    left = Math.min(left, box[0]);
    bottom = Math.min(bottom, box[1]);
    right = Math.max(right, box[2]);
    top = Math.max(top, box[3]);
  }
  return [left, bottom, right, top];
}

export function boxHolds(box: Box, point: Point, margin = 0): boolean {
  const x = point[0];
  const y = point[1];
  return x >= box[0] - margin && x <= box[2] + margin && y >= box[1] - margin && y <= box[3] + margin;
}

/** The nearest point of the exact curve, if that is within `reach`. */
export function footOnStrand(
  strand: Strand,
  point: Point,
  reach: number,
): { parameter: number; away: number } | undefined {
  const { box } = strand;
  if (!boxHolds(box, point, reach + SAG * (box[2] - box[0] + box[3] - box[1]))) return undefined;
  const { curve, parameters, points } = strand;
  let foot: { parameter: number; away: number } | undefined;
  for (let i = 1; i < points.length; i++) {
    const [a, b, from, to] = [points[i - 1], points[i], parameters[i - 1], parameters[i]];
    if (distanceToSegment(...point, ...a, ...b) > reach + 2 * SAG * distance(a, b)) continue;
    const parameter = nearestOnPiece(curve, from, to, a, b, point);
    const away = distance(point, pointAt(curve, parameter));
    if (away <= (foot?.away ?? reach)) foot = { parameter, away };
  }
  return foot;
}

/** Infinity where it is more than `reach`. */
export function distanceToStrand(strand: Strand, point: Point, reach: number): number {
  return footOnStrand(strand, point, reach)?.away ?? Infinity;
}

/** How many chords lie to the left of the point, and how many to its right. */
export function crossingsBeside(strands: readonly Strand[], [x, y]: Point): [left: number, right: number] {
  const counts: [number, number] = [0, 0];
  for (const strand of strands) {
    if (y < strand.box[1] || y > strand.box[3]) continue;
    const { points } = strand;
    for (let i = 1; i < points.length; i++) {
      const [a, b] = [points[i - 1], points[i]];
      if (a[1] > y !== b[1] > y) counts[Number(a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]) > x)]++;
    }
  }
  return counts;
}
