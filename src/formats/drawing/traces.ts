import { flatten } from '../../kernel/geometry/chords.ts';
import { jetAt, pointAt, transformCurve, type Curve, type EllipseCurve } from '../../kernel/geometry/curve.ts';
import type { Stroke } from '../../kernel/geometry/figure.ts';
import { FLATTEST_ARC } from '../../kernel/geometry/segments.ts';
import { startOf, trimmed, type PlainCurve, type PlainStroke } from '../../kernel/geometry/trim.ts';
import { applyAffine, distance, invertAffine, turnBetween } from '../../kernel/math/plane.ts';
import type { Affine, Box, Point } from '../../kernel/math/plane.ts';
import { lineRule } from '../../kernel/math/quadrature.ts';
import type { Trace } from './drawing.ts';

export const FULL_TURN = 2 * Math.PI;

export function lineTrace(from: Point, to: Point): PlainStroke {
  return { curve: { kind: 'line', from, to }, from: 0, to: 1 };
}

export function wholeEllipse(center: Point, [width, height]: Point): PlainStroke {
  return { curve: { kind: 'ellipse', center, u: [width, 0], v: [0, height] }, from: 0, to: FULL_TURN };
}

/** Whether it is a circle or an ellipse, all the way round. */
export const isWhole = ({ curve, from, to }: Stroke): boolean =>
  curve.kind === 'ellipse' && to - from > FULL_TURN - 1e-11;

/** The circular arc that turns by `sweep` radians, anticlockwise, from one point to another. */
export function arcTrace(from: Point, to: Point, sweep: number): PlainStroke {
  if (Math.abs(sweep) < 2 * FLATTEST_ARC || distance(from, to) === 0) return lineTrace(from, to);
  const [x, y, rise] = [to[0] - from[0], to[1] - from[1], 0.5 / Math.tan(sweep / 2)];
  const u: Point = [rise * y - x / 2, -rise * x - y / 2];
  const v: Point = sweep > 0 ? [-u[1], u[0]] : [u[1], -u[0]];
  return { curve: { kind: 'ellipse', center: [from[0] - u[0], from[1] - u[1]], u, v }, from: 0, to: Math.abs(sweep) };
}

export function mapped<Own extends PlainStroke>(trace: Own, map: Affine): Own {
  return { ...trace, curve: transformCurve(trace.curve, map) as PlainCurve };
}

/** The arc of a like ellipse that has new ends and the old middle. */
function arcBetween(curve: EllipseCurve, sweep: number, start: Point, end: Point): PlainStroke {
  if (distance(start, end) === 0) {
    const { u } = curve;
    return sweep > Math.PI
      ? { curve: { ...curve, center: [start[0] - u[0], start[1] - u[1]] }, from: 0, to: FULL_TURN }
      : lineTrace(start, end);
  }
  const frame: Affine = [...curve.u, ...curve.v, ...curve.center];
  const [a, b] = [start, end].map((point) => applyAffine(invertAffine(frame), point));
  const [x, y] = [Math.cos(sweep / 2), Math.sin(sweep / 2)];
  const arc = mapped(arcTrace(a, b, 2 * turnBetween([x - a[0], y - a[1]], [b[0] - x, b[1] - y])), frame);
  return arc.curve.kind === 'line' ? lineTrace(start, end) : arc;
}

/** The same kind of curve, with its ends moved a little. */
export function withEnds(trace: Trace, start: Point, end: Point): Trace {
  const { curve } = trace;
  if (curve.kind === 'line') return { ...trace, ...lineTrace(start, end) };
  if (curve.kind === 'ellipse') return { ...trace, ...arcBetween(curve, trace.to, start, end) };
  return { ...trace, curve: { ...curve, points: [start, ...curve.points.slice(1, -1), end] } };
}

/** The turn along a chord where only a rough size is wanted. */
const ROUGH_TURN = Math.PI / 4;

function roughStations({ curve, from, to }: Stroke): number[] {
  if (curve.kind !== 'ellipse') return flatten(curve, from, to, ROUGH_TURN);
  const count = Math.max(2, Math.ceil((to - from) / ROUGH_TURN));
  return Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
}

export const roughPoints = (stroke: Stroke): Point[] => roughStations(stroke).map((t) => pointAt(stroke.curve, t));

export const pointAlong = ({ curve, from, to }: Stroke, share: number): Point =>
  pointAt(curve, from + share * (to - from));

export const reversed = <Own extends PlainStroke>(trace: Own): Own => ({
  ...trace,
  ...trimmed(trace.curve, trace.to, trace.from),
});

/** Exact for lines and arcs. A spline may bulge a little beyond it. */
export function roughBox(strokes: readonly Stroke[]): Box {
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  const reach = (curve: Curve, t: number): void => {
    const jet = jetAt(curve, t);
    for (let axis = 0; axis < 2; axis++) {
      box[axis] = Math.min(box[axis], jet[axis]);
      box[axis + 2] = Math.max(box[axis + 2], jet[axis]);
    }
  };
  for (const { curve, from, to } of strokes) {
    reach(curve, from);
    reach(curve, to);
    if (curve.kind === 'ellipse') {
      for (let axis = 0; axis < 2; axis++)
        for (let t = Math.atan2(curve.v[axis], curve.u[axis]); t < to; t += Math.PI) if (t > from) reach(curve, t);
    } else if (curve.kind !== 'line') for (const t of flatten(curve, from, to)) reach(curve, t);
  }
  return box;
}

export function roughLength(stroke: Stroke): number {
  return roughPoints(stroke).reduce((sum, point, i, all) => sum + (i > 0 ? distance(all[i - 1], point) : 0), 0);
}

export const holds = (outer: Box, inner: Box): boolean =>
  outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];

const [STRAIGHT_RULE, CURVED_RULE] = [lineRule(3), lineRule(11)];

/** What a closed outline encloses, by Green's theorem. The area is positive where it runs anticlockwise. */
export function enclosure(strokes: readonly Stroke[]): { area: number; centroid: Point } {
  const origin = startOf(strokes[0]);
  let [area, momentX, momentY] = [0, 0, 0];
  for (const stroke of strokes) {
    const stations = roughStations(stroke);
    const { points, weights } = stroke.curve.kind === 'line' ? STRAIGHT_RULE : CURVED_RULE;
    for (let i = 1; i < stations.length; i++) {
      const step = stations[i] - stations[i - 1];
      for (let k = 0; k < points.length; k++) {
        const jet = jetAt(stroke.curve, stations[i - 1] + points[k] * step);
        const x = jet[0] - origin[0];
        const strip = weights[k] * step * x * jet[3];
        area += strip;
        momentX += (strip * x) / 2;
        momentY += strip * (jet[1] - origin[1]);
      }
    }
  }
  return { area, centroid: area === 0 ? origin : [origin[0] + momentX / area, origin[1] + momentY / area] };
}

export function isFinite({ curve, to }: PlainStroke): boolean {
  const points =
    curve.kind === 'line'
      ? [curve.from, curve.to]
      : curve.kind === 'nurbs'
        ? curve.points
        : [curve.center, curve.u, curve.v];
  // Beyond this, products of lengths overflow.
  return Number.isFinite(to) && points.every(([x, y]) => Math.abs(x) + Math.abs(y) < 1e50);
}
