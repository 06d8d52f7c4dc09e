import { inputFault } from '../base/fault.ts';
import { pointAt } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import { distance, turnBetween, type Point } from '../math/plane.ts';
import { spoken, type SlidingControl } from './controls.ts';
import { placeOf } from './links.ts';
import { middleOf, slackOf, type Piece } from './pieces.ts';
import { Ruler } from './ruler.ts';

/** In radians: the most that one edge spans, so that a whole circle has three. */
const WIDEST_PITCH = (2.0001 * Math.PI) / 3;
/** How far from the count that was asked for one that fits is sought. */
const SEARCH_REACH = 3600;

/** Of the circle through three points of a piece. Not finite for a straight one. */
function centreOf({ curve, from, to }: Piece): Point {
  if (curve.kind === 'ellipse') return curve.center;
  const [a, b, c] = [0.1, 0.5, 0.9].map((share) => pointAt(curve, from + share * (to - from)));
  const [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [u, v, twice] = [ux * ux + uy * uy, vx * vx + vy * vy, 2 * (ux * vy - uy * vx)];
  return [a[0] + (vy * u - uy * v) / twice, a[1] + (ux * v - vx * u) / twice];
}

function circleOf(model: Model, { on }: SlidingControl, rulers: readonly Ruler[]): { centre: Point; radius: number } {
  const { piece: longest } = rulers.reduce((best, ruler) => (ruler.length > best.length ? ruler : best));
  const centre = centreOf(longest);
  const radius = distance(centre, middleOf(longest));
  for (const { curve, chords } of rulers.map(({ piece }) => piece)) {
    const stray = chords
      .map((t) => pointAt(curve, t))
      .find((point) => curve.kind === 'line' || !(Math.abs(distance(point, centre) - radius) <= slackOf(model)));
    if (!stray) continue;
    const advice = 'Name a circle or arcs of one, or use a "count" control.';
    throw inputFault(`${spoken(on)} does not lie on one circle.`, { path: on.path, point: stray }, advice);
  }
  return { centre, radius };
}

/**
 * The stations that divide arcs of one circle into equal edges. Every corner on them must be a node, so not every count
 * fits. One that `factor` scales goes up to the next that does.
 */
export function slidingStations(
  model: Model,
  control: SlidingControl,
  pieces: readonly Piece[],
  factor: number,
): Map<Piece, number[]> {
  const rulers = pieces.map((piece) => new Ruler(piece));
  const { centre, radius } = circleOf(model, control, rulers);
  const total = rulers.reduce((sum, { length }) => sum + length, 0);
  const spoke = ([x, y]: Point): Point => [x - centre[0], y - centre[1]];
  const first = spoke(pointAt(pieces[0].curve, pieces[0].from));
  const bearings = pieces.map(({ curve, from }) => radius * turnBetween(first, spoke(pointAt(curve, from))));
  const misfitAt = (count: number): Point | undefined => {
    const pitch = total / count;
    const isWhole = (along: number): boolean => Math.abs(along - pitch * Math.round(along / pitch)) <= slackOf(model);
    const turns = [-1, 0, 1].map((turn) => 2 * Math.PI * radius * turn);
    for (const [index, { piece, length }] of rulers.entries()) {
      if (!turns.some((turn) => isWhole(bearings[index] + turn))) return pointAt(piece.curve, piece.from);
      if (!isWhole(length) || length < pitch / 2) return pointAt(piece.curve, piece.to);
    }
    return undefined;
  };
  const fewest = Math.ceil(total / radius / WIDEST_PITCH);
  const nextFitting = (from: number, step: number): number | undefined => {
    for (let count = from; count >= fewest && Math.abs(count - from) <= SEARCH_REACH; count += step)
      if (!misfitAt(count)) return count;
    return undefined;
  };

  const path = [...placeOf(control).path!, 'count'];
  if (control.count < fewest)
    throw inputFault(`${spoken(control.on)} needs at least ${fewest} edges.`, { path, point: middleOf(pieces[0]) });
  const point = misfitAt(control.count);
  if (point) {
    const fitting = [-1, 1].flatMap((step) => nextFitting(control.count, step) ?? []);
    throw inputFault(
      `Another outline meets ${spoken(control.on)} here, between two nodes of its ${control.count} equal edges.`,
      { path, point },
      fitting.length > 0 ? `A count of ${fitting.join(' or ')} fits.` : 'Put the circle where nothing meets it.',
    );
  }
  const scaled = Math.max(fewest, Math.round(control.count / factor));
  const count = nextFitting(scaled, 1) ?? control.count * Math.ceil(1 / factor);
  return new Map(
    rulers.map((ruler) => {
      const edges = Math.round((count * ruler.length) / total);
      const inner = Array.from({ length: edges - 1 }, (_, i) => ruler.parameterAt(((i + 1) * ruler.length) / edges));
      return [ruler.piece, [ruler.piece.from, ...inner, ruler.piece.to]];
    }),
  );
}
