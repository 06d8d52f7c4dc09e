import { NONE, next, withRoom } from '../edit/triangulation.ts';
import { length } from '../math/plane.ts';
import type { SizeField } from '../sizing/sizeField.ts';
import type { Gap } from './gap.ts';
import { FLAT, Tip, type FrontEdge, type Row, type Spoke } from './row.ts';
import { SHARP_TURN } from './wallSpacing.ts';

const DEGREE = Math.PI / 180;
const RIGHT_ANGLE = Math.PI / 2;
/** A corner of the front that is narrower than this gets no new node: one cell closes it. */
const NARROW = 70 * DEGREE;
/** Between plump cells a fan opens at this turn already, and its cells have at most this angle. */
const PLUMP_TURN = 32 * DEGREE;
const FAN_ANGLE = 60 * DEGREE;
/** Whatever the size field says, a cell may be this share of its length high, so that its top can be split. */
const LOWEST = 0.45;
/** No cell of a front that is to fill the domain is higher than this over its length. */
const TALLEST = 2;
/** For each radian that the front turns, a plump cell grows less by this share. That damps wrinkles, which would deepen. */
const DAMPING = 0.25;

/** What is known of a front's corner while its spokes are planned. */
interface Corner {
  point: number;
  before: number;
  after: number;
  /** From the edge after it round to the edge before it, through the gap. */
  angle: number;
  /** The unit vector along the edge after it. */
  alongX: number;
  alongY: number;
  height: number;
  spacing: number;
  size: number;
}

/** Plans where the nodes of the next layer go: square to the front, with fans at convex corners. */
export class Extruder {
  private readonly gap: Gap;
  private readonly size: SizeField;
  /** In a fixed band the heights are the user's. */
  private readonly keepsHeights: boolean;
  /** For each half-edge of the front, one more than its index. */
  private indices = new Int32Array(0);

  constructor(gap: Gap, size: SizeField, keepsHeights: boolean) {
    this.gap = gap;
    this.size = size;
    this.keepsHeights = keepsHeights;
  }

  /** Parts a front into rows. All its edges must be open. */
  rowsOf(front: readonly FrontEdge[]): Row[] {
    this.indices = withRoom(this.indices, this.gap.mesh.origin.length);
    const edges = this.index(front);
    const following = edges.map((edge) => this.indices[this.gap.rimAfter(edge)] - 1);
    const isFollowed = new Uint8Array(front.length + 1);
    following.forEach((i) => (isFollowed[i + 1] = 1));
    const rows: Row[] = [];
    // Runs with a start come first; what is left then are loops.
    for (let first = isFollowed.indexOf(0, 1) - 1; first >= 0; first = isFollowed.indexOf(0, first + 2) - 1) {
      const run = this.takeRun(first, edges, following);
      const own = run.map((i) => front[i]);
      if (run.length > 0) rows.push(this.openRow(own, edges[first], edges[run.at(-1)!]));
    }
    edges.forEach((edge, first) => {
      if (this.indices[edge] > 0) rows.push(this.closedRow(this.takeRun(first, edges, following).map((i) => front[i])));
    });
    return rows;
  }

  /** The half-edges of a front. */
  private index(front: readonly FrontEdge[]): Int32Array {
    const edges = new Int32Array(front.length);
    for (let i = 0; i < front.length; i++) {
      edges[i] = this.gap.openEdge(front[i].a, front[i].b);
      this.indices[edges[i]] = i + 1;
    }
    return edges;
  }

  /** The indices from one on, as far as they follow each other and are not yet taken. */
  private takeRun(first: number, edges: Int32Array, following: Int32Array): number[] {
    const run: number[] = [];
    for (let i = first; i !== NONE && this.indices[edges[i]] > 0; i = following[i]) {
      this.indices[edges[i]] = 0;
      run.push(i);
    }
    return run;
  }

  private closedRow(run: readonly FrontEdge[]): Row {
    const spokes: Spoke[] = [];
    for (let i = 0; i < run.length; i++) this.addBetween(spokes, run[i === 0 ? run.length - 1 : i - 1], run[i]);
    return { spokes, isClosed: true };
  }

  private openRow(run: readonly FrontEdge[], firstEdge: number, lastEdge: number): Row {
    const { gap } = this;
    const { origin } = gap.mesh;
    const [first, last] = [run[0], run[run.length - 1]];
    const spokes = this.endSpokes(first, 'start', origin[gap.rimBefore(firstEdge)]);
    spokes[spokes.length - 1].base = first;
    for (let i = 1; i < run.length; i++) this.addBetween(spokes, run[i - 1], run[i]);
    spokes.push(...this.endSpokes(last, 'end', origin[next(gap.rimAfter(lastEdge))]));
    return { spokes, isClosed: false };
  }

  private cornerAt(before: number, point: number, after: number, wanted: number, spacing: number): Corner {
    const { points } = this.gap.mesh;
    const x = points[2 * point];
    const y = points[2 * point + 1];
    const backX = points[2 * before] - x;
    const backY = points[2 * before + 1] - y;
    const ahead = length(points[2 * after] - x, points[2 * after + 1] - y);
    const alongX = (points[2 * after] - x) / ahead;
    const alongY = (points[2 * after + 1] - y) / ahead;
    const signed = before === after ? 0 : Math.atan2(alongX * backY - alongY * backX, alongX * backX + alongY * backY);
    const angle = signed > 0 ? signed : signed + 2 * Math.PI;
    let height = wanted;
    let size = Infinity;
    if (spacing < FLAT * wanted) {
      const cos = (wanted / 2) * Math.cos(angle / 2);
      const sin = (wanted / 2) * Math.sin(angle / 2);
      size = this.size.at(x + cos * alongX - sin * alongY, y + sin * alongX + cos * alongY);
      if (!this.keepsHeights) height = Math.min(wanted, Math.max(size, LOWEST * spacing), TALLEST * spacing);
    }
    return { point, before, after, angle, alongX, alongY, height, spacing, size };
  }

  /** The spoke that leaves a corner at an angle from the edge after it. */
  private spokeOf(corner: Corner, angle: number, rest: number, halves: boolean): Spoke {
    const { point, alongX, alongY, height, spacing, size } = corner;
    const { points } = this.gap.mesh;
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    const headingX = cos * alongX - sin * alongY;
    const headingY = sin * alongX + cos * alongY;
    const room = Math.min(height, TALLEST * spacing);
    return {
      parent: point,
      before: halves ? corner.before : NONE,
      after: halves ? corner.after : NONE,
      headingX,
      headingY,
      rest,
      height,
      spacing,
      size,
      tip: new Tip(points[2 * point] + rest * headingX, points[2 * point + 1] + rest * headingY, room),
      base: undefined,
      left: NONE,
      right: NONE,
      onward: undefined,
    };
  }

  private lengthOf({ a, b }: FrontEdge): number {
    return Math.sqrt(this.gap.mesh.squaredDistance(a, b));
  }

  /** The spoke that runs along the rim, to its next point. */
  private closingSpoke(corner: Corner, to: number): Spoke {
    const rest = Math.sqrt(this.gap.mesh.squaredDistance(corner.point, to));
    const spoke = this.spokeOf(corner, to === corner.after ? 0 : corner.angle, rest, false);
    spoke.tip.point = to;
    spoke.tip.isMerged = true;
    return spoke;
  }

  private addBetween(spokes: Spoke[], before: FrontEdge, after: FrontEdge): void {
    const spacing = (this.lengthOf(before) + this.lengthOf(after)) / 2;
    const corner = this.cornerAt(before.a, after.a, after.b, (before.height + after.height) / 2, spacing);
    const { angle, height } = corner;
    const turn = angle - Math.PI;
    if (angle < NARROW) {
      spokes.push(this.closingSpoke(corner, after.b), this.closingSpoke(corner, before.a));
    } else if (turn > SHARP_TURN || (turn > PLUMP_TURN && spacing < 1.5 * FLAT * height)) {
      const cells = Math.ceil(turn / FAN_ANGLE - 1e-6);
      for (let i = cells; i >= 0; i--)
        spokes.push(this.spokeOf(corner, RIGHT_ANGLE + (turn * i) / cells, height, false));
    } else {
      const mitre = 1 / Math.sin(angle / 2);
      const rounded = turn > 0 ? 1 - DAMPING * turn : Math.max(mitre, 1 - DAMPING * turn);
      const flatness = this.keepsHeights ? 1 : Math.min(1, Math.max(0, (2 * spacing) / (FLAT * height) - 1));
      spokes.push(this.spokeOf(corner, angle / 2, height * (flatness * mitre + (1 - flatness) * rounded), true));
    }
    spokes[spokes.length - 1].base = after;
  }

  /** Where a front ends on a still edge, toward the point `beside`: one spoke along it, and a fan if it turns away. */
  private endSpokes(edge: FrontEdge, end: 'start' | 'end', beside: number): Spoke[] {
    const spacing = this.lengthOf(edge);
    const corner =
      end === 'start'
        ? this.cornerAt(beside, edge.a, edge.b, edge.height, spacing)
        : this.cornerAt(edge.a, edge.b, beside, edge.height, spacing);
    const { angle, height } = corner;
    const turn = angle - RIGHT_ANGLE;
    const cells = turn > 0.75 * SHARP_TURN ? Math.ceil(turn / FAN_ANGLE - 1e-6) : 0;
    const reach = turn < 0 ? spacing / Math.cos(angle) : Infinity;
    const sliding = cells > 0 ? height : Math.min(height / Math.sin(angle), Math.max(height, reach));
    // From the still edge round toward the front's own.
    const spokes = Array.from({ length: cells + 1 }, (_, i) => {
      const off = i === 0 ? 0 : (turn * i) / cells;
      return this.spokeOf(corner, end === 'start' ? angle - off : off, i === 0 ? sliding : height, false);
    });
    spokes[0].tip.toward = beside;
    return end === 'start' ? spokes : spokes.reverse();
  }
}
