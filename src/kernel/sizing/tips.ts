import { pointAt } from '../geometry/curve.ts';
import { NO_FACE, type Model, type ModelEdge } from '../geometry/model.ts';
import { departure, endsAtCorners } from '../geometry/smoothSide.ts';
import { distance, turnBetween, type Point } from '../math/plane.ts';
import type { SizeField } from './sizeField.ts';

/** The smallest angle that the mesher promises, in radians. */
export const SMALLEST_ANGLE = Math.PI / 6;
/** A tip takes at most this share of an edge, which leaves room for a tip at its other end. */
const LONGEST_TIP = 0.4;
/** In tolerances. */
const SHORTEST_TIP = 4;

/**
 * The point of a wedge that is sharper than the promised angle. No refinement can mend it, so one isosceles triangle
 * fills it and is left alone.
 */
export interface Tip {
  readonly point: Point;
  readonly radius: number;
  /** On the edge: where the tip's triangle ends. */
  readonly parameter: number;
}

/** For each model edge, the tips at its ends. */
export type Tips = readonly { start?: Tip; end?: Tip }[];

function stationsFrom({ chords }: ModelEdge, end: 'start' | 'end'): readonly number[] {
  return end === 'start' ? chords : chords.toReversed();
}

function parameterAtRadius(edge: ModelEdge, end: 'start' | 'end', point: Point, radius: number): number {
  const stations = stationsFrom(edge, end);
  const isBeyond = (t: number): boolean => distance(point, pointAt(edge.curve, t)) > radius;
  const first = stations.findIndex((t, i) => i > 0 && isBeyond(t));
  let [near, far] = [stations[first - 1], stations[first]];
  for (let round = 0; round < 60; round++) {
    if (isBeyond((near + far) / 2)) far = (near + far) / 2;
    else near = (near + far) / 2;
  }
  return far;
}

export function findTips(model: Model, size: SizeField): Tips {
  const { corners, edges } = model;
  const tips = edges.map((): { start?: Tip; end?: Tip } => ({}));
  endsAtCorners(model).forEach((ends, corner) => {
    const point = corners[corner];
    // Chords order the edges round a corner even where their tangents agree.
    const spokes = ends
      .map(({ edge, end }) => {
        const [x, y] = pointAt(edges[edge].curve, stationsFrom(edges[edge], end)[1]);
        return {
          edge,
          end,
          angle: Math.atan2(y - point[1], x - point[0]),
          heading: departure(edges[edge], end).heading,
        };
      })
      .sort((a, b) => a.angle - b.angle);
    const sharp = new Set(
      spokes.flatMap((spoke, i) => {
        const following = spokes[(i + 1) % spokes.length];
        const sector = following.angle - spoke.angle + (i + 1 === spokes.length ? 2 * Math.PI : 0);
        const isInDomain = spoke.end === 'start' || edges[spoke.edge].right !== NO_FACE;
        const isSharp =
          sector < Math.PI / 2 && Math.abs(turnBetween(spoke.heading, following.heading)) < 1.001 * SMALLEST_ANGLE;
        return isInDomain && isSharp ? [spoke, following] : [];
      }),
    );
    if (sharp.size === 0) return;
    const reach = ({ curve, chords }: ModelEdge): number =>
      chords.reduce((most, t) => Math.max(most, distance(point, pointAt(curve, t))), 0);
    const radius = [...sharp].reduce(
      (least, { edge }) => Math.min(least, LONGEST_TIP * reach(edges[edge])),
      size.at(...point),
    );
    // An edge only a few tolerances long may lie as far from its corners as from its own ends.
    if (radius < SHORTEST_TIP * model.tolerance) return;
    for (const { edge, end } of sharp)
      tips[edge][end] = { point, radius, parameter: parameterAtRadius(edges[edge], end, point, radius) };
  });
  return tips;
}

/** An edge's chords, less its tips. */
export function stationsBetweenTips({ from, to, chords }: ModelEdge, { start, end }: Tips[number]): number[] {
  const [first, last] = [start?.parameter ?? from, end?.parameter ?? to];
  const margin = 1e-9 * (last - first) ** 2;
  return [first, ...chords.filter((t) => (t - first) * (last - t) > margin), last];
}
