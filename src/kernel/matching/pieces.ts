import type Flatbush from 'flatbush';
import { boxOf, chordOf, indexBoxes, nearestOnChord, type Chord } from '../geometry/chords.ts';
import { pointAt } from '../geometry/curve.ts';
import type { Model, ModelEdge } from '../geometry/model.ts';
import { diagonal, distance, type Point } from '../math/plane.ts';
import { MATCH_SLACK } from '../mesh/matching.ts';

/** All or part of a model edge, in that edge's direction, with that edge's corners and faces. */
export interface Piece extends ModelEdge {
  readonly edge: number;
}

/** Merging corners can leave a curve this many tolerances from where it was drawn. */
const DRIFT = 8;

/** How far apart two points may be that were drawn as one. */
export const driftOf = ({ tolerance }: Model): number => DRIFT * tolerance;

/** How far apart two sides may be that count as the same. */
export const slackOf = (model: Model): number => Math.max(driftOf(model), MATCH_SLACK * diagonal(model.box));

export function pieceOf({ edges }: Model, edge: number, from = edges[edge].from, to = edges[edge].to): Piece {
  const margin = 1e-9 * (to - from) ** 2;
  const inner = edges[edge].chords.filter((t) => (t - from) * (to - t) > margin);
  return { ...edges[edge], edge, from, to, chords: [from, ...inner, to] };
}

export const middleOf = ({ curve, from, to }: Pick<Piece, 'curve' | 'from' | 'to'>): Point =>
  pointAt(curve, (from + to) / 2);

/** The last of some sorted stations that a parameter has reached, but never the very last. */
export function intervalOf(stations: readonly number[], parameter: number): number {
  const sense = Math.sign(stations[stations.length - 1] - stations[0]);
  let [low, high] = [0, stations.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sense * (parameter - stations[middle]) >= 0) low = middle;
    else high = middle;
  }
  return low;
}

/** The nearest point of some pieces. */
export interface Foot {
  readonly edge: number;
  readonly parameter: number;
  readonly gap: number;
}

/** Puts a point into the sorted stations of its edge, unless one of them is there already. */
export function addStation(model: Model, stations: number[], { edge, parameter }: Omit<Foot, 'gap'>): boolean {
  const { curve } = model.edges[edge];
  const index = intervalOf(stations, parameter);
  const isNear = (t: number): boolean => distance(pointAt(curve, t), pointAt(curve, parameter)) <= 2 * slackOf(model);
  if (isNear(stations[index]) || isNear(stations[index + 1])) return false;
  stations.splice(index + 1, 0, parameter);
  return true;
}

/** A point that is far from all chords need only be known to be far. */
const MOST_CANDIDATES = 16;

export class Locator {
  private readonly chords: Chord[];
  private readonly index: Flatbush;

  constructor(pieces: readonly Piece[]) {
    this.chords = pieces.flatMap(({ edge, curve, chords }) =>
      chords.slice(1).map((to, i) => chordOf(edge, curve, chords[i], to)),
    );
    this.index = indexBoxes(this.chords.map((chord) => boxOf(chord)));
  }

  footOf(target: Point): Foot {
    const footOn = (index: number): Foot => {
      const { parameter, point } = nearestOnChord(this.chords[index], target);
      return { edge: this.chords[index].span, parameter, gap: distance(point, target) };
    };
    const first = footOn(this.index.neighbors(...target, 1)[0]);
    return this.index
      .neighbors(...target, MOST_CANDIDATES, first.gap)
      .map(footOn)
      .reduce((best, foot) => (foot.gap < best.gap ? foot : best), first);
  }
}
