import { next, NONE, triangleOf, type Triangulation } from '../edit/triangulation.ts';
import { jetAt, middleParameter } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import type { Point } from '../math/plane.ts';
import { orientation } from '../math/predicates.ts';
import { otherLongSide } from './slender.ts';

/** Of the area that a straight split gives a part: the least that a curve may leave it. */
const LEAST_SHARE = 0.05;

/** A split of the edge from one point to another. */
export interface Cut {
  readonly from: number;
  readonly to: number;
  readonly point: Point;
  /** On a segment, the point's parameter on the curve. */
  readonly parameter: number;
}

/**
 * The long edges of the stack of slender triangles that an edge lies in, from end to end. Each is the half-edge in the
 * triangle that follows it, but for a last one on the boundary. None if the stack bites its tail.
 */
function edgesAcross(triangulation: Triangulation, start: number): number[] {
  const { twin } = triangulation;
  let first = start;
  for (let back; (back = otherLongSide(triangulation, twin[first])) !== NONE; first = back)
    if (back === start) return [];
  const edges = [first];
  for (let exit; (exit = otherLongSide(triangulation, edges.at(-1)!)) !== NONE;) {
    if (twin[exit] === NONE) return [...edges, exit];
    edges.push(twin[exit]);
  }
  return twin[first] !== NONE && triangleOf(twin[first]) === triangleOf(edges.at(-1)!) ? [] : edges;
}

const areaOf = (a: Point, b: Point, c: Point): number => orientation(a[0], a[1], b[0], b[1], c[0], c[1]);

class Stack {
  readonly cuts: Cut[];
  private readonly triangulation: Triangulation;
  private readonly edges: readonly number[];
  /** How many of the edges have a triangle ahead. */
  private readonly entries: number;

  constructor(triangulation: Triangulation, model: Model, edges: readonly number[]) {
    this.triangulation = triangulation;
    this.edges = edges;
    const endsOpen = edges.length > 1 && triangleOf(edges.at(-1)!) === triangleOf(edges.at(-2)!);
    this.entries = edges.length - (endsOpen ? 1 : 0);
    this.cuts = edges.map((edge) => this.cutOf(model, edge));
    this.spreadBulges();
  }

  /** Whether every part keeps a fair share of its triangle. */
  isSound(): boolean {
    const { triangulation, edges, cuts } = this;
    const behind = triangulation.twin[edges[0]];
    if (behind !== NONE && !this.hasRoom(behind, cuts[0].point)) return false;
    return edges.slice(0, this.entries).every((edge, i) => this.hasRoom(edge, cuts[i].point, cuts.at(i + 1)));
  }

  private at(point: number): Point {
    return [this.triangulation.points[2 * point], this.triangulation.points[2 * point + 1]];
  }

  private middleOf(from: number, to: number): Point {
    const [a, b] = [this.at(from), this.at(to)];
    return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  }

  private heightOver(edge: number): number {
    const { triangulation } = this;
    if (edge === NONE) return 0;
    const [from, to] = [triangulation.origin[edge], triangulation.origin[next(edge)]];
    return (
      areaOf(this.at(from), this.at(to), this.at(triangulation.apex(edge))) /
      Math.sqrt(triangulation.squaredDistance(from, to))
    );
  }

  private cutOf(model: Model, edge: number): Cut {
    const { origin, segment, segments } = this.triangulation;
    const [from, to] = [origin[edge], origin[next(edge)]];
    const piece = segment[edge] === NONE ? undefined : segments[segment[edge]];
    if (!piece || Number.isNaN(piece.from)) return { from, to, point: this.middleOf(from, to), parameter: NaN };
    const { curve } = model.edges[piece.entity];
    const parameter = middleParameter(curve, piece.from, piece.to);
    const [x, y] = jetAt(curve, parameter);
    return { from, to, point: [x, y], parameter };
  }

  /** Lets the bulge of each segment fade with height, up to the next segment or the top of the stack's last triangle. */
  private spreadBulges(): void {
    const { triangulation, edges, cuts } = this;
    const heights = [this.heightOver(triangulation.twin[edges[0]])];
    for (let i = 0; i < this.entries; i++) heights.push(heights[i] + this.heightOver(edges[i]));
    const bulgeAt = (i: number): Point => {
      if (i < 0 || i === cuts.length) return [0, 0];
      const middle = this.middleOf(cuts[i].from, cuts[i].to);
      return [cuts[i].point[0] - middle[0], cuts[i].point[1] - middle[1]];
    };
    for (let low = -1, high = 0; high <= cuts.length; high++) {
      if (high < cuts.length && triangulation.segment[edges[high]] === NONE) continue;
      const [below, above, floor] = [bulgeAt(low), bulgeAt(high), low < 0 ? 0 : heights[low]];
      for (let i = low + 1; i < high; i++) {
        const share = (heights[i] - floor) / (heights[high] - floor);
        const moved = (axis: number): number => cuts[i].point[axis] + below[axis] + share * (above[axis] - below[axis]);
        cuts[i] = { ...cuts[i], point: [moved(0), moved(1)] };
      }
      low = high;
    }
  }

  /** For the triangle of a half-edge that is split at a point, and then at a second side. */
  private hasRoom(edge: number, middle: Point, second?: Cut): boolean {
    const { triangulation } = this;
    const from = triangulation.origin[edge];
    const [a, b, c] = [from, triangulation.origin[next(edge)], triangulation.apex(edge)].map((point) => this.at(point));
    const least = (LEAST_SHARE * areaOf(a, b, c)) / 2;
    const isRoomy = (start: Point, end: Point, isCut: boolean): boolean =>
      isCut
        ? Math.min(areaOf(start, second!.point, middle), areaOf(second!.point, end, middle)) > least / 2
        : areaOf(start, end, middle) > least;
    const cutsBefore = second !== undefined && (second.from === from || second.to === from);
    return isRoomy(b, c, second !== undefined && !cutsBefore) && isRoomy(c, a, cutsBefore);
  }
}

/**
 * Halving one thin triangle of a layer would leave angles near 180°, and a node on a curve can lie many layers off its
 * chord. So the whole stack over an edge is cut lengthwise, and the new nodes bulge together, as in Vector-Adding. Gives
 * the cuts in their order, or none where they would fold a triangle.
 */
export function cutsThroughStack(triangulation: Triangulation, model: Model, edge: number): Cut[] {
  const edges = edgesAcross(triangulation, edge);
  if (edges.length === 0) return [];
  const stack = new Stack(triangulation, model, edges);
  return stack.isSound() ? stack.cuts : [];
}
