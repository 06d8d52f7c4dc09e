import { CornerSet } from '../../kernel/geometry/cornerSet.ts';
import { toleranceOf } from '../../kernel/geometry/model.ts';
import { endOf, startOf } from '../../kernel/geometry/trim.ts';
import { diagonal, distance, type Box } from '../../kernel/math/plane.ts';
import { takeCycles } from './cycles.ts';
import type { Chain, Trace } from './drawing.ts';
import { gapsIn, wideOpening } from './findGaps.ts';
import type { Gap } from './gap.ts';
import { joinEnds, landEnds } from './heal.ts';
import { sealed } from './seam.ts';
import { TraceIndex } from './traceIndex.ts';
import { enclosure, pointAlong, withEnds } from './traces.ts';
import { Web, type Way } from './web.ts';

/** The traces of a drawing, put in order. */
export interface Assembly {
  /** Closed outlines, which fill even-odd. */
  readonly loops: readonly Chain[];
  /** Lines that divide what the outlines enclose. */
  readonly inner: readonly Chain[];
  /** Lines with a loose end, which bound nothing. */
  readonly open: readonly Chain[];
  readonly healed: readonly Gap[];
  /** Those that are too wide to heal, the widest first. */
  readonly gaps: readonly Gap[];
  /** How many curves were dropped for lying on others. */
  readonly duplicates: number;
}

/** In tolerances of the geometry: ends this close differ only by the digits that were printed. */
const PRINTING = 10;
/** Outlines that agree to this share of the drawing's size are copies. Thin walls must stay well above it. */
const COPY = 1e-6;

/** Lines come with many digits, so the seam of a closed one is healed only within this share of the tolerance. */
const SEAM = 0.01;

/** The outlines that the file itself closes, and the other traces. */
function sortedOut(traces: readonly Trace[], rounding: number): { closed: Chain[]; loose: Trace[] } {
  const [closed, loose, numbered] = [[] as Chain[], [] as Trace[], new Map<number, Trace[]>()];
  for (const trace of traces) {
    if (trace.loop !== undefined) {
      if (!numbered.get(trace.loop)?.push(trace)) numbered.set(trace.loop, [trace]);
    } else if (trace.curve.kind !== 'line' && distance(startOf(trace), endOf(trace)) <= rounding) closed.push([trace]);
    else loose.push(trace);
  }
  for (const chain of numbered.values()) {
    // Some programs write a line as a closed polyline of two vertices.
    if (chain.length === 2 && chain.every(({ curve }) => curve.kind === 'line')) loose.push(chain[0]);
    else closed.push(chain);
  }
  return { closed, loose };
}

const liesOn = (chain: Chain, index: TraceIndex, reach: number): boolean =>
  chain.every((trace) => [0, 0.3, 0.5].every((share) => index.nearest(pointAlong(trace, share), reach)));

/** Two copies of an outline would cancel each other, however each is cut into curves. */
function withoutCopies(loops: readonly Chain[], reach: number): Chain[] {
  const centroids = new CornerSet(10 * reach);
  const kept: { loop: Chain; area: number }[][] = [];
  return loops.filter((loop) => {
    const { area, centroid } = enclosure(loop);
    const rivals = (kept[centroids.cornerAt(centroid)] ??= []);
    const isCopy = rivals.some(
      (rival) =>
        Math.abs(Math.abs(area) - rival.area) <= 1e-3 * rival.area && liesOn(loop, new TraceIndex(rival.loop), reach),
    );
    return !isCopy && rivals.push({ loop, area: Math.abs(area) });
  });
}

/** The curves that two outlines share, as neighbouring regions do. */
function sharedBy(loops: readonly Chain[], tolerance: number): Trace[] {
  const middles = new CornerSet(tolerance);
  const firsts: Trace[] = [];
  const shared: Trace[] = [];
  for (const loop of loops.length > 1 ? loops : []) {
    for (const trace of loop) {
      const first = (firsts[middles.cornerAt(pointAlong(trace, 0.5))] ??= trace);
      if (first !== trace && liesOn([trace], new TraceIndex([first]), tolerance)) shared.push(first);
    }
  }
  return shared;
}

/** A line with its ends set on some outlines, if both are near one. */
function landed(chain: Chain, outlines: TraceIndex, reach: number): Chain | undefined {
  const [start, end] = [startOf(chain[0]), endOf(chain.at(-1)!)].map((own) => outlines.nearest(own, reach)?.point);
  if (!start || !end || distance(start, end) <= reach) return undefined;
  const last = chain.length - 1;
  return chain.map((trace, i) =>
    i === 0 || i === last ? withEnds(trace, i === 0 ? start : startOf(trace), i === last ? end : endOf(trace)) : trace,
  );
}

/** Chains traces into outlines. Loose ends within `reach` of each other, or of a curve, are joined. */
export function assemble(traces: readonly Trace[], box: Box, reach: number): Assembly {
  const rounding = toleranceOf(box) / 4;
  const [tolerance, copy] = [PRINTING * toleranceOf(box), COPY * diagonal(box)];
  const drawn = (run: readonly Way[]): Chain => run.map((way) => way.drawn(rounding));
  const chained = (some: readonly Trace[]): Chain[] => new Web(some, tolerance).runs().map(drawn);
  const { closed, loose } = sortedOut(
    traces.filter((trace) => !trace.isInner),
    rounding,
  );

  const web = new Web(loose, tolerance);
  let duplicates = web.dropDuplicates();
  const joined = joinEnds(web, reach);
  const healed = [...joined.healed, ...landEnds(web, Math.max(reach, tolerance))];
  duplicates += joined.copies + web.dropDuplicates();

  const pruned = web.prune();
  const cycles = takeCycles(web);
  const dividing = web.runs().map(drawn);
  const found = [...closed.map((loop) => sealed(loop, SEAM * reach, healed)), ...cycles.map(drawn)];
  const loops = withoutCopies(found, copy);
  duplicates += found.reduce((sum, loop) => sum + loop.length, 0) - loops.reduce((sum, loop) => sum + loop.length, 0);

  // A loose line may still lie along a closed outline, or run from one to another.
  const index = new TraceIndex(loops.flat());
  const spare = drawn(pruned).filter((trace) => !liesOn([trace], index, copy));
  duplicates += pruned.length - spare.length;
  const open: Chain[] = [];
  for (const chain of chained(spare)) {
    const spanning = landed(chain, index, Math.max(reach, tolerance));
    if (spanning) dividing.push(spanning);
    else open.push(chain);
  }
  // An outline with a gap may be divided, and then the way round it leads through what is closed.
  const narrow = open.length > 0 ? gapsIn(new Web([...open.flat(), ...cycles.flatMap(drawn)], tolerance)) : [];
  const gaps = narrow.length > 0 ? narrow.sort((a, b) => b.width - a.width) : wideOpening(open, loops);
  const inner = [...dividing, ...chained([...traces.filter((trace) => trace.isInner), ...sharedBy(loops, tolerance)])];
  return { loops, inner, open, healed, gaps, duplicates };
}
