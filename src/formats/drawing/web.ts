import { CornerSet } from '../../kernel/geometry/cornerSet.ts';
import { endOf, startOf } from '../../kernel/geometry/trim.ts';
import { distance, length, type Point } from '../../kernel/math/plane.ts';
import type { Trace } from './drawing.ts';
import { TraceIndex } from './traceIndex.ts';
import { pointAlong, reversed, roughPoints, withEnds } from './traces.ts';

/** A point where traces end. */
export interface Joint {
  point: Point;
  /** The ways that lead off it. A loose end has one. */
  readonly ways: Way[];
}

/** A trace in one of its two directions. The trace is as the file has it, and may end a little off its joints. */
export class Way {
  from: Joint;
  readonly trace: Trace;
  readonly isForward: boolean;
  readonly back: Way;

  constructor(trace: Trace, from: Joint, to: Joint, forward?: Way) {
    this.from = from;
    this.trace = trace;
    this.isForward = !forward;
    this.back = forward ?? new Way(trace, to, from, this);
  }

  get to(): Joint {
    return this.back.from;
  }

  get forward(): Way {
    return this.isForward ? this : this.back;
  }

  /** The point of its trace at a share of the way. */
  along(share: number): Point {
    return pointAlong(this.trace, this.isForward ? share : 1 - share);
  }

  /** The unit vector along which it sets out. */
  heading(): Point {
    const [a, b] = [this.along(0), this.along(1e-4)];
    const [x, y] = [b[0] - a[0], b[1] - a[1]];
    return [x / length(x, y), y / length(x, y)];
  }

  /** How far its trace ends off its joints. */
  slack(): number {
    return Math.max(distance(this.along(0), this.from.point), distance(this.along(1), this.to.point));
  }

  /** Its trace in its direction, from joint to joint. A curve that misses them only by `rounding` is left as it is. */
  drawn(rounding = 0): Trace {
    const trace = this.isForward ? this.trace : reversed(this.trace);
    return trace.curve.kind === 'line' || this.slack() > rounding
      ? withEnds(trace, this.from.point, this.to.point)
      : trace;
  }
}

export const isLoose = (joint: Joint): boolean => joint.ways.length === 1;

/** The ways from one on, through the joints where nothing branches. */
export function runFrom(first: Way): Way[] {
  const run = [first];
  for (let way = first; way.to.ways.length === 2 && way.to !== first.from; run.push(way)) {
    const [a, b] = way.to.ways;
    way = a === way.back ? b : a;
  }
  return run;
}

/** Traces as a graph, joined where their ends are the same point. */
export class Web {
  /** One way of each trace. */
  readonly ways = new Set<Way>();
  readonly tolerance: number;

  constructor(traces: readonly Trace[], tolerance: number) {
    this.tolerance = tolerance;
    const corners = new CornerSet(tolerance);
    const joints: Joint[] = [];
    const jointAt = (point: Point): Joint => (joints[corners.cornerAt(point)] ??= { point, ways: [] });
    // Curves place the joints, since a line can follow without changing its form.
    for (const trace of traces) if (trace.curve.kind !== 'line') [startOf(trace), endOf(trace)].forEach(jointAt);
    for (const trace of traces) {
      const [from, to] = [jointAt(startOf(trace)), jointAt(endOf(trace))];
      const isDot = from === to && roughPoints(trace).every((point) => distance(point, from.point) <= 2 * tolerance);
      if (!isDot) this.add(new Way(trace, from, to));
    }
  }

  add(way: Way): Way {
    this.ways.add(way.forward);
    way.from.ways.push(way);
    way.to.ways.push(way.back);
    return way;
  }

  remove(way: Way): void {
    this.ways.delete(way.forward);
    for (const own of [way, way.back]) own.from.ways.splice(own.from.ways.indexOf(own), 1);
  }

  merge(joint: Joint, into: Joint): void {
    for (const way of joint.ways.splice(0)) {
      way.from = into;
      into.ways.push(way);
    }
  }

  looseEnds(): Joint[] {
    const ends: Joint[] = [];
    for (const { from, to } of this.ways) {
      if (isLoose(from)) ends.push(from);
      if (isLoose(to)) ends.push(to);
    }
    return ends;
  }

  private coincide(first: Way, second: Way): boolean {
    if (first.trace.curve.kind === 'line' && second.trace.curve.kind === 'line') return true;
    const reach = 4 * this.tolerance + 2 * (first.slack() + second.slack());
    const index = new TraceIndex([first.trace]);
    return [0.2, 0.5, 0.7].every((share) => index.nearest(second.along(share), reach));
  }

  /** Of traces that run together between the same joints, keeps the one that fits them best. Returns how many went. */
  dropDuplicates(): number {
    const before = this.ways.size;
    for (const way of this.ways) {
      const own = way.from.ways.length <= way.to.ways.length ? way : way.back;
      const rival = own.from.ways.find(
        (other) => other.to === own.to && other.forward !== way && this.coincide(other, own),
      );
      if (!rival) continue;
      if (rival.slack() < way.slack()) this.remove(way);
      else {
        this.remove(rival);
        // It comes up again, for any further copy.
        this.ways.delete(way);
        this.ways.add(way);
      }
    }
    return before - this.ways.size;
  }

  /** Takes off all that leads only to loose ends, and returns it. */
  prune(): Way[] {
    const pruned: Way[] = [];
    const ends = this.looseEnds();
    for (const end of ends) {
      if (!isLoose(end)) continue;
      const [way] = end.ways;
      this.remove(way);
      pruned.push(way);
      if (isLoose(way.to)) ends.push(way.to);
    }
    return pruned;
  }

  /** All its traces, in the longest runs that do not branch. */
  runs(): Way[][] {
    const taken = new Set<Way>();
    const runs: Way[][] = [];
    for (const way of this.ways) {
      if (taken.has(way)) continue;
      const run = runFrom(runFrom(way.back).at(-1)!.back);
      for (const own of run) taken.add(own.forward);
      runs.push(run);
    }
    return runs;
  }
}
