import { NONE, next, triangleOf, withRoom } from '../edit/triangulation.ts';
import { nearestFraction } from '../math/plane.ts';
import type { Gap } from './gap.ts';
import type { Tip } from './row.ts';

/** In a tip's room: how near may come another node, its own neighbour, a node to its spoke's middle, and the rim. */
const FROM_POINT = 0.6;
const FROM_NEIGHBOUR = 0.36;
const FROM_SPOKE = 0.4;
const FROM_EDGE = 0.55;

/** Searches the gap ahead of a node for whatever leaves no room for its child. */
export class Lookout {
  /** The points that are too near, and the ends of the edges that are. */
  readonly points: number[] = [];
  /** The nearest of those edges, as a half-edge of the rim, or `NONE`. */
  edge = NONE;
  private readonly gap: Gap;
  /** For each triangle, the number of the last search that reached it. */
  private visits = new Int32Array(0);
  private search = 0;
  private readonly waiting: number[] = [];

  constructor(gap: Gap) {
    this.gap = gap;
  }

  /** Starts from an open half-edge at the parent. `neighbour` is the tip's own, which is meant to be near. */
  isClear(start: number, parent: number, tip: Tip, neighbour: number): boolean {
    const { gap, waiting } = this;
    const { points, origin, twin, triangleCount } = gap.mesh;
    const visits = (this.visits = withRoom(this.visits, triangleCount));
    const search = ++this.search;
    const { x, y, room } = tip;
    const fromX = points[2 * parent] - x;
    const fromY = points[2 * parent + 1] - y;
    // Relative to the tip, a disc that holds the spoke and all that counts as near.
    const spoke = Math.sqrt(fromX * fromX + fromY * fromY);
    const radius = 0.51 * (spoke + FROM_POINT * room);
    const centreX = fromX * (1 - (0.98 * radius) / spoke);
    const centreY = fromY * (1 - (0.98 * radius) / spoke);
    let nearest = (FROM_EDGE * room) ** 2;
    this.points.length = 0;
    this.edge = NONE;
    waiting.push(triangleOf(start));
    visits[triangleOf(start)] = search;
    while (waiting.length > 0) {
      const first = 3 * waiting.pop()!;
      for (let edge = first; edge < first + 3; edge++) {
        const a = origin[edge];
        const b = origin[next(edge)];
        const ax = points[2 * a] - x;
        const ay = points[2 * a + 1] - y;
        const bx = points[2 * b] - x;
        const by = points[2 * b + 1] - y;
        if (a === neighbour) {
          if (ax * ax + ay * ay < (FROM_NEIGHBOUR * room) ** 2) this.note(a);
        } else if (a !== parent) {
          const isNear =
            ax * ax + ay * ay < (FROM_POINT * room) ** 2 ||
            (ax - fromX / 2) ** 2 + (ay - fromY / 2) ** 2 < (FROM_SPOKE * room) ** 2;
          if (isNear) this.note(a);
        }
        if (!gap.isRim(edge)) {
          const beyond = triangleOf(twin[edge]);
          if (visits[beyond] === search) continue;
          const along = nearestFraction(centreX, centreY, ax, ay, bx, by);
          if ((ax + along * (bx - ax) - centreX) ** 2 + (ay + along * (by - ay) - centreY) ** 2 > radius * radius)
            continue;
          visits[beyond] = search;
          waiting.push(beyond);
        } else if (a !== parent && b !== parent) {
          const along = nearestFraction(0, 0, ax, ay, bx, by);
          const isBehind = ax * by - ay * bx <= 0;
          const crosses = isBehind && (fromX * ay - fromY * ax) * (fromX * by - fromY * bx) <= 0;
          const off = crosses ? 0 : (ax + along * (bx - ax)) ** 2 + (ay + along * (by - ay)) ** 2;
          if (!crosses && (along === 0 || along === 1 || off >= (FROM_EDGE * room) ** 2)) continue;
          this.note(a);
          this.note(b);
          if (off >= nearest) continue;
          nearest = off;
          this.edge = edge;
        }
      }
    }
    return this.points.length === 0;
  }

  private note(point: number): void {
    if (!this.points.includes(point)) this.points.push(point);
  }
}
