import { NONE, next, previous } from '../edit/triangulation.ts';
import { length } from '../math/plane.ts';
import { UNLAYERED } from '../mesh/layering.ts';
import { largestCosine } from '../mesh/triangles.ts';
import type { Gap } from './gap.ts';
import type { Lineage } from './lineage.ts';
import { Lookout } from './lookout.ts';
import { Tip, type FrontEdge, type Row, type Spoke } from './row.ts';
import type { StillSides } from './stillSides.ts';

/** A cell that reaches a node which was there before has no angle wider than this. */
const WIDEST_MERGE = Math.cos((142 * Math.PI) / 180);
/** A top is split once it is this much longer than the size, or than its height where it spreads faster than that grows... */
const LONG = 1.45;
const SPREAD = 1.9;
/** ...but only if it is shorter than this over its height, since its middle then sees the base under about 116°. */
const FLATTEST_SPLIT = 3.2;
/** A cell takes in at most this many further nodes of a front that it meets. */
const MOST_PASSED = 2;
/** An edge that has failed this often stays where it is. */
const MOST_FAILURES = 2;

/** Builds the cells of planned rows in the gap, merges them with whatever they meet, and gathers the next front. */
export class Advance {
  private readonly gap: Gap;
  private readonly sides: StillSides;
  private readonly lineage: Lineage;
  private readonly lookout: Lookout;
  private readonly growth: number;
  /** Sides of new cells, as half-edges within them, each with the height of its next cell and with its pipe. */
  private readonly fresh: number[] = [];
  private readonly heights: number[] = [];
  private readonly pipes: number[] = [];
  private readonly retried: FrontEdge[] = [];

  constructor(gap: Gap, sides: StillSides, lineage: Lineage, growth: number) {
    this.gap = gap;
    this.sides = sides;
    this.lineage = lineage;
    this.growth = growth;
    this.lookout = new Lookout(gap);
  }

  /** Builds the cells from the spokes `from` up to `to`. */
  build({ spokes, isClosed }: Row, from: number, to: number): void {
    for (let i = from; i < Math.min(to, isClosed ? spokes.length : spokes.length - 1); i++) {
      const first = spokes[i];
      const second = spokes[i + 1 === spokes.length ? 0 : i + 1];
      if (first.base) this.buildCell(first.base, first, second);
      else this.buildFan(first, second);
    }
  }

  /** The edges that are open after all that was built since the last call. */
  takeFront(): FrontEdge[] {
    const front = this.retried.filter(({ a, b }) => this.gap.openEdge(a, b) !== NONE);
    this.gatherFresh(front);
    this.fresh.length = this.heights.length = this.pipes.length = this.retried.length = 0;
    return front;
  }

  private gatherFresh(front: FrontEdge[]): void {
    const { gap, fresh, heights, pipes } = this;
    const { origin, twin, segment } = gap.mesh;
    for (let i = 0; i < fresh.length; i++) {
      const edge = twin[fresh[i]];
      if (segment[edge] !== NONE || !gap.isOpen(edge)) continue;
      front.push({ a: origin[edge], b: origin[fresh[i]], height: heights[i], pipe: pipes[i], failures: 0 });
    }
  }

  /** Builds a triangle, and offers its two new sides to the next front. The one from `a` carries on a pipe. */
  private raise(a: number, b: number, apex: number, height: number, pipe: number): boolean {
    const edge = apex === NONE || apex === a || apex === b ? NONE : this.gap.raise(a, b, apex);
    if (edge === NONE) return false;
    this.adopt(apex, b);
    this.fresh.push(previous(edge), next(edge));
    this.heights.push(height, height);
    this.pipes.push(pipe, NONE);
    return true;
  }

  /** A node keeps the first parent that reaches it. */
  private adopt(point: number, parent: number): number {
    if (point !== NONE && this.lineage.levelOf(point) === UNLAYERED) this.lineage.record(point, parent);
    return point;
  }

  private isPlump(a: number, b: number, apex: number): boolean {
    const { mesh } = this.gap;
    return (
      apex === a || apex === b || (mesh.turn(a, b, apex) > 0 && largestCosine(mesh.points, a, b, apex) > WIDEST_MERGE)
    );
  }

  private merge(tip: Tip, point: number): number {
    tip.isMerged = point !== NONE;
    return (tip.point = point);
  }

  /** The next node along the still edge that a tip slides on. */
  private slide(tip: Tip, parent: number): number {
    const { gap, sides } = this;
    const onward = sides.nextToward(parent, tip.toward);
    const leaving = gap.openEdge(parent, onward);
    const edge = leaving !== NONE && gap.isRim(leaving) ? leaving : gap.openEdge(onward, parent);
    if (edge === NONE) return NONE;
    if (sides.isFree(edge)) return this.merge(tip, sides.nodeNear(edge, [tip.x, tip.y], tip.room, parent));
    const { points } = gap.mesh;
    const miss = length(points[2 * onward] - tip.x, points[2 * onward + 1] - tip.y);
    return miss < tip.room ? this.merge(tip, onward) : NONE;
  }

  /** Merges a tip with the nearest node that the lookout has seen, or that a side has for it, and that makes a good cell. */
  private mergeAhead(tip: Tip, parent: number, a: number, b: number, spacing: number): void {
    const { gap, lookout, sides } = this;
    const candidates = [...lookout.points];
    if (lookout.edge !== NONE && sides.isFree(lookout.edge))
      candidates.push(sides.nodeNear(lookout.edge, [tip.x, tip.y], Math.max(spacing, tip.room), parent));
    const { points } = gap.mesh;
    let least = Infinity;
    for (const point of candidates) {
      if (point === parent || point === NONE) continue;
      const miss = length(points[2 * point] - tip.x, points[2 * point + 1] - tip.y);
      if (miss >= least || !this.isPlump(a, b, point)) continue;
      least = miss;
      this.merge(tip, point);
    }
  }

  /** The point of a tip, as the apex over the open edge from a to b: a new one, or one that it merges with, or `NONE`. */
  private reach(tip: Tip, parent: number, a: number, b: number, spacing: number): number {
    if (tip.point !== NONE) return tip.point;
    const { gap, lookout } = this;
    const edge = gap.openEdge(a, b);
    if (edge === NONE) return NONE;
    if (tip.toward !== NONE) this.slide(tip, parent);
    else if (lookout.isClear(edge, parent, tip, a === parent ? NONE : a)) tip.point = gap.insert(edge, tip.x, tip.y);
    else this.mergeAhead(tip, parent, a, b, spacing);
    return this.adopt(tip.point, parent);
  }

  private buildFan(first: Spoke, second: Spoke): void {
    const { parent } = first;
    if (first.tip.toward !== NONE && first.tip.point === NONE) this.slide(first.tip, parent);
    const from = this.adopt(first.tip.point, parent);
    if (from === NONE) return;
    const to = this.reach(second.tip, parent, from, parent, first.height);
    if (this.raise(from, parent, to, this.growth * first.height, NONE)) this.link(first, second);
  }

  private link(first: Spoke, second: Spoke): void {
    first.right = second.tip.point;
    second.left = first.tip.point;
    first.onward = second;
  }

  /** The tip in the middle of a top that has grown too long, if it is one. */
  private middleOf(first: Spoke, second: Spoke, spacing: number): Tip | undefined {
    const from = first.tip;
    const to = second.tip;
    // A tip that slides along a side merges at every layer, and may draw away from its neighbour for as long.
    if ((from.isMerged && from.toward === NONE) || (to.isMerged && to.toward === NONE)) return undefined;
    const topX = to.x - from.x;
    const topY = to.y - from.y;
    const top = length(topX, topY);
    const height = (first.height + second.height) / 2;
    if (top > FLATTEST_SPLIT * height) return undefined;
    const isLong = top > (LONG * (first.size + second.size)) / 2 && top > height;
    const spreads = top > SPREAD * height && top > this.growth * spacing && !from.isMerged && !to.isMerged;
    if (!isLong && !spreads) return undefined;
    // On the arc that the two spokes are square to.
    const bulge = Math.max(0, second.headingX * first.headingY - second.headingY * first.headingX) / 8;
    return new Tip(from.x + topX / 2 - bulge * topY, from.y + topY / 2 + bulge * topX, Math.min(height, top / 2));
  }

  private buildCell(base: FrontEdge, first: Spoke, second: Spoke): void {
    const { gap, lineage } = this;
    const { a, b } = base;
    if (gap.openEdge(a, b) === NONE) return;
    const spacing = Math.sqrt(gap.mesh.squaredDistance(a, b));
    const height = (this.growth * (first.height + second.height)) / 2;
    const built = gap.builtCount;

    let from = this.reach(first.tip, a, a, b, spacing);
    const isSound = from !== NONE && (!first.tip.isMerged || this.isPlump(a, b, from));
    if (!isSound || !this.raise(a, b, from, height, NONE)) from = a;
    const corner = from;
    const middle = from === a ? undefined : this.middleOf(first, second, spacing);
    if (middle && this.raise(from, b, this.reach(middle, b, from, b, spacing / 2), height, NONE)) from = middle.point;
    const to = this.reach(second.tip, b, from, b, spacing);
    if (second.tip.isMerged) from = this.passAlong(from, b, to, height);

    const isWhole = from === corner && from !== a;
    if (to !== NONE && (!second.tip.isMerged || this.isPlump(from, b, to)) && this.raise(from, b, to, height, NONE)) {
      if (isWhole) {
        const pipe = base.pipe === NONE ? lineage.extend(NONE, a, b) : base.pipe;
        this.pipes[this.pipes.length - 2] = lineage.extend(pipe, from, to);
      }
      this.link(first, second);
      if (middle && middle.point !== NONE) first.right = second.left = middle.point;
    }
    if (gap.builtCount === built) this.fail(base, height);
  }

  /** Builds a triangle on each node of a front that lies between two points of it. Returns the last before `to`. */
  private passAlong(from: number, b: number, to: number, height: number): number {
    const { gap } = this;
    const passed: number[] = [];
    let edge = from === to || to === b ? NONE : gap.openEdge(from, b);
    while (edge !== NONE && passed.length <= MOST_PASSED) {
      edge = gap.rimBefore(edge);
      const point = gap.mesh.origin[edge];
      if (point === to) {
        for (const each of passed)
          if (this.isPlump(from, b, each) && this.raise(from, b, each, height, NONE)) from = each;
        break;
      }
      passed.push(point);
    }
    return from;
  }

  /** An edge with no room for a cell of its own merges with the node that faces it, if that is near, or tries again. */
  private fail(base: FrontEdge, height: number): void {
    const { mesh } = this.gap;
    const { a, b } = base;
    const edge = this.gap.openEdge(a, b);
    if (edge === NONE) return;
    const apex = mesh.apex(edge);
    const reach = Math.min(mesh.squaredDistance(a, apex), mesh.squaredDistance(b, apex));
    if (reach < 4 * height * height && this.isPlump(a, b, apex) && this.raise(a, b, apex, height, NONE)) return;
    if (base.failures + 1 < MOST_FAILURES) this.retried.push({ ...base, failures: base.failures + 1 });
  }
}
