import { NONE, next, previous, triangleOf, type Triangulation } from './triangulation.ts';

/** Where a walk ended: in the triangle of `edge`, on that edge, on the point where it starts, or before it as a wall. */
export type Landing = 'inside' | 'edge' | 'point' | 'blocked';

/** Flips tried in order to clear the way for a point that lies off its segment's chord. */
const MOST_CLEARING_FLIPS = 16;

/**
 * Edits that keep a triangulation constrained Delaunay. They need every point that they touch to have triangles all
 * round it, as inside the frame that `triangulateSegments` adds.
 */
export class DelaunayEditor {
  readonly triangulation: Triangulation;
  /** The half-edge at which the last walk ended. */
  edge = 0;
  private readonly suspects: number[] = [];
  /** Picks which way a walk tries first; a fixed choice could circle for ever. */
  private coin = 1;

  private readonly keeps?: (edge: number) => boolean;

  /** An edge for which `keeps` holds is not flipped, even where it is not Delaunay. */
  constructor(triangulation: Triangulation, keeps?: (edge: number) => boolean) {
    this.triangulation = triangulation;
    this.keeps = keeps;
  }

  /** Whether an edge may not be flipped. */
  isKept(edge: number): boolean {
    return this.triangulation.segment[edge] !== NONE || this.keeps?.(edge) === true;
  }

  /** Walks from a triangle to a point that is added but not inserted. With `walls`, segments stop the walk. */
  walk(start: number, point: number, walls: boolean): Landing {
    const { triangulation } = this;
    const { origin, twin, segment } = triangulation;
    let first = 3 * start;
    for (;;) {
      let exit = NONE;
      let wall = NONE;
      let touched = NONE;
      let corner = NONE;
      for (let edge = first, side = 0; side < 3; side++, edge = next(edge)) {
        const turn = triangulation.turn(origin[edge], origin[next(edge)], point);
        if (turn > 0) continue;
        if (turn === 0) {
          if (touched !== NONE) corner = next(touched) === edge ? edge : touched;
          touched = edge;
        } else if (twin[edge] === NONE || (walls && segment[edge] !== NONE)) {
          wall = edge;
        } else {
          exit = edge;
          break;
        }
      }
      if (exit === NONE) {
        this.edge = wall !== NONE ? wall : corner !== NONE ? corner : touched !== NONE ? touched : first;
        return wall !== NONE ? 'blocked' : corner !== NONE ? 'point' : touched !== NONE ? 'edge' : 'inside';
      }
      this.coin = (Math.imul(this.coin, 1103515245) + 12345) & 0x3fffffff;
      first = this.coin & 0x10000 ? next(twin[exit]) : previous(twin[exit]);
    }
  }

  /** The face at a position, or `NONE` outside. It is quickest near the last position asked for. */
  faceAt(x: number, y: number): number {
    const { triangulation } = this;
    const landing = this.walk(triangleOf(this.edge), triangulation.addPoint(x, y), false);
    triangulation.withdrawPoint();
    return landing === 'blocked' ? NONE : triangulation.face[triangleOf(this.edge)];
  }

  /** Inserts a point where the last walk landed, which must be inside a triangle or on an edge that is no segment. */
  insert(point: number, landing: 'inside' | 'edge'): void {
    if (landing === 'edge') this.triangulation.splitEdge(this.edge, point);
    else this.triangulation.splitTriangle(triangleOf(this.edge), point);
    this.settle(point);
  }

  private mayStay(edge: number): boolean {
    const { triangulation } = this;
    const { origin, twin, segment } = triangulation;
    const other = twin[edge];
    if (other === NONE || segment[edge] !== NONE) return true;
    const isWrong = triangulation.encircles(
      origin[edge],
      origin[other],
      origin[previous(edge)],
      origin[previous(other)],
    );
    return !isWrong || this.keeps?.(edge) === true;
  }

  /** Lawson's flips after an insertion: only edges that face the new point can be wrong. */
  private settle(point: number): void {
    const { triangulation, suspects } = this;
    const first = triangulation.leaving[point];
    let spoke = first;
    do {
      suspects.push(next(spoke));
      spoke = triangulation.around(spoke);
    } while (spoke !== first);
    while (suspects.length > 0) {
      const edge = suspects.pop()!;
      if (this.mayStay(edge)) continue;
      suspects.push(edge, next(triangulation.twin[edge]));
      triangulation.flip(edge);
    }
  }

  /** Flips until these edges, and all that their flips disturb, are Delaunay. */
  restore(edges: readonly number[]): void {
    for (const edge of edges) this.suspects.push(edge);
    this.flipSuspects();
  }

  /** Restores those half-edges in a range that have an end among the marked points. */
  restoreAmong(from: number, to: number, isMarked: Uint8Array): void {
    const { origin, twin } = this.triangulation;
    for (let edge = from; edge < to; edge++) {
      if (twin[edge] < edge || !(isMarked[origin[edge]] || isMarked[origin[twin[edge]]]) || this.mayStay(edge))
        continue;
      this.suspects.push(edge);
      this.flipSuspects();
    }
  }

  private flipSuspects(onChange?: (triangle: number) => void): void {
    const { triangulation, suspects } = this;
    while (suspects.length > 0) {
      const edge = suspects.pop()!;
      if (this.mayStay(edge)) continue;
      const other = triangulation.twin[edge];
      triangulation.flip(edge);
      suspects.push(edge, next(edge), other, next(other));
      onChange?.(triangleOf(edge));
      onChange?.(triangleOf(other));
    }
  }

  /** Restores the edges of the triangles round a point that has moved, and tells of each triangle that a flip changes. */
  restoreAround(point: number, onChange?: (triangle: number) => void): void {
    const { triangulation, suspects } = this;
    const first = triangulation.leaving[point];
    let spoke = first;
    do {
      suspects.push(spoke, next(spoke));
      spoke = triangulation.around(spoke);
    } while (spoke !== first);
    this.flipSuspects(onChange);
  }

  /**
   * Splits a segment at a point of its curve, which may lie off the chord. Returns false, with the point not inserted,
   * where another point or segment stands between chord and curve.
   */
  splitSegment(edge: number, point: number, parameter: number): boolean {
    const { triangulation } = this;
    const { start, end } = triangulation.segments[triangulation.segment[edge]];
    for (let flips = 0; flips <= MOST_CLEARING_FLIPS; flips++) {
      const chord = this.edgeBetween(start, end);
      const other = triangulation.twin[chord];
      const obstacle = [next(chord), previous(chord), next(other), previous(other)].find(
        (side) => triangulation.turn(triangulation.origin[side], triangulation.origin[next(side)], point) <= 0,
      );
      if (obstacle === undefined) {
        triangulation.splitEdge(chord, point, parameter);
        this.restoreAround(point);
        return true;
      }
      if (this.isKept(obstacle) || !triangulation.canFlip(obstacle)) break;
      triangulation.flip(obstacle);
    }
    this.restoreAround(start);
    this.restoreAround(end);
    return false;
  }

  /** The half-edge from one point to another, or `NONE`. */
  edgeBetween(from: number, to: number): number {
    const { triangulation } = this;
    const first = triangulation.leaving[from];
    let spoke = first;
    do {
      if (triangulation.origin[next(spoke)] === to) return spoke;
      spoke = triangulation.around(spoke);
    } while (spoke !== first);
    return NONE;
  }
}
