import { next, NONE, previous, triangleOf, withRoom, type Triangulation } from '../edit/triangulation.ts';
import { jetAt, middleParameter } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import { diagonal } from '../math/plane.ts';

/** Of its coordinates: a shorter edge has too few digits left for its cell to keep a shape. */
const SHORTEST_BY_COORDINATES = 1024 * Number.EPSILON;
/** Of the model's diagonal: the end of refinement near the origin, where digits never run out. */
const SHORTEST_BY_MODEL = 1e-15;
/** A child of a curved split must keep this share of the area that a straight split gives it. */
const LEAST_CHILD = 0.25;
/** Edits tried in order to make room for one node on a curve. */
const MOST_CLEARINGS = 12;

/** Hears that `triangle` was halved into itself and `half`; or, where `half` is `NONE`, reshaped by a flip. */
export type OnEdit = (triangle: number, half: number) => void;

/** Rivara's longest-edge bisection, which keeps the mesh conforming and puts new nodes of segments on their curves. */
export class Bisector {
  private readonly triangulation: Triangulation;
  private readonly model: Model;
  private readonly shortest: number;
  private readonly onEdit: OnEdit;
  /** For each triangle, how often it has been edited. */
  private edits: Int32Array;

  constructor(triangulation: Triangulation, model: Model, onEdit: OnEdit) {
    this.triangulation = triangulation;
    this.model = model;
    this.shortest = SHORTEST_BY_MODEL * diagonal(model.box);
    this.onEdit = onEdit;
    this.edits = new Int32Array(triangulation.face.length);
  }

  /** Whether a triangle has shrunk to the rounding of its coordinates. */
  isAtRounding(triangle: number): boolean {
    const { points, origin } = this.triangulation;
    const corner = 2 * origin[3 * triangle];
    const least = this.shortest + SHORTEST_BY_COORDINATES * (Math.abs(points[corner]) + Math.abs(points[corner + 1]));
    return this.squaredLength(this.longestEdge(triangle)) < least * least;
  }

  /**
   * Halves a triangle, after those on the path of ever longer edges that leads away from it. False where it is too
   * small, or where a curve on that path leaves no room for a node.
   */
  bisect(triangle: number): boolean {
    if (this.isAtRounding(triangle)) return false;
    const before = this.edits[triangle];
    for (let clearings = 0; this.edits[triangle] === before;) {
      let edge = this.terminalEdge(triangle);
      for (let obstacle = this.split(edge); obstacle !== NONE; obstacle = this.split(edge)) {
        if (++clearings > MOST_CLEARINGS) return false;
        if (this.triangulation.canFlip(obstacle)) {
          this.flip(obstacle);
          break;
        }
        // Two curves run side by side, and the other must bulge first.
        if (this.triangulation.segment[obstacle] === NONE) return false;
        edge = obstacle;
      }
    }
    return true;
  }

  private squaredLength(edge: number): number {
    const { triangulation } = this;
    return triangulation.squaredDistance(triangulation.origin[edge], triangulation.origin[next(edge)]);
  }

  private longestEdge(triangle: number): number {
    const { triangulation } = this;
    const { origin } = triangulation;
    const edge = 3 * triangle;
    const first = triangulation.squaredDistance(origin[edge], origin[edge + 1]);
    const second = triangulation.squaredDistance(origin[edge + 1], origin[edge + 2]);
    const third = triangulation.squaredDistance(origin[edge + 2], origin[edge]);
    return first >= second && first >= third ? edge : second >= third ? edge + 1 : edge + 2;
  }

  /** The end of the path: an edge that is the longest of the triangles on both its sides. */
  private terminalEdge(triangle: number): number {
    const { twin } = this.triangulation;
    let edge = this.longestEdge(triangle);
    while (twin[edge] !== NONE) {
      const onward = this.longestEdge(triangleOf(twin[edge]));
      if (onward === twin[edge] || this.squaredLength(onward) <= this.squaredLength(edge)) break;
      edge = onward;
    }
    return edge;
  }

  /** Splits an edge and returns `NONE`, or returns the edge that stands in the way of its new node. */
  private split(edge: number): number {
    const { triangulation } = this;
    const { points, origin, twin, segment, segments } = triangulation;
    const from = 2 * origin[edge];
    const to = 2 * origin[next(edge)];
    const other = twin[edge];
    let x = (points[from] + points[to]) / 2;
    let y = (points[from + 1] + points[to + 1]) / 2;
    let parameter = NaN;
    if (segment[edge] !== NONE && !Number.isNaN(segments[segment[edge]].from)) {
      const piece = segments[segment[edge]];
      const { curve } = this.model.edges[piece.entity];
      parameter = middleParameter(curve, piece.from, piece.to);
      [x, y] = jetAt(curve, parameter);
      if (curve.kind !== 'line') {
        const obstacle = this.obstacleTo(edge, x, y);
        if (obstacle !== NONE) return obstacle;
        const beyond = other === NONE ? NONE : this.obstacleTo(other, x, y);
        if (beyond !== NONE) return beyond;
      }
    }
    const half = triangulation.triangleCount;
    triangulation.splitEdge(edge, triangulation.addPoint(x, y), parameter);
    this.report(triangleOf(edge), half);
    if (other !== NONE) this.report(triangleOf(other), half + 1);
    return NONE;
  }

  /** The side of `edge`'s triangle that a new node at (x, y) would come too near to, or cross. */
  private obstacleTo(edge: number, x: number, y: number): number {
    const { points, origin } = this.triangulation;
    const areaWith = (side: number, tipX: number, tipY: number): number => {
      const [a, b] = [2 * origin[side], 2 * origin[next(side)]];
      return (points[b] - points[a]) * (tipY - points[a + 1]) - (points[b + 1] - points[a + 1]) * (tipX - points[a]);
    };
    const least = (LEAST_CHILD / 2) * areaWith(next(edge), points[2 * origin[edge]], points[2 * origin[edge] + 1]);
    return [next(edge), previous(edge)].find((side) => areaWith(side, x, y) <= least) ?? NONE;
  }

  private flip(edge: number): void {
    const other = this.triangulation.twin[edge];
    this.triangulation.flip(edge);
    this.report(triangleOf(edge), NONE);
    this.report(triangleOf(other), NONE);
  }

  private report(triangle: number, half: number): void {
    if (half >= this.edits.length) this.edits = withRoom(this.edits, half + 1);
    if (half !== NONE) this.edits[triangle]++;
    this.onEdit(triangle, half);
  }
}
