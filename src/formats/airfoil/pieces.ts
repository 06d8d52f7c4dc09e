import { closedSplineThrough, splineThrough } from '../../kernel/geometry/spline.ts';
import { distance, turnBetween, type Point } from '../../kernel/math/plane.ts';
import type { Ring } from './ring.ts';
import { untangled } from './untangle.ts';

/** The four control points of the cubic from one point of a ring to the next. */
export type Piece = readonly Point[];

/** How far a tangent may point outside the two chords beside it, in radians: enough for a true inflection. */
const TANGENT_SLACK = 0.01;
/** A tangent shapes a piece over at most this many lengths of the chord on its other side. */
const LONGEST_REACH = 4;

function freePieces(ring: Ring, corners: ReadonlySet<number>): Piece[] {
  if (corners.size === 0) return closedSplineThrough(ring.points).map((curve) => curve.points);
  const pieces: Piece[] = Array.from(ring.points, () => []);
  for (const walk of ring.walksBetween(corners)) {
    const own = splineThrough(walk.map((index) => ring.at(index)));
    for (const [k, edge] of walk.slice(0, -1).entries()) pieces[edge] = own[k];
  }
  return pieces;
}

/** A control point, turned about the point that it belongs to and drawn toward it. */
function moved(handle: Point, [x, y]: Point, angle: number, scale: number): Point {
  if (angle === 0 && scale === 1) return handle;
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  const [dx, dy] = [handle[0] - x, handle[1] - y];
  return [x + cos * dx - sin * dy, y + sin * dx + cos * dy];
}

/**
 * A C2 spline rings beside a sudden bend, and bulges on a long chord between short ones. Holding each tangent between
 * its two chords, and bounding its reach, stops both. Evenly sampled smooth data are left as they are.
 */
function tamed(free: readonly Piece[], ring: Ring, corners: ReadonlySet<number>): Piece[] {
  const pieces = free.map((piece) => [...piece]);
  for (const [index, point] of ring.points.entries()) {
    if (corners.has(index)) continue;
    const [before, after] = [pieces[ring.wrap(index - 1)], pieces[index]];
    const turn = ring.turnAt(index);
    const heading = turnBetween(ring.edge(index - 1), [after[1][0] - point[0], after[1][1] - point[1]]);
    const allowed = Math.min(Math.max(heading, Math.min(0, turn) - TANGENT_SLACK), Math.max(0, turn) + TANGENT_SLACK);
    const ratio = ring.edgeLength(index) / ring.edgeLength(index - 1);
    before[2] = moved(before[2], point, allowed - heading, Math.min(1, LONGEST_REACH * ratio));
    after[1] = moved(after[1], point, allowed - heading, Math.min(1, LONGEST_REACH / ratio));
  }
  // At a corner the spline's piece is a parabola, which mirrors the bend at its other end; it must follow that end.
  for (const [edge, piece] of pieces.entries()) {
    const follow = (own: number, other: number): void => {
      const shift = [0, 1].map((axis) => piece[other][axis] - free[edge][other][axis]);
      const chord = ring.edge(edge);
      const across = (shift[1] * chord[0] - shift[0] * chord[1]) / distance(piece[0], piece[3]) ** 2;
      piece[own] = [piece[own][0] - across * chord[1], piece[own][1] + across * chord[0]];
    };
    if (corners.has(edge)) follow(1, 2);
    else if (corners.has(ring.wrap(edge + 1))) follow(2, 1);
  }
  return pieces;
}

/** A cubic for each edge of the ring: a spline between each two corners, which neither overshoots nor crosses itself. */
export function splinePieces(ring: Ring, corners: ReadonlySet<number>): readonly Piece[] {
  return untangled(tamed(freePieces(ring, corners), ring, corners));
}
