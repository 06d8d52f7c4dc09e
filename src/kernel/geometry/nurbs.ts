import type { Point } from '../math/plane.ts';

/** A rational B-spline. It is defined from `knots[degree]` to `knots[points.length]`. */
export interface NurbsCurve {
  readonly kind: 'nurbs';
  readonly degree: number;
  /** `points.length + degree + 1` values that never fall. */
  readonly knots: readonly number[];
  readonly points: readonly Point[];
  /** All 1 where left out. */
  readonly weights?: readonly number[];
}

/** Evenly spaced knots from 0 to 1, repeated at the ends so that the curve starts and ends on its control points. */
export function clampedKnots(pointCount: number, degree: number): number[] {
  const spans = pointCount - degree;
  return Array.from({ length: pointCount + degree + 1 }, (_, i) => Math.min(1, Math.max(0, (i - degree) / spans)));
}

/** The Bézier curve of these control points, from parameter 0 to 1. */
export function bezier(points: readonly Point[]): NurbsCurve {
  const degree = points.length - 1;
  return { kind: 'nurbs', degree, knots: clampedKnots(points.length, degree), points };
}

/** The last knot interval of positive length that starts at or before t. */
function spanOf({ degree, knots, points }: NurbsCurve, t: number): number {
  let low = degree;
  let high = points.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (knots[middle] <= t) low = middle;
    else high = middle - 1;
  }
  while (low > degree && knots[low] === knots[low + 1]) low--;
  return low;
}

/** De Casteljau's algorithm for a cubic Bézier piece, which most curves consist of. It needs no array. */
function cubicJet(points: readonly Point[], first: number, t: number, span: number): [number, number, number, number] {
  const s = 1 - t;
  const x = points[first][0];
  const y = points[first][1];
  const bx = points[first + 1][0] - x;
  const by = points[first + 1][1] - y;
  const cx = points[first + 2][0] - x;
  const cy = points[first + 2][1] - y;
  const middleX = s * bx + t * cx;
  const middleY = s * by + t * cy;
  const earlyX = s * t * bx + t * middleX;
  const earlyY = s * t * by + t * middleY;
  const lateX = s * middleX + t * (s * cx + t * (points[first + 3][0] - x));
  const lateY = s * middleY + t * (s * cy + t * (points[first + 3][1] - y));
  const rate = 3 / span;
  return [x + (s * earlyX + t * lateX), y + (s * earlyY + t * lateY), rate * (lateX - earlyX), rate * (lateY - earlyY)];
}

/** Point and derivative by de Boor's algorithm, whose last two points span the tangent. */
export function nurbsJet(curve: NurbsCurve, t: number): [number, number, number, number] {
  const { degree, knots, points, weights } = curve;
  const span = spanOf(curve, t);
  const first = span - degree;
  if (degree === 3 && !weights && knots[span - 2] === knots[span] && knots[span + 1] === knots[span + 3]) {
    const width = knots[span + 1] - knots[span];
    return cubicJet(points, first, (t - knots[span]) / width, width);
  }
  // Working relative to a control point keeps the derivative accurate far from the origin.
  const [originX, originY] = points[first];
  const lifted: number[] = [];
  for (let i = first; i <= span; i++) {
    const weight = weights ? weights[i] : 1;
    lifted.push((points[i][0] - originX) * weight, (points[i][1] - originY) * weight, weight);
  }
  const last = 3 * degree;
  let [dx, dy, dw] = [0, 0, 0];
  for (let level = 1; level <= degree; level++) {
    if (level === degree) {
      const rate = degree / (knots[span + 1] - knots[span]);
      dx = rate * (lifted[last] - lifted[last - 3]);
      dy = rate * (lifted[last + 1] - lifted[last - 2]);
      dw = rate * (lifted[last + 2] - lifted[last - 1]);
    }
    for (let j = degree; j >= level; j--) {
      const share = (t - knots[first + j]) / (knots[span + j + 1 - level] - knots[first + j]);
      for (let k = 3 * j; k < 3 * j + 3; k++) lifted[k] = (1 - share) * lifted[k - 3] + share * lifted[k];
    }
  }
  const weight = lifted[last + 2];
  const x = lifted[last] / weight;
  const y = lifted[last + 1] / weight;
  return [originX + x, originY + y, (dx - x * dw) / weight, (dy - y * dw) / weight];
}
