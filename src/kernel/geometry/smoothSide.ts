import { distance, distanceToSegment, turnBetween, type Point } from '../math/plane.ts';
import { chordsOfModel, nearestOnChord } from './chords.ts';
import { pointAt, tangentAt } from './curve.ts';
import { NO_FACE, type Model, type ModelEdge } from './model.ts';

/** Edges go on from each other smoothly where they turn by less than this, in radians, and bend alike to this share. */
const SMOOTH_TURN = 1e-3;
const SAME_BEND = 0.05;

/** Of the drawing's size: a point this near a side lies on it. */
export const ON_SIDE = 1e-4;

// A group may pick hundreds of sides, each by a point of its own.
const endsByEdges = new WeakMap<Model['edges'], ReturnType<typeof endsAtCorners>>();

/** Of the two faces of a crack, it is the one that looks toward the point. */
export function nearestEdge(model: Model, point: Point): number {
  return nearestEdgeAndGap(model, point).edge;
}

export function nearestEdgeAndGap(model: Model, point: Point): { edge: number; gap: number } {
  const chords = chordsOfModel(model);
  const away = chords.map(({ a, b }) => distanceToSegment(point[0], point[1], a[0], a[1], b[0], b[1]));
  const most = chords.reduce((least, { bulge }, i) => Math.min(least, away[i] + bulge), Infinity) + 2 * model.tolerance;
  let best = { edge: 0, gap: Infinity };
  for (const chord of chords.filter(({ bulge }, i) => away[i] - bulge <= most)) {
    const { parameter, point: foot } = nearestOnChord(chord, point);
    const aside = turnBetween(tangentAt(chord.curve, parameter), [point[0] - foot[0], point[1] - foot[1]]);
    const isBehind = aside * (chord.to - chord.from) < 0;
    const gap = distance(point, foot) + (isBehind ? model.tolerance : 0);
    if (gap < best.gap) best = { edge: chord.span, gap };
  }
  return best;
}

/** The direction in which an edge leaves one of its ends, and its signed curvature on the way out. */
export function departure({ curve, from, to }: ModelEdge, end: 'start' | 'end'): { heading: Point; bend: number } {
  const [t, step] = end === 'start' ? [from, 1e-5 * (to - from)] : [to, 1e-5 * (from - to)];
  const [near, far] = [t + 1e-3 * step, t + step];
  const [x, y] = tangentAt(curve, near);
  const turn = turnBetween([x, y], tangentAt(curve, far));
  return {
    heading: [x * Math.sign(step), y * Math.sign(step)],
    bend: turn / distance(pointAt(curve, near), pointAt(curve, far)),
  };
}

/** For each corner, the ends of edges that are there. */
export function endsAtCorners({
  corners,
  edges,
}: Pick<Model, 'corners' | 'edges'>): { edge: number; end: 'start' | 'end' }[][] {
  const ends = corners.map((): { edge: number; end: 'start' | 'end' }[] => []);
  edges.forEach((own, edge) => {
    for (const end of ['start', 'end'] as const) ends[own[end]].push({ edge, end });
  });
  return ends;
}

/**
 * An edge with those that go on from it without a kink or a jump in curvature: all of a spline, of a hole drawn as
 * several arcs, or of a side that a region's outline meets, but not the line beyond a fillet. Two lines that were drawn
 * apart, with nothing else at their corner, stay apart.
 */
export function smoothSide(model: Model, first: number): number[] {
  const { edges } = model;
  const ends = endsByEdges.get(edges) ?? endsAtCorners(model);
  endsByEdges.set(edges, ends);
  const side = new Set([first]);
  for (const edge of side) {
    for (const end of ['start', 'end'] as const) {
      const meeting = ends[edges[edge][end]];
      if (meeting.length === 2 && edges[edge].curve.kind === 'line') continue;
      const own = departure(edges[edge], end);
      for (const other of meeting) {
        const { heading, bend } = departure(edges[other.edge], other.end);
        const goesStraightOn = Math.PI - Math.abs(turnBetween(own.heading, heading)) < SMOOTH_TURN;
        const bendsAlike = Math.abs(own.bend + bend) <= SAME_BEND * Math.abs(own.bend - bend);
        const isAlikeInside = (edges[edge].right === NO_FACE) === (edges[other.edge].right === NO_FACE);
        if (goesStraightOn && bendsAlike && isAlikeInside) side.add(other.edge);
      }
    }
  }
  return [...side].sort((a, b) => a - b);
}
