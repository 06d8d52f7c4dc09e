import { applyLinear, length, type Affine, type Point } from '../math/plane.ts';

/** A vector that varies along a curve's parameter, as a Chebyshev series on each of some pieces. */
export interface Offset {
  /** The ends of the pieces, rising. */
  readonly breaks: readonly number[];
  /** For each piece, its coefficients from degree 0 up. */
  readonly series: readonly (readonly Point[])[];
}

const DEGREE = 12;
/** Even pieces to start from, which a narrow bump cannot slip between. */
const FIRST_PIECES = 16;
/** Enough to close in on a dozen kinks, or to follow a few hundred waves. */
const MOST_HALVINGS = 600;

const COSINES = Array.from({ length: 2 * DEGREE }, (_, i) => Math.cos((Math.PI * i) / DEGREE));

interface Piece {
  readonly from: number;
  readonly to: number;
  readonly series: Point[];
  readonly error: number;
}

/** Interpolates at the Chebyshev extrema. They include both ends, so neighbouring pieces join. */
function fitPiece(vectorAt: (t: number) => Point, from: number, to: number): Piece {
  const values = Array.from({ length: DEGREE + 1 }, (_, i) =>
    vectorAt(i === 0 ? to : from + ((1 + COSINES[i]) / 2) * (to - from)),
  );
  const share = (i: number): number => (i % DEGREE === 0 ? 0.5 : 1);
  const series = values.map((_, degree): Point => {
    let [x, y] = [0, 0];
    for (let i = 0; i <= DEGREE; i++) {
      const weight = (2 / DEGREE) * share(degree) * share(i) * COSINES[(degree * i) % COSINES.length];
      x += weight * values[i][0];
      y += weight * values[i][1];
    }
    return [x, y];
  });
  return { from, to, series, error: length(...series[DEGREE]) + length(...series[DEGREE - 1]) };
}

/**
 * Fits a function between the first and the last of `knots`, halving the worst piece until all are within `tolerance`.
 * A jump or endless ripples defeat that, so the worst error that is left is returned, with its parameter.
 */
export function fitOffset(
  vectorAt: (t: number) => Point,
  knots: readonly number[],
  tolerance: number,
): { offset: Offset; error: number; at: number } {
  const longest = (knots.at(-1)! - knots[0]) / FIRST_PIECES;
  const pieces = knots.slice(1).flatMap((end, i) => {
    const count = Math.ceil((end - knots[i]) / longest - 1e-6) || 1;
    const at = (k: number): number => (k === count ? end : knots[i] + (k / count) * (end - knots[i]));
    return Array.from({ length: count }, (_, k) => fitPiece(vectorAt, at(k), at(k + 1)));
  });
  for (let halvings = 0; ; halvings++) {
    const worst = pieces.reduce((best, piece, i) => (piece.error > pieces[best].error ? i : best), 0);
    const { from, to, error } = pieces[worst];
    const middle = (from + to) / 2;
    if (error <= tolerance || halvings === MOST_HALVINGS || middle === from || middle === to) {
      const breaks = [knots[0], ...pieces.map((piece) => piece.to)];
      return { offset: { breaks, series: pieces.map((piece) => piece.series) }, error, at: middle };
    }
    pieces.splice(worst, 1, fitPiece(vectorAt, from, middle), fitPiece(vectorAt, middle, to));
  }
}

/** The vector and its derivative, by Clenshaw's recurrence. Beyond its ends an offset keeps their values. */
export function offsetJet({ breaks, series }: Offset, t: number): [number, number, number, number] {
  let [low, high] = [0, series.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (breaks[middle] <= t) low = middle;
    else high = middle - 1;
  }
  const rate = 2 / (breaks[low + 1] - breaks[low]);
  const u = Math.min(1, Math.max(-1, rate * (t - breaks[low]) - 1));
  const terms = series[low];
  const jet: [number, number, number, number] = [0, 0, 0, 0];
  for (let axis = 0; axis < 2; axis++) {
    let [sum, lastSum, slope, lastSlope] = [0, 0, 0, 0];
    for (let degree = terms.length - 1; degree > 0; degree--) {
      const nextSlope = 2 * (sum + u * slope) - lastSlope;
      const nextSum = terms[degree][axis] + 2 * u * sum - lastSum;
      lastSlope = slope;
      slope = nextSlope;
      lastSum = sum;
      sum = nextSum;
    }
    jet[axis] = terms[0][axis] + u * sum - lastSum;
    jet[2 + axis] = rate * (sum + u * slope - lastSlope);
  }
  return jet;
}

/** Pieces under this share of the whole only close in on a kink, and are no guide to an offset's shape. */
const FINEST_LANDMARK = 1 / 1024;

/** Breaks that are close enough together for no bump of the offset to hide between two of them. */
export function landmarksOf({ breaks }: Offset): number[] {
  const least = FINEST_LANDMARK * (breaks.at(-1)! - breaks[0]);
  return breaks.filter((t, i) => Math.max(t - (breaks[i - 1] ?? t), (breaks[i + 1] ?? t) - t) >= least);
}

export function transformOffset({ breaks, series }: Offset, map: Affine): Offset {
  return { breaks, series: series.map((terms) => terms.map((term) => applyLinear(map, term))) };
}
