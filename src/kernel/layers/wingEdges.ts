import { halve } from '../geometry/chords.ts';
import type { Model } from '../geometry/model.ts';
import type { Sector } from '../geometry/sectors.ts';
import { distance, type Point } from '../math/plane.ts';
import type { Body } from './walls.ts';

/** Where a body is like an airfoil. */
export interface WingEdges {
  readonly leading: Point;
  /** The corner of a sharp trailing edge, or the two of a blunt one. */
  readonly trailing: readonly number[];
  /** The model edge of a blunt base. */
  readonly base?: number;
}

/** A trailing edge turns the outline by more than this in all, and a base by this share of it at either end. */
const LEAST_TURN = (2 * Math.PI) / 3;
const LEAST_SHARE = 0.25;
/** Of the perimeter. Flatback sections reach about a tenth, and a square's sides are no bases. */
const LONGEST_BASE = 0.15;

/**
 * A trailing edge is a corner or a short straight side at which the outline turns back. Of several it is the one furthest
 * along `stream`, or without that the one that turns most.
 */
export function wingEdgesOf(
  model: Model,
  body: Body,
  sectors: readonly (readonly Sector[])[],
  stream?: Point,
): WingEdges | undefined {
  const turnAt = (corner: number): number => Math.max(...sectors[corner].map(({ angle }) => angle - Math.PI));
  const candidates = body.edges.flatMap((edge) => {
    const { start, end, curve } = model.edges[edge];
    const turns = [turnAt(start), turnAt(end)];
    const isBase =
      curve.kind === 'line' &&
      distance(model.corners[start], model.corners[end]) < LONGEST_BASE * body.perimeter &&
      turns.every((turn) => turn > LEAST_SHARE * LEAST_TURN && turn < LEAST_TURN);
    return [
      { trailing: [start], turn: turns[0] },
      { trailing: [end], turn: turns[1] },
      ...(isBase ? [{ trailing: [start, end], turn: turns[0] + turns[1], base: edge }] : []),
    ];
  });
  const sharp = candidates.filter(({ turn }) => turn > LEAST_TURN);
  if (sharp.length === 0) return undefined;
  const middleOf = ({ trailing }: Pick<WingEdges, 'trailing'>): number[] =>
    [0, 1].map((axis) => (model.corners[trailing[0]][axis] + model.corners[trailing.at(-1)!][axis]) / 2);
  const rankOf = (candidate: (typeof sharp)[number]): number =>
    stream ? middleOf(candidate).reduce((sum, part, axis) => sum + part * stream[axis], 0) : candidate.turn;
  const { turn: _, ...tail } = sharp.reduce((a, b) => (rankOf(b) > rankOf(a) ? b : a));
  const [x, y] = middleOf(tail);
  const reach = (point: Point): number => distance(point, [x, y]);
  const leading = body.chords
    .flatMap((chord) => [chord.a, chord.b, halve(chord)[0].b])
    .reduce((a, b) => (reach(b) > reach(a) ? b : a));
  return { leading, ...tail };
}
