import { distance, turnBetween, type Point } from '../math/plane.ts';
import { chordsOf, nearestOnChord } from './chords.ts';
import { pointAt, tangentAt } from './curve.ts';
import type { Model, ModelEdge } from './model.ts';

/** Edges go on from each other smoothly where they turn by less than this, in radians, and bend alike to this share. */
const SMOOTH_TURN = 1e-3;
const SAME_BEND = 0.05;

export function nearestEdge({ corners, edges }: Model, point: Point): number {
  let best = { edge: 0, gap: Infinity };
  for (const chord of chordsOf(
    corners,
    edges,
    edges.map((edge) => edge.chords),
  )) {
    const gap = distance(point, nearestOnChord(chord, point).point);
    if (gap < best.gap) best = { edge: chord.span, gap };
  }
  return best.edge;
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
export function endsAtCorners({ corners, edges }: Model): { edge: number; end: 'start' | 'end' }[][] {
  const ends = corners.map((): { edge: number; end: 'start' | 'end' }[] => []);
  edges.forEach((own, edge) => {
    for (const end of ['start', 'end'] as const) ends[own[end]].push({ edge, end });
  });
  return ends;
}

/**
 * An edge with the curved edges that go on from it without a kink or a jump in curvature: all of a spline, or of a hole
 * drawn as several arcs, but not the line beyond a fillet.
 */
export function smoothSide(model: Model, first: number): number[] {
  const { edges } = model;
  const ends = endsAtCorners(model);
  const side = new Set([first]);
  for (const edge of side) {
    for (const meeting of [ends[edges[edge].start], ends[edges[edge].end]]) {
      if (meeting.length !== 2 || meeting.some((own) => edges[own.edge].curve.kind === 'line')) continue;
      const [a, b] = meeting.map((own) => departure(edges[own.edge], own.end));
      const goesStraightOn = Math.PI - Math.abs(turnBetween(a.heading, b.heading)) < SMOOTH_TURN;
      if (goesStraightOn && Math.abs(a.bend + b.bend) <= SAME_BEND * Math.abs(a.bend - b.bend))
        for (const own of meeting) side.add(own.edge);
    }
  }
  return [...side].sort((a, b) => a - b);
}
