import { inputFault } from '../base/fault.ts';
import { distance, type Point } from '../math/plane.ts';
import type { Figure, Stroke } from './figure.ts';
import { nacaCurve } from './naca.ts';
import { closedSplineThrough } from './spline.ts';

export function lineStroke(from: Point, to: Point, side?: string): Stroke {
  return { curve: { kind: 'line', from, to }, from: 0, to: 1, side };
}

export function closedFigure(strokes: readonly Stroke[]): Figure {
  return { strokes, fill: { rule: 'even-odd' } };
}

export function rectangle(from: Point, to: Point): Figure {
  const [left, right] = [Math.min(from[0], to[0]), Math.max(from[0], to[0])];
  const [bottom, top] = [Math.min(from[1], to[1]), Math.max(from[1], to[1])];
  if (left === right || bottom === top) {
    throw inputFault(`The rectangle has no ${left === right ? 'width' : 'height'}.`, { path: ['to'], point: to });
  }
  return closedFigure([
    lineStroke([left, bottom], [right, bottom], 'bottom'),
    lineStroke([right, bottom], [right, top], 'right'),
    lineStroke([right, top], [left, top], 'top'),
    lineStroke([left, top], [left, bottom], 'left'),
  ]);
}

export function ellipse(center: Point, radii: Point): Figure {
  return closedFigure([
    { curve: { kind: 'ellipse', center, u: [radii[0], 0], v: [0, radii[1]] }, from: 0, to: 2 * Math.PI },
  ]);
}

/** A point given twice in a row makes no side, but still takes its number. */
function numberedLines(points: readonly Point[]): Stroke[] {
  return points
    .slice(1)
    .flatMap((to, i) => (distance(points[i], to) > 0 ? [lineStroke(points[i], to, String(i))] : []));
}

export function polygon(points: readonly Point[]): Figure {
  return closedFigure(numberedLines([...points, points[0]]));
}

export function polyline(points: readonly Point[]): Figure {
  return { strokes: numberedLines(points), fill: { rule: 'none' } };
}

export function closedSpline(points: readonly Point[]): Figure {
  const starts = [...points.keys()].filter((i) => distance(points[i], points[(i + 1) % points.length]) > 0);
  if (starts.length < 3) throw inputFault('A spline needs three different points.', { path: ['points'] });
  const pieces = closedSplineThrough(starts.map((i) => points[i]));
  return closedFigure(pieces.map((curve, k) => ({ curve, from: 0, to: 1, side: String(starts[k]) })));
}

export function nacaSection(code: string): Figure {
  const curve = nacaCurve(code);
  return closedFigure([
    { curve, from: -1, to: 0, side: 'upper' },
    { curve, from: 0, to: 1, side: 'lower' },
  ]);
}
