import { inputFault } from '../../kernel/base/fault.ts';
import type { Figure } from '../../kernel/geometry/figure.ts';
import { closedFigure, lineStroke } from '../../kernel/geometry/primitives.ts';
import { joinedCubics } from '../../kernel/geometry/spline.ts';
import { boxAround, diagonal, distance, turnBetween, type Point } from '../../kernel/math/plane.ts';
import { splinePieces } from './pieces.ts';
import { Ring } from './ring.ts';

const DEGREE = Math.PI / 180;
/** A sharper turn than this breaks the spline. Rounding must not decide a chamfer of exactly 45°. */
const CORNER_TURN = 45.001 * DEGREE;
/** Points this close, over the section's size, are one: a formula closes a trailing edge only to rounding. */
const SAME_POINT = 1e-9;

/** The share of the chord within which a coarse table may turn sharply around a nose that is round. */
const NOSE_REACH = 0.1;
/** Even a coarse table of a thin section turns less than this at a round nose. */
const SHARPEST_ROUND_TURN = 140 * DEGREE;

function distinct(loop: readonly Point[], tolerance: number): Point[] {
  const kept = [loop[0]];
  for (const point of loop) if (distance(point, kept.at(-1)!) > tolerance) kept.push(point);
  return kept;
}

function twiceArea(points: readonly Point[]): number {
  const [originX, originY] = points[0];
  return points.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = points[(i + 1) % points.length];
    return sum + (x - originX) * (nextY - originY) - (y - originY) * (nextX - originX);
  }, 0);
}

/**
 * Classic tables start at 0 and 1.25 % of the chord, and so turn by some 70° at a round nose. Unlike a wedge, such a
 * nose goes on turning at both neighbours: on a parabola, by a third or more of the angle left between its edges.
 */
function isCoarseNose(ring: Ring, index: number, nose: Point, chord: number): boolean {
  const [before, turn, after] = [-1, 0, 1].map((step) => ring.turnAt(index + step));
  const opening = Math.PI - turn;
  const isNear = [-1, 0, 1].every((step) => distance(ring.at(index + step), nose) < NOSE_REACH * chord);
  const goesOnTurning = before + after > 0.3 * opening && Math.min(before, after) > 0.05 * opening;
  return isNear && turn > 0 && turn < SHARPEST_ROUND_TURN && goesOnTurning;
}

/** The points at the two ends of the chord. Files start at the tail, except for a few closed ones. */
function chordEnds(ring: Ring, isOpen: boolean): { nose: number; tail: number } {
  const [first, last] = [ring.at(0), ring.at(isOpen ? -1 : 0)];
  const far = ring.farthestFrom([(first[0] + last[0]) / 2, (first[1] + last[1]) / 2]);
  const startsAtNose = !isOpen && first[0] < ring.at(far)[0] && ring.turnAt(0) < ring.turnAt(far);
  return startsAtNose ? { nose: 0, tail: far } : { nose: far, tail: 0 };
}

/** The first and last point of the base: the gap, and any edges across the chord by which the file closes it itself. */
function baseEnds(ring: Ring, tail: number, nose: number, isOpen: boolean, corners: Set<number>): [number, number] {
  const chord: Point = [ring.at(tail)[0] - ring.at(nose)[0], ring.at(tail)[1] - ring.at(nose)[1]];
  const isAcross = (edge: number): boolean => Math.abs(turnBetween(chord, ring.edge(edge)) - Math.PI / 2) < CORNER_TURN;
  const gap: [number, number] = [ring.wrap(isOpen ? tail - 1 : tail), tail];
  let [from, to] = gap;
  while (isAcross(from - 1)) from--;
  while (isAcross(to)) to++;
  const ends: [number, number] = [ring.wrap(from), ring.wrap(to)];
  return ends.every((end) => corners.has(end)) ? ends : gap;
}

/** A spline around a loop of points, broken at its corners, with the sides `upper`, `lower` and, if blunt, `base`. */
export function airfoilSection(loop: readonly Point[]): Figure {
  const tolerance = SAME_POINT * diagonal(boxAround(loop.flat()));
  const listed = distinct(loop, tolerance);
  const area = twiceArea(listed);
  if (area === 0) throw inputFault('The points enclose no area.', {}, 'A section needs three that are not in line.');
  const isOpen = distance(listed[0], listed.at(-1)!) > tolerance;
  const ring = new Ring((area > 0 ? listed : listed.toReversed()).slice(0, isOpen ? undefined : -1));

  const { nose, tail } = chordEnds(ring, isOpen);
  const chord = distance(ring.at(nose), ring.at(tail));
  const isCorner = (index: number): boolean =>
    Math.abs(ring.turnAt(index)) > CORNER_TURN && !isCoarseNose(ring, index, ring.at(nose), chord);
  const corners = new Set([...[...ring.points.keys()].filter(isCorner), ...(isOpen ? [0, ring.wrap(-1)] : [])]);
  const [baseStart, baseEnd] = baseEnds(ring, tail, nose, isOpen, corners);

  // Anticlockwise, the upper surface is the one that runs toward −x.
  const [toNose, fromNose] = ring.at(nose)[0] <= ring.at(tail)[0] ? ['upper', 'lower'] : ['lower', 'upper'];
  const sideFrom = (index: number): string => {
    const past = (point: number): number => ring.wrap(point - baseEnd);
    if (past(index) < past(nose)) return toNose;
    return baseStart !== baseEnd && past(index) >= past(baseStart) ? 'base' : fromNose;
  };
  const pieces = splinePieces(ring, corners);
  const strokes = ring.walksBetween([...corners, nose, baseStart, baseEnd]).map((walk) => {
    const [first, last] = [walk[0], walk.at(-1)!];
    if (walk.length === 2 && corners.has(first) && corners.has(last))
      return lineStroke(ring.at(first), ring.at(last), sideFrom(first));
    return {
      curve: joinedCubics(walk.slice(0, -1).map((edge) => pieces[edge])),
      from: 0,
      to: 1,
      side: sideFrom(first),
    };
  });
  return closedFigure(strokes);
}
