import { distanceToSegment, length, turnBetween } from '../../math/plane.ts';
import { flatten } from '../chords.ts';
import { knotsBetween, pointAt, tangentAt, type Curve, type EllipseCurve } from '../curve.ts';
import type { Stroke } from '../figure.ts';
import { lineStroke } from '../primitives.ts';

/** A turn at a knot above this, in radians, is a corner of the outline. */
const SMALLEST_KINK = 1e-3;

function kinksOf({ curve, from, to }: Stroke): number[] {
  const step = 1e-9 * (to - from);
  return knotsBetween(curve, from, to).filter(
    (knot) => Math.abs(turnBetween(tangentAt(curve, knot - step), tangentAt(curve, knot + step))) > SMALLEST_KINK,
  );
}

/** Ternary search for where a curve all but stands still. */
function slowestBetween(curve: Curve, from: number, to: number): number {
  const speedAt = (t: number): number => length(...tangentAt(curve, t));
  let [low, high] = [from, to];
  for (let round = 0; round < 80; round++) {
    const third = (high - low) / 3;
    if (speedAt(low + third) < speedAt(high - third)) high -= third;
    else low += third;
  }
  return low;
}

/** Where a curve turns back on itself: between the middles of two chords that halving could not make agree. */
function cuspsOf({ curve, from, to }: Stroke): number[] {
  const stations = flatten(curve, from, to);
  const probes = [
    from + 1e-6 * (stations[1] - from),
    ...stations.slice(1).map((t, i) => (stations[i] + t) / 2),
    to - 1e-6 * (to - stations.at(-2)!),
  ];
  return probes.slice(1).flatMap((probe, i) => {
    const turn = turnBetween(tangentAt(curve, probes[i]), tangentAt(curve, probe));
    return Math.abs(turn) > Math.PI / 3 ? [slowestBetween(curve, probes[i], probe)] : [];
  });
}

/** The ends of the long axis, if the ellipse is so thin that it turns there within the tolerance, as at a cusp. */
function needleTips({ u, v }: EllipseCurve, { from, to }: Stroke, tolerance: number): number[] | undefined {
  const angle = Math.atan2(2 * (u[0] * v[0] + u[1] * v[1]), length(...u) ** 2 - length(...v) ** 2) / 2;
  const long = length(u[0] * Math.cos(angle) + v[0] * Math.sin(angle), u[1] * Math.cos(angle) + v[1] * Math.sin(angle));
  const short = Math.abs(u[0] * v[1] - u[1] * v[0]) / long;
  if (!(short < long / 2 && short ** 2 < tolerance * long)) return undefined;
  const first = angle + Math.PI * Math.ceil((from - angle) / Math.PI);
  return [first, first + Math.PI, first + 2 * Math.PI].filter((t) => t > from && t < to);
}

/** Each piece gets a curve of its own, so that nothing later takes two of them for one smooth stretch. */
function splitAt(stroke: Stroke, parameters: readonly number[]): Stroke[] {
  const stops = [stroke.from, ...parameters, stroke.to];
  return stops
    .slice(1)
    .flatMap((to, i) => (to > stops[i] ? [{ ...stroke, curve: { ...stroke.curve }, from: stops[i], to }] : []));
}

function straightened(stroke: Stroke, tolerance: number): Stroke {
  const { curve, from, to, side } = stroke;
  const [a, b] = [pointAt(curve, from), pointAt(curve, to)];
  const probes = [0.2, 0.5, 0.7].map((share) => from + share * (to - from)).concat(knotsBetween(curve, from, to));
  return probes.every((t) => distanceToSegment(...pointAt(curve, t), ...a, ...b) <= tolerance / 4)
    ? { ...stroke, ...lineStroke(a, b, side) }
    : stroke;
}

/** A stroke cut at its kinks and cusps, with the pieces that are straight, as drawing programs often save them, made lines. */
export function smoothPieces(stroke: Stroke, tolerance: number): Stroke[] {
  if (stroke.curve.kind === 'ellipse') {
    const tips = needleTips(stroke.curve, stroke, tolerance);
    return tips ? splitAt(stroke, tips).map((piece) => straightened(piece, tolerance)) : [stroke];
  }
  if (stroke.curve.kind !== 'nurbs') return [stroke];
  return splitAt(stroke, kinksOf(stroke))
    .flatMap((piece) => splitAt(piece, cuspsOf(piece)))
    .map((piece) => straightened(piece, tolerance));
}
