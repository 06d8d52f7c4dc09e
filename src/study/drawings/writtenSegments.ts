import { pointAt } from '../../kernel/geometry/curve.ts';
import { clampedKnots, type NurbsCurve } from '../../kernel/geometry/nurbs.ts';
import { axesOf, endOf, nurbsOfArc, type PlainStroke } from '../../kernel/geometry/trim.ts';
import { diagonal, type Box, type Point } from '../../kernel/math/plane.ts';
import type { WrittenShape } from '../schema.ts';

export type WrittenSegment = NonNullable<Extract<WrittenShape, { type: 'path' }>['segments']>[number];

/** Takes the noise of rounding off a length. */
export type Tidy = (value: number) => number;

/** Keeps twelve digits of the size of a drawing in this box, which is far below what its geometry tells apart. */
export function tidyFor(box: Box): Tidy {
  const decimals = Math.min(100, Math.max(0, 12 - Math.floor(Math.log10(diagonal(box)))));
  const scale = Number(`1e${decimals}`);
  // Where the power of ten and the count of steps are both exact, so is their quotient, and text is not needed.
  return (value) =>
    (decimals <= 22 && Math.abs(value * scale) < 1e15
      ? Math.round(value * scale) / scale
      : Number(value.toFixed(decimals))) + 0;
}

export const tidyPoint = ([x, y]: Point, tidy: Tidy): [number, number] => [tidy(x), tidy(y)];

function nurbsSegment({ degree, knots, points, weights }: NurbsCurve, to: Point, tidy: Tidy): WrittenSegment {
  const even = clampedKnots(points.length, degree);
  const isEven = knots.every((knot, i) => (knot - knots[0]) / (knots.at(-1)! - knots[0]) === even[i]);
  return {
    type: 'nurbs',
    points: [...points.slice(1, -1), to].map((point) => tidyPoint(point, tidy)),
    ...(degree !== Math.min(3, points.length - 1) && { degree }),
    ...(!isEven && { knots: [...knots] }),
    ...(weights?.some((weight) => weight !== weights[0]) && { weights: [...weights] }),
  };
}

/** The one segment of a path that draws a stroke exactly, and ends on the point `to`. */
export function writtenSegment(stroke: PlainStroke, tidy: Tidy, to = endOf(stroke)): WrittenSegment {
  const { curve } = stroke;
  if (curve.kind === 'line') return { type: 'line', to: tidyPoint(to, tidy) };
  if (curve.kind === 'nurbs') return nurbsSegment(curve, to, tidy);
  const { isCircle, isClockwise } = axesOf(curve);
  if (!isCircle) return nurbsSegment(nurbsOfArc(curve, stroke.from, stroke.to), to, tidy);
  // Three points fix a circle poorly once two of them all but meet.
  const way =
    stroke.to - stroke.from > 1.9 * Math.PI
      ? { center: tidyPoint(curve.center, tidy), ...(isClockwise && { clockwise: true }) }
      : { through: tidyPoint(pointAt(curve, (stroke.from + stroke.to) / 2), tidy) };
  return { type: 'arc', ...way, to: tidyPoint(to, tidy) };
}
