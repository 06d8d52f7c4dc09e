import { turnBetween } from '../math/plane.ts';
import { pointAt } from './curve.ts';
import { NO_FACE, type Model } from './model.ts';
import { departure, endsAtCorners } from './smoothSide.ts';

export interface EdgeEnd {
  readonly edge: number;
  readonly end: 'start' | 'end';
}

/** The part of the domain at a corner that lies between two edges, anticlockwise from the first to the second. */
export interface Sector {
  readonly first: EdgeEnd;
  readonly second: EdgeEnd;
  /** Between their tangents, in radians: 0 within a cusp, and 2π round one or round a free end. */
  readonly angle: number;
}

/** For each corner, the sectors of the domain there. */
export function sectorsAtCorners(model: Pick<Model, 'corners' | 'edges'>): Sector[][] {
  const { corners, edges } = model;
  return endsAtCorners(model).map((ends, corner) => {
    // Chords order the edges round a corner even where their tangents agree.
    const spokes = ends
      .map((own) => {
        const edge = edges[own.edge];
        const [x, y] = pointAt(edge.curve, edge.chords.at(own.end === 'start' ? 1 : -2)!);
        const bearing = Math.atan2(y - corners[corner][1], x - corners[corner][0]);
        return { own, bearing, heading: departure(edge, own.end).heading };
      })
      // At the tip of a crack the domain lies all the way round from the face that leaves to the one that arrives.
      .sort((a, b) => a.bearing - b.bearing || Number(a.own.end === 'start') - Number(b.own.end === 'start'));
    return spokes.flatMap(({ own, bearing, heading }, i): Sector[] => {
      if (own.end === 'end' && edges[own.edge].right === NO_FACE) return [];
      const following = spokes[(i + 1) % spokes.length];
      const byChords = following.bearing - bearing + (i + 1 === spokes.length ? 2 * Math.PI : 0);
      const turn = turnBetween(heading, following.heading);
      const angle = turn + 2 * Math.PI * Math.round((byChords - turn) / (2 * Math.PI));
      return [{ first: own, second: following.own, angle: Math.min(2 * Math.PI, Math.abs(angle)) }];
    });
  });
}
