import { clampedKnots, type NurbsCurve } from '../../kernel/geometry/nurbs.ts';
import { closedSplineThrough, joinedCubics, splineThrough, type SplineEnd } from '../../kernel/geometry/spline.ts';
import { endOf, startOf, trimmed, type PlainStroke } from '../../kernel/geometry/trim.ts';
import { boxAround, diagonal, distance, length, type Point } from '../../kernel/math/plane.ts';
import { lineTrace } from '../drawing/traces.ts';
import type { Entry } from './entry.ts';

const [CLOSED, PERIODIC] = [1, 2];
const HIGHEST_DEGREE = 25;
/** Knots that differ by less than this share of their range were equal before they were printed. */
const KNOT_ROUNDING = 1e-10;
/** Ends that are further apart than this share of a closed spline's size were not meant to be the same point. */
const SEAM = 1e-3;

const evenKnots = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** The closed curve of a ring of control points. `period` has a knot for each, and one more. */
function periodic({ degree, points, weights }: NurbsCurve, period = evenKnots(points.length + 1)): NurbsCurve {
  const count = points.length;
  const wrapped = <Item>(items: readonly Item[]): Item[] => evenKnots(count + degree).map((i) => items[i % count]);
  const knots = evenKnots(count + 2 * degree + 1).map((i) => {
    const turns = Math.floor((i - degree) / count);
    return period[i - degree - turns * count] + turns * (period[count] - period[0]);
  });
  return { kind: 'nurbs', degree, knots, points: wrapped(points), weights: weights && wrapped(weights) };
}

/** Clamped pieces, parted where a knot stands so often that the curve may break. */
function piecesOf(curve: NurbsCurve): PlainStroke[] {
  const { degree, knots, points } = curve;
  const [start, end] = [knots[degree], knots[points.length]];
  const breaks = knots.filter((knot, i) => knot > start && knot < end && (degree === 1 || knot === knots[i + degree]));
  const stops = [...new Set([start, ...breaks, end])];
  const pieces = stops.slice(1).map((to, i) => trimmed(curve, stops[i], to));
  return degree === 1 ? pieces.map((piece) => lineTrace(startOf(piece), endOf(piece))) : pieces;
}

function knotsOf(entry: Entry): number[] {
  const knots = entry.numbers(40);
  const rounding = KNOT_ROUNDING * Math.abs(knots.at(-1)! - knots[0]);
  for (let i = 1; i < knots.length; i++) {
    if (Math.abs(knots[i] - knots[i - 1]) <= rounding) knots[i] = knots[i - 1];
    if (knots[i] < knots[i - 1]) throw entry.fault('The knots of this SPLINE fall.');
  }
  // Some programs write zeros, and leave the knots to the reader.
  return knots[0] === knots.at(-1) ? [] : knots;
}

function byControlPoints(entry: Entry, points: readonly Point[], isClosed: boolean): PlainStroke[] {
  const count = points.length;
  const degree = Math.min(entry.number(71, 3), count - 1);
  if (!Number.isInteger(degree) || degree < 1 || degree > HIGHEST_DEGREE)
    throw entry.fault(`This SPLINE has the degree ${degree}, which is not from 1 to ${HIGHEST_DEGREE}.`);
  const given = entry.numbers(41);
  const weights = given.some((weight) => weight !== given[0]) ? given : undefined;
  if (weights && (weights.length !== count || weights.some((weight) => weight <= 0)))
    throw entry.fault(`This SPLINE needs a weight above 0 for each of its ${count} control points.`);
  const knots = knotsOf(entry);
  const curve: NurbsCurve = { kind: 'nurbs', degree, knots, points, weights };
  if (isClosed && knots.length === count + 1) return piecesOf(periodic(curve, knots));
  if (knots.length > 0 && knots.length !== count + degree + 1)
    throw entry.fault(`This SPLINE has ${knots.length} knots, but its degree and points need ${count + degree + 1}.`);
  const pieces = piecesOf(knots.length > 0 ? curve : { ...curve, knots: clampedKnots(count, degree) });
  const seam = pieces.length > 0 ? distance(startOf(pieces[0]), endOf(pieces.at(-1)!)) : 0;
  return isClosed && seam > SEAM * diagonal(boxAround(points.flat())) ? piecesOf(periodic(curve)) : pieces;
}

/** As AutoCAD draws it: a cubic by chord length, with the end tangents if there are any, and else without curvature there. */
function byFitPoints(given: readonly Point[], tangents: readonly Point[], isClosed: boolean): PlainStroke[] {
  const points = given.filter((point, i) => i === 0 || distance(point, given[i - 1]) > 0);
  if (points.length < 2) return [];
  const ring = distance(points[0], points.at(-1)!) > 0 ? points : points.slice(1);
  const [start, end] = tangents.map(([x, y]): SplineEnd => (x || y ? [x / length(x, y), y / length(x, y)] : 'natural'));
  const pieces =
    isClosed && ring.length > 2
      ? closedSplineThrough(ring).map((piece) => piece.points)
      : splineThrough(points, [start, end]);
  return [{ curve: joinedCubics(pieces), from: 0, to: 1 }];
}

/** A SPLINE from its points as they are seen. Control points win, since fit points leave the curve to the program. */
export function splineStrokes(
  entry: Entry,
  controls: readonly Point[],
  fits: readonly Point[],
  tangents: readonly Point[],
): PlainStroke[] {
  const isClosed = (entry.number(70) & (CLOSED | PERIODIC)) !== 0;
  return controls.length > 1 ? byControlPoints(entry, controls, isClosed) : byFitPoints(fits, tangents, isClosed);
}
