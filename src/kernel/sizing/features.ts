import { chordsOf, flatten, CHORD_TURN } from '../geometry/chords.ts';
import { tangentAt } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import { distance, turnBetween } from '../math/plane.ts';
import type { Source } from './sources.ts';

/** A cusp within a curve would ask for no size at all; curvature asks for no less than this share of its edge. */
const FINEST_SHARE = 1e-4;

/** Sizes that let no mesh edge turn by more than an angle, in radians, or be longer than its model edge. */
export function outlineSources({ corners, edges }: Model, turn: number): Source[] {
  const stations = edges.map(({ curve, from, to, chords }) =>
    turn < CHORD_TURN ? flatten(curve, from, to, turn) : chords,
  );
  const chords = chordsOf(corners, edges, stations);
  const lengths = edges.map(() => 0);
  for (const { span, a, b } of chords) lengths[span] += distance(a, b);
  return chords.map(({ span, curve, from, to, a, b }) => {
    const [start, middle, end] = [1e-6, 0.5, 1 - 1e-6].map((share) => tangentAt(curve, from + share * (to - from)));
    const bend = Math.abs(turnBetween(start, middle)) + Math.abs(turnBetween(middle, end));
    const byCurvature = bend > 0 ? (turn * distance(a, b)) / bend : Infinity;
    const size = Math.min(lengths[span], Math.max(FINEST_SHARE * lengths[span], byCurvature));
    return { a, b, sizeA: size, sizeB: size };
  });
}
