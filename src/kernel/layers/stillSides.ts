import { NONE, next, type Segment } from '../edit/triangulation.ts';
import { nearestOnPiece, pointAt } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import { distance, type Point } from '../math/plane.ts';
import type { Gap } from './gap.ts';
import type { Walls } from './walls.ts';

/** A node of a side is used if it lies within this share of the spacing from where one is wanted; or the second, for want of another. */
const [NEAR, FAR] = [0.55, 2];
/** The way by a node between two others on a curve is at most this much longer than their chord. */
const LONGEST_DETOUR = 1.1;

/** Spaces the sides that are no walls as the fronts slide along them or arrive at them. */
export class StillSides {
  private readonly gap: Gap;
  private readonly model: Model;
  private readonly walls: Walls;
  /** The model edges that must keep exactly their nodes. */
  private readonly held: ReadonlySet<number> | undefined;

  constructor(gap: Gap, model: Model, walls: Walls, held?: ReadonlySet<number>) {
    this.gap = gap;
    this.model = model;
    this.walls = walls;
    this.held = held;
  }

  /** Whether a half-edge of the rim lies on such a side, with nothing built behind it. */
  isFree(edge: number): boolean {
    const { segment, segments, twin } = this.gap.mesh;
    return segment[edge] !== NONE && !this.walls.has(segments[segment[edge]].entity) && !this.gap.isBuilt(twin[edge]);
  }

  /** A former neighbour along a side, or the node that a front behind the side has since put between the two. */
  nextToward(point: number, former: number): number {
    const { mesh, editor } = this.gap;
    const direct = editor.edgeBetween(point, former);
    if (direct !== NONE && editor.isKept(direct)) return former;
    const detour = (by: number): number =>
      Math.sqrt(mesh.squaredDistance(point, by)) + Math.sqrt(mesh.squaredDistance(by, former));
    let [best, least] = [former, LONGEST_DETOUR * detour(former)];
    const first = mesh.leaving[point];
    let spoke = first;
    do {
      const neighbour = mesh.origin[next(spoke)];
      if (mesh.segment[spoke] !== NONE && detour(neighbour) < least) [best, least] = [neighbour, detour(neighbour)];
      spoke = mesh.around(spoke);
    } while (spoke !== first);
    return best;
  }

  /**
   * A node of a free edge's side, as near to a position as it can be: an end of the edge, slid there if no cell holds it
   * yet, or a new one. It is never `spared`, and `NONE` where there is no room.
   */
  nodeNear(edge: number, position: Point, spacing: number, spared: number): number {
    const { mesh, editor } = this.gap;
    const piece = mesh.segments[mesh.segment[edge]];
    const { curve } = this.model.edges[piece.entity];
    const ends = [piece.start, piece.end];
    const [a, b] = ends.map((end): Point => [mesh.points[2 * end], mesh.points[2 * end + 1]]);
    const parameter = nearestOnPiece(curve, piece.from, piece.to, a, b, position);
    const wanted = pointAt(curve, parameter);
    const offs = [a, b].map((end, i) => (ends[i] === spared ? Infinity : distance(end, wanted)));
    const nearer = ends[offs[0] < offs[1] ? 0 : 1];
    if (this.held?.has(piece.entity)) return Math.min(...offs) < FAR * spacing ? nearer : NONE;
    if (Math.min(...offs) < NEAR * spacing) {
      this.slide(nearer, wanted, parameter);
      return nearer;
    }
    // Flips may have left a sliver between three nodes of the side, which no point fits into.
    this.gap.restoreAround(ends);
    const point = mesh.addPoint(...wanted);
    if (editor.splitSegment(editor.edgeBetween(piece.start, piece.end), point, parameter)) return point;
    mesh.withdrawPoint();
    return Math.min(...offs) < FAR * spacing ? nearer : NONE;
  }

  private slide(point: number, [x, y]: Point, parameter: number): void {
    const { gap } = this;
    const { mesh } = gap;
    if (point < this.model.corners.length) return;
    const probe = mesh.addPoint(x, y);
    const pieces: number[] = [];
    let isSound = true;
    const first = mesh.leaving[point];
    let spoke = first;
    do {
      isSound &&= !gap.isBuilt(spoke) && mesh.turn(probe, mesh.origin[next(spoke)], mesh.apex(spoke)) > 0;
      if (mesh.segment[spoke] !== NONE) pieces.push(mesh.segment[spoke]);
      spoke = mesh.around(spoke);
    } while (spoke !== first);
    mesh.withdrawPoint();
    if (!isSound) return;
    mesh.points.set([x, y], 2 * point);
    for (const index of pieces) {
      const piece: Segment = mesh.segments[index];
      mesh.segments[index] = piece.start === point ? { ...piece, from: parameter } : { ...piece, to: parameter };
    }
  }
}
