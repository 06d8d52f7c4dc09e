import { inputFault } from '../base/fault.ts';
import { flatten } from '../geometry/chords.ts';
import { knotsBetween, pointAt, type Curve } from '../geometry/curve.ts';
import type { ModelEdge } from '../geometry/model.ts';
import { fitOffset } from '../geometry/offset.ts';
import { boxAround, diagonal, distance, type Point } from '../math/plane.ts';
import { bumpShift, chordAcross } from './bumps.ts';
import type { Motion } from './motion.ts';

/** A morph is fitted to this share of the coordinates, which is a few dozen times their rounding. */
const FIT = 1e-14;
/** A morph that cannot be fitted to this share of the edge's extent is refused. */
const WORST_FIT = 1e-6;
/** A stretch that shrinks to this share of its length has no direction left but rounding. */
const COLLAPSE = 1e-7;

/** The shift that a motion's bumps and displacement give each point of its edges, if it has either. */
export function morphOf(edges: readonly ModelEdge[], motion: Motion): ((point: Point) => Point) | undefined {
  const { bumps, displacement } = motion;
  if (bumps.length === 0 && !displacement) return undefined;
  const chord = bumps.length > 0 ? chordAcross(edges, motion.edges) : undefined;
  return (point) => {
    const [x, y] = chord ? bumpShift(chord, bumps, point) : [0, 0];
    const [dx, dy] = displacement?.map((formula) => {
      const value = formula.at(...point);
      if (Number.isFinite(value)) return value;
      const reason = `The displacement is ${Number.isNaN(value) ? 'not a number' : 'infinite'} here.`;
      throw inputFault(reason, { ...formula.place, point });
    }) ?? [0, 0];
    return [x + dx, y + dy];
  };
}

/** The edge with each point shifted. It keeps its parameters, and a line that stays straight stays a line. */
export function morphEdge(edge: ModelEdge, shift: (point: Point) => Point, { place }: Motion): ModelEdge {
  const { curve: base, from, to } = edge;
  const [low, high] = [Math.min(from, to), Math.max(from, to)];
  const box = boxAround(edge.chords.flatMap((t) => [pointAt(base, t), shift(pointAt(base, t))]).flat());
  const tolerance = FIT * diagonal(box);
  const knots = [low, ...knotsBetween(base, low, high), high];
  const { offset, error, at } = fitOffset((t) => shift(pointAt(base, t)), knots, tolerance);
  if (error > tolerance + WORST_FIT * diagonal(boxAround(edge.chords.flatMap((t) => pointAt(base, t))))) {
    throw inputFault(
      'The morph jumps here, or changes too fast to follow.',
      { ...place, point: pointAt(base, at) },
      'Make it continuous along the side.',
    );
  }
  const curve: Curve = { kind: 'morphed', base, offset };
  const stations = [low, ...knotsBetween(curve, low, high), high];
  const squeezed = stations.slice(1).find((t, i) => {
    const spanOf = (own: Curve): number => distance(pointAt(own, t), pointAt(own, (stations[i] + t) / 2));
    return spanOf(curve) < COLLAPSE * spanOf(base);
  });
  if (squeezed !== undefined)
    throw inputFault('The morph squeezes a side to a point here.', { ...place, point: pointAt(base, squeezed) });
  if (base.kind === 'line') {
    const line: Curve = { kind: 'line', from: pointAt(curve, 0), to: pointAt(curve, 1) };
    const probes = offset.breaks.slice(1).flatMap((t, i) => [t, t + 0.382 * (offset.breaks[i] - t)]);
    if (probes.every((t) => distance(pointAt(line, t), pointAt(curve, t)) <= tolerance))
      return { ...edge, curve: line };
  }
  return { ...edge, curve, chords: flatten(curve, from, to) };
}
