import { length, type Point } from '../math/plane.ts';
import { jetAt, knotsBetween, pointAt, type Curve, type EllipseCurve, type LineCurve } from './curve.ts';
import type { Stroke } from './figure.ts';
import type { NurbsCurve } from './nurbs.ts';

/** The curves that drawings and paths can hold. */
export type PlainCurve = LineCurve | EllipseCurve | NurbsCurve;

/** The whole of a line or of a clamped NURBS, or an ellipse from the parameter 0. */
export interface PlainStroke extends Stroke {
  readonly curve: PlainCurve;
}

export function isPlain(curve: Curve): curve is PlainCurve {
  return curve.kind === 'line' || curve.kind === 'ellipse' || curve.kind === 'nurbs';
}

export const startOf = ({ curve, from }: Stroke): Point => pointAt(curve, from);
export const endOf = ({ curve, to }: Stroke): Point => pointAt(curve, to);

/** The polar form of the piece on a knot interval, as x, y and a weight: de Boor's algorithm with a parameter for each level. */
function blossom(
  { degree, knots, points, weights }: NurbsCurve,
  span: number,
  parameters: readonly number[],
): number[] {
  const first = span - degree;
  const lifted = points.slice(first, span + 1).map(([x, y], i) => {
    const weight = weights?.[first + i] ?? 1;
    return [x * weight, y * weight, weight];
  });
  for (let level = 1; level <= degree; level++) {
    for (let j = degree; j >= level; j--) {
      const share = (parameters[level - 1] - knots[first + j]) / (knots[span + j + 1 - level] - knots[first + j]);
      lifted[j] = lifted[j].map((value, axis) => (1 - share) * lifted[j - 1][axis] + share * value);
    }
  }
  return lifted[degree];
}

/** The first index whose knot passes a test that all later knots pass too. */
function firstKnot(knots: readonly number[], passes: (knot: number) => boolean): number {
  let [low, high] = [0, knots.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(knots[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The same curve from `from` up to `to`, with the same parameters, and clamped so that it ends on its control points. */
export function nurbsBetween(curve: NurbsCurve, from: number, to: number): NurbsCurve {
  const { degree } = curve;
  const [inner, outer] = [firstKnot(curve.knots, (knot) => knot > from), firstKnot(curve.knots, (knot) => knot >= to)];
  const clamp = (knot: number): number[] => Array<number>(degree + 1).fill(knot);
  const knots = [...clamp(from), ...curve.knots.slice(inner, outer), ...clamp(to)];
  const shift = inner - degree - 1;
  const points: Point[] = [];
  const weights: number[] = [];
  for (let i = 0; i < knots.length - degree - 1; i++) {
    const parameters = knots.slice(i + 1, i + degree + 1);
    const isKept = parameters.every((knot, k) => knot === curve.knots[shift + i + 1 + k]);
    let span = shift + Math.max(i, degree);
    while (curve.knots[span] === curve.knots[span + 1]) span++;
    const [x, y, weight] = isKept ? [0, 0, curve.weights?.[shift + i] ?? 1] : blossom(curve, span, parameters);
    points.push(isKept ? curve.points[shift + i] : [x / weight, y / weight]);
    weights.push(weight);
  }
  return { kind: 'nurbs', degree, knots, points, ...(curve.weights && { weights }) };
}

/** A stretch of a curve as a curve of its own. It runs backwards where `from` is the larger. */
export function trimmed(curve: PlainCurve, from: number, to: number): PlainStroke {
  if (curve.kind === 'line')
    return { curve: { kind: 'line', from: pointAt(curve, from), to: pointAt(curve, to) }, from: 0, to: 1 };
  if (curve.kind === 'ellipse') {
    const [x, y, dx, dy] = jetAt({ ...curve, center: [0, 0] }, from);
    const v: Point = to > from ? [dx, dy] : [-dx, -dy];
    return { curve: { ...curve, u: [x, y], v }, from: 0, to: Math.abs(to - from) };
  }
  if (from < to) return { curve: nurbsBetween(curve, from, to), from, to };
  const { degree, knots, points, weights } = nurbsBetween(curve, to, from);
  const mirrored = knots.map((knot) => from - knot).reverse();
  return {
    curve: { kind: 'nurbs', degree, knots: mirrored, points: points.toReversed(), weights: weights?.toReversed() },
    from: 0,
    to: from - to,
  };
}

/** An arc of an ellipse as a rational quadratic, in pieces of a quarter turn at most. */
export function nurbsOfArc(curve: EllipseCurve, from: number, to: number): NurbsCurve {
  const count = Math.max(1, Math.ceil(Math.abs(to - from) / (Math.PI / 2) - 1e-9));
  const half = (to - from) / count / 2;
  const [points, weights, knots] = [[pointAt(curve, from)], [1], [0, 0, 0]];
  for (let piece = 1; piece <= count; piece++) {
    const [x, y, dx, dy] = jetAt(curve, from + 2 * half * piece);
    points.push([x - Math.tan(half) * dx, y - Math.tan(half) * dy], [x, y]);
    weights.push(Math.cos(half), 1);
    knots.push(piece, piece);
  }
  return { kind: 'nurbs', degree: 2, knots: [...knots, count], points, weights };
}

const DEEPEST_HALVING = 14;

/** Cubic Hermite pieces that stay within a tolerance of any curve, as their four control points. */
export function cubicsAlong(curve: Curve, from: number, to: number, tolerance: number): Point[][] {
  const fit = (a: number, b: number, depth: number): Point[][] => {
    // At a knot the derivative is that of the piece that is being fitted.
    const inset = 1e-12 * (b - a);
    const [start, end, first, last] = [
      pointAt(curve, a),
      pointAt(curve, b),
      jetAt(curve, a + inset),
      jetAt(curve, b - inset),
    ];
    const third = (b - a) / 3;
    const points: Point[] = [
      start,
      [start[0] + third * first[2], start[1] + third * first[3]],
      [end[0] - third * last[2], end[1] - third * last[3]],
      end,
    ];
    const isNear = (s: number): boolean => {
      const shares = [(1 - s) ** 3, 3 * s * (1 - s) ** 2, 3 * s * s * (1 - s), s ** 3];
      const [x, y] = pointAt(curve, a + s * (b - a)).map((value, axis) =>
        shares.reduce((rest, share, i) => rest - share * points[i][axis], value),
      );
      return length(x, y) <= tolerance;
    };
    if (depth === DEEPEST_HALVING || [0.25, 0.5, 0.75].every(isNear)) return [points];
    return [...fit(a, (a + b) / 2, depth + 1), ...fit((a + b) / 2, b, depth + 1)];
  };
  const knots = knotsBetween(curve, Math.min(from, to), Math.max(from, to));
  const stops = [from, ...(from < to ? knots : knots.reverse()), to];
  return stops.slice(1).flatMap((stop, i) => fit(stops[i], stop, 0));
}

/** Semi-axes that differ by less than this share are those of a circle. */
const ROUNDNESS = 1e-11;

export interface Axes {
  /** The longer semi-axis, as a vector. */
  readonly major: Point;
  readonly radii: Point;
  /** The curve's parameter at the end of `major`. */
  readonly phase: number;
  readonly isClockwise: boolean;
  readonly isCircle: boolean;
}

export function axesOf(curve: EllipseCurve): Axes {
  const { u, v } = curve;
  const [difference, skew] = [length(...u) ** 2 - length(...v) ** 2, 2 * (u[0] * v[0] + u[1] * v[1])];
  const isCircle = length(difference, skew) <= 2 * ROUNDNESS * length(...u) ** 2;
  const phase = isCircle ? 0 : Math.atan2(skew, difference) / 2;
  const [x, y, dx, dy] = jetAt({ ...curve, center: [0, 0] }, phase);
  const radii: Point = [length(x, y), isCircle ? length(x, y) : length(dx, dy)];
  return { major: [x, y], radii, phase, isClockwise: u[0] * v[1] < u[1] * v[0], isCircle };
}
