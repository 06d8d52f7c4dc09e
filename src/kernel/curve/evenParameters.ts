import { jetAt, middleParameter, type Curve } from '../geometry/curve.ts';
import { length } from '../math/plane.ts';

const MOST_ROUNDS = 30;
/** Of the whole stretch: how unequal its parts may stay. */
const EVEN = 1e-10;

/**
 * The parameters that cut a stretch of a curve into parts with equal chords. Nodes there give an edge an even speed,
 * whatever the speed of the curve's own parameter.
 */
export function evenParameters(curve: Curve, from: number, to: number, parts: number): number[] {
  const middle = middleParameter(curve, from, to);
  if (parts === 2) return [middle];
  let stops = Array.from({ length: parts + 1 }, (_, k) =>
    2 * k <= parts ? from + ((middle - from) * 2 * k) / parts : to + ((middle - to) * 2 * (parts - k)) / parts,
  );
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const jets = stops.map((t) => jetAt(curve, t));
    const walked = [0];
    for (let k = 1; k <= parts; k++)
      walked.push(walked[k - 1] + length(jets[k][0] - jets[k - 1][0], jets[k][1] - jets[k - 1][1]));
    const lags = walked.map((distance, k) => (k / parts) * walked[parts] - distance);
    if (lags.every((lag) => Math.abs(lag) <= EVEN * walked[parts])) break;
    // Newton's step, but never as far as halfway to the next stop, so that they keep their order.
    stops = stops.map((t, k, all) => {
      if (k === 0 || k === parts || lags[k] === 0) return t;
      const room = 0.45 * (all[k + Math.sign(lags[k])] - t);
      return t + Math.sign(room) * Math.min(Math.abs(room), Math.abs(lags[k]) / length(jets[k][2], jets[k][3]));
    });
  }
  return stops.slice(1, -1);
}
