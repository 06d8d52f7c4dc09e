import { inputFault } from '../base/fault.ts';
import { pointAt } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import { applyAffine, distance, type Point } from '../math/plane.ts';
import { backward, footOfImage, landsReversed, placeOf, type Link } from './links.ts';
import { spoken } from './controls.ts';
import { addStation, intervalOf, middleOf, slackOf } from './pieces.ts';

/** For model edges, the parameters at which they are cut, from end to end. */
export type Stations = readonly (readonly number[])[];

/** The part of an edge that starts at one of its stations. */
export interface Interval {
  readonly edge: number;
  readonly index: number;
}

export interface IntervalPair {
  readonly own: Interval;
  readonly mate: Interval;
  readonly isReversed: boolean;
}

/** More images of one station than this can only come of matches that lead round without closing. */
const MOST_IMAGES = 1000;

/** Adds to `stations` the images of some of them, and their images in turn, wherever a linked side lacks them. */
export function shareStations(model: Model, links: readonly Link[], stations: number[][], fresh: Stations): void {
  const ways = model.edges.map((): Link[] => []);
  for (const link of [...links, ...links.map(backward)]) for (const { edge } of link.from.pieces) ways[edge].push(link);
  const share = (edge: number, parameter: number): void => {
    const waiting = [{ edge, parameter }];
    for (const station of waiting) {
      for (const link of ways[station.edge]) {
        const point = pointAt(model.edges[station.edge].curve, station.parameter);
        const foot = footOfImage(link, point);
        if (foot.gap > 2 * slackOf(model) || !addStation(model, stations[foot.edge], foot)) continue;
        if (waiting.push(foot) > MOST_IMAGES) throw contradiction(link, point);
      }
    }
  };
  fresh.forEach((own, edge) => own.forEach((parameter) => share(edge, parameter)));
}

export function contradiction({ control }: Link, point: Point): Error {
  const advice = 'Remove one of the matches, or give each its "rotate" or "translate".';
  return inputFault(
    'The matches lead from this side back onto itself, shifted.',
    { ...placeOf(control), point },
    advice,
  );
}

/** Pairs each interval of a link's first side with the one that it lands on. Throws where their ends differ. */
export function pairIntervals(model: Model, link: Link, stations: Stations): IntervalPair[] {
  const endsOf = ({ edge, index }: Interval): Point[] =>
    [index, index + 1].map((at) => pointAt(model.edges[edge].curve, stations[edge][at]));
  return link.from.pieces.flatMap(({ edge, curve, ...piece }) =>
    stations[edge].slice(1).flatMap((to, index) => {
      const span = { curve, from: stations[edge][index], to };
      const middle = (span.from + to) / 2;
      if ((middle - piece.from) * (piece.to - middle) < 0) return [];
      const foot = footOfImage(link, middleOf(span));
      const [own, mate] = [
        { edge, index },
        { edge: foot.edge, index: intervalOf(stations[foot.edge], foot.parameter) },
      ];
      const isReversed = landsReversed(model, link, span, foot);
      const wanted = isReversed ? endsOf(mate).reverse() : endsOf(mate);
      for (const [end, point] of endsOf(own).entries()) {
        const gap = distance(applyAffine(link.map, point), wanted[end]);
        if (gap <= 3 * slackOf(model)) continue;
        const { control } = link;
        throw inputFault(
          `${spoken(control.on)} and ${spoken(control.with)} have the same shape, but not the same nodes: here two are ${Number(gap.toPrecision(3))} apart.`,
          { ...placeOf(control), point },
          'Make the mesh with a "mesh" step of the method "delaunay", and move both sides alike.',
        );
      }
      return { own, mate, isReversed };
    }),
  );
}
