import { distance, type Point } from '../math/plane.ts';
import { bezier, type NurbsCurve } from './nurbs.ts';

/** Solves a tridiagonal system whose diagonal dominates, by the Thomas algorithm. */
function solveTridiagonal(below: number[], diagonal: number[], above: number[], right: number[]): number[] {
  const pivots = [...diagonal];
  const solution = [...right];
  for (let i = 1; i < pivots.length; i++) {
    const factor = below[i] / pivots[i - 1];
    pivots[i] -= factor * above[i - 1];
    solution[i] -= factor * solution[i - 1];
  }
  for (let i = pivots.length - 1; i >= 0; i--)
    solution[i] = (solution[i] - above[i] * (solution[i + 1] ?? 0)) / pivots[i];
  return solution;
}

/** A closed ring is unrolled this far past each end; an end's influence at least halves with each point. */
const UNROLLED_POINTS = 60;

/** An end piece is a parabola, has no curvature at its end, or has a given derivative there by chord length. */
type End<Slope> = 'parabola' | 'natural' | Slope;
export type SplineEnd = End<Point>;

/** The factors of the slope at an end and of the next, and what they sum to. */
function endRow(end: End<number>, secant: number): [own: number, next: number, sum: number] {
  return end === 'parabola' ? [1, 1, 2 * secant] : end === 'natural' ? [2, 1, 3 * secant] : [1, 0, end];
}

/** Slopes of the C2 cubic spline through values at the given spacings. */
function splineSlopes(values: number[], spacings: number[], ends: readonly End<number>[]): number[] {
  const last = spacings.length;
  const secants = spacings.map((spacing, i) => (values[i + 1] - values[i]) / spacing);
  if (last === 1 && ends.every((end) => end === 'parabola')) return [secants[0], secants[0]];
  const [start, end] = [endRow(ends[0], secants[0]), endRow(ends[1], secants[last - 1])];
  const rows = values.map((_, i) => {
    if (i === 0) return [0, ...start];
    if (i === last) return [end[1], end[0], 0, end[2]];
    const [before, after] = [spacings[i - 1], spacings[i]];
    return [after, 2 * (before + after), before, 3 * (after * secants[i - 1] + before * secants[i])];
  });
  const column = (k: number): number[] => rows.map((row) => row[k]);
  return solveTridiagonal(column(0), column(1), column(2), column(3));
}

/** The C2 cubic spline through two or more points, no two neighbours equal: the four control points of each piece. */
export function splineThrough(
  points: readonly Point[],
  ends: readonly SplineEnd[] = ['parabola', 'parabola'],
): Point[][] {
  const spacings = points.slice(1).map((point, i) => distance(points[i], point));
  const [slopesX, slopesY] = [0, 1].map((axis) =>
    splineSlopes(
      points.map((point) => point[axis]),
      spacings,
      ends.map((end) => (typeof end === 'string' ? end : end[axis])),
    ),
  );
  const along = (i: number, step: number): Point => [
    points[i][0] + step * slopesX[i],
    points[i][1] + step * slopesY[i],
  ];
  return spacings.map((spacing, i) => [points[i], along(i, spacing / 3), along(i + 1, -spacing / 3), points[i + 1]]);
}

/** Cubic Bézier pieces, end to end, as one curve whose parameter runs from 0 to 1 by chord length. */
export function joinedCubics(pieces: readonly (readonly Point[])[]): NurbsCurve {
  const lengths = [0];
  for (const piece of pieces) lengths.push(lengths.at(-1)! + distance(piece[0], piece[3]));
  const knots = [0, ...lengths.flatMap((length) => Array<number>(3).fill(length / lengths.at(-1)!)), 1];
  return { kind: 'nurbs', degree: 3, knots, points: [pieces[0][0], ...pieces.flatMap((piece) => piece.slice(1))] };
}

/** The periodic C2 cubic spline through a ring of points, as one Bézier curve from each point to the next. */
export function closedSplineThrough(ring: readonly Point[]): NurbsCurve[] {
  const lead = ring.length * Math.ceil(UNROLLED_POINTS / ring.length) - UNROLLED_POINTS;
  const unrolled = Array.from(
    { length: ring.length + 2 * UNROLLED_POINTS + 1 },
    (_, i) => ring[(lead + i) % ring.length],
  );
  return splineThrough(unrolled)
    .slice(UNROLLED_POINTS, UNROLLED_POINTS + ring.length)
    .map(bezier);
}
