import { distance } from '../math/plane.ts';
import { boxOf, chordsOfModel, indexBoxes, nearestOnChord } from './chords.ts';
import { pointAt } from './curve.ts';
import { roundingIn, type Model } from './model.ts';

/**
 * Leaves out the stations at the throat of a cusp or a hairline wedge, where rounding, or the little by which merging
 * has left the curves off their corner, can put a node on the wrong side of the other edge. The model's own chords,
 * which are known not to cross, take their place.
 */
export function withoutPinched(model: Model, stations: readonly (readonly number[])[]): (readonly number[])[] {
  const { corners, edges, tolerance } = model;
  if (edges.length === 0) return [];
  const rounding = roundingIn(model.box);
  const chords = chordsOfModel(model);
  const index = indexBoxes(chords.map((chord) => boxOf(chord, tolerance)));
  const drifts = edges.map(({ curve, from, to, start, end }) =>
    Math.max(distance(pointAt(curve, from), corners[start]), distance(pointAt(curve, to), corners[end])),
  );
  return edges.map((edge, own) => {
    const isPinched = (t: number): boolean => {
      const point = pointAt(edge.curve, t);
      return index.search(...point, ...point).some((found) => {
        const chord = chords[found];
        const blur = rounding + 2 * (drifts[own] + drifts[chord.span]);
        return chord.span !== own && distance(point, nearestOnChord(chord, point).point) <= blur;
      });
    };
    const inner = stations[own].slice(1, -1);
    const first = inner.findIndex((t) => !isPinched(t));
    if (first < 0) return inner.length > 0 ? edge.chords : stations[own];
    const last = inner.findLastIndex((t) => !isPinched(t));
    const isBefore = (s: number, t: number): boolean => (t - s) * (edge.to - edge.from) > 0;
    return [
      ...(first === 0 ? [edge.from] : edge.chords.filter((t) => t === edge.from || isBefore(t, inner[first - 1]))),
      ...inner.slice(first, last + 1),
      ...(last === inner.length - 1
        ? [edge.to]
        : edge.chords.filter((t) => t === edge.to || isBefore(inner[last + 1], t))),
    ];
  });
}
