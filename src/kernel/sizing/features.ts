import { chordsOf, flatten, CHORD_TURN } from '../geometry/chords.ts';
import { tangentAt } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import { distance, turnBetween } from '../math/plane.ts';
import type { Cause } from './cause.ts';
import type { Source } from './sources.ts';

const CURVATURE: Cause = { kind: 'curvature' };
const SHORT_SIDE: Cause = { kind: 'shortSide' };

/** A cusp within a curve would ask for no size at all; curvature asks for no less than this share of its edge. */
const FINEST_SHARE = 1e-4;

/** However coarse a mesh is asked to be, an edge turns by no more than a right angle. */
const MOST_TURN = Math.PI / 2;

export interface CurvatureOptions {
  /** The most that a curve may turn along one edge, in degrees. */
  readonly curvatureAngle: number;
  /** In its place: the most that a curve may stray from an edge, over the edge's length. */
  readonly curvatureRatio?: number;
}

/** Sizes that let no mesh edge turn by more than is asked, or be longer than its model edge; all times a factor. */
export function outlineSources(
  { corners, edges }: Model,
  { curvatureAngle, curvatureRatio }: CurvatureOptions,
  factor: number,
): Source[] {
  // An arc that turns by θ stands off its chord by tan(θ / 4) / 2 of the chord's length.
  const asked = curvatureRatio === undefined ? (curvatureAngle * Math.PI) / 180 : 4 * Math.atan(2 * curvatureRatio);
  const turn = Math.min(asked, MOST_TURN / factor);
  const stations = edges.map(({ curve, from, to, chords }) =>
    turn < CHORD_TURN ? flatten(curve, from, to, turn) : chords,
  );
  const chords = chordsOf(corners, edges, stations);
  const lengths = edges.map(() => 0);
  for (const { span, a, b } of chords) lengths[span] += distance(a, b);
  const counts = edges.map(() => 0);
  const sizes = chords.map(({ span, curve, from, to, a, b }) => {
    const [start, middle, end] = [1e-6, 0.5, 1 - 1e-6].map((share) => tangentAt(curve, from + share * (to - from)));
    const bend = Math.abs(turnBetween(start, middle)) + Math.abs(turnBetween(middle, end));
    const byCurvature = bend > 0 ? (turn * distance(a, b)) / bend : Infinity;
    const size = Math.min(lengths[span], Math.max(FINEST_SHARE * lengths[span], byCurvature));
    counts[span] += distance(a, b) / size;
    return size;
  });
  return chords.map(({ span, a, b }, chord) => {
    // A side gets the nearest whole number of edges. The ratio is a bound, so for it that number must not be lower.
    const rounding = curvatureRatio === undefined ? 1 : counts[span] / Math.ceil(counts[span] - 1e-6);
    const size = factor * rounding * sizes[chord];
    return { a, b, sizeA: size, sizeB: size, cause: sizes[chord] < lengths[span] ? CURVATURE : SHORT_SIDE };
  });
}
