import type Flatbush from 'flatbush';
import { inputFault, type Fault } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import { boxOf, chordOf, indexBoxes, nearestOnChord, type Chord } from '../geometry/chords.ts';
import { middleParameter, pointAt } from '../geometry/curve.ts';
import { NO_FACE } from '../geometry/model.ts';
import { boxAround, distance, type Box, type Point } from '../math/plane.ts';
import { crossingShares, orientation } from '../math/predicates.ts';
import type { Laid } from './lay.ts';

export const UNMATED = -1;

/** Of a line's length: no weld may move its ends further, however wide the tolerance. */
const WIDEST_WELD = 0.1;
/** Of a line's length: a gap narrower than this is more likely a slip than a slit. */
const NEAR_MISS = 0.02;

export interface Seams {
  /** For each line, the line of another copy that it is welded to. */
  readonly mates: Int32Array;
  /** The farthest that a weld moves a node. */
  readonly widest: number;
  readonly remarks: readonly Remark[];
}

/** A line of the boundary. Its `span` is its place in the block. */
interface Rim extends Chord {
  readonly copy: number;
  readonly length: number;
  readonly middle: Point;
}

function rimOf({ count, points, lines, edges }: Laid): Rim[] {
  const perCopy = lines.entities.length / count;
  const at = (node: number): Point => [points[2 * node], points[2 * node + 1]];
  return [...lines.entities].flatMap((entity, line) => {
    const { curve, right } = edges[entity];
    if (right !== NO_FACE) return [];
    const [from, to] = lines.parameters.subarray(2 * line, 2 * line + 2);
    const [a, b] = [0, 1].map((end) => at(lines.nodes[lines.nodesPerCell * line + end]));
    const middle = pointAt(curve, middleParameter(curve, from, to));
    const copy = Math.floor(line / perCopy);
    return [{ ...chordOf(line, curve, from, to, a, b), copy, length: distance(a, b), middle }];
  });
}

const overlap = (point: Point): Fault =>
  inputFault('The copies overlap.', { point }, 'Place them so that they only touch, or copy less.');

const gapTo = (line: Chord, point: Point): number => distance(point, nearestOnChord(line, point).point);

/** Throws if a copy covers a line of another that it neither crosses nor touches. */
function checkContainment(laid: Laid, rim: readonly Rim[], index: Flatbush, free: readonly Rim[]): void {
  const perCopy = laid.points.length / laid.count;
  const boxes: Box[] = [];
  for (let at = 0; at < laid.points.length; at += perCopy)
    boxes.push(boxAround(laid.points.subarray(at, at + perCopy)));
  const copies = indexBoxes(boxes);
  for (const { a, b, copy: own } of new Map(free.map((line) => [laid.lines.entities[line.span], line])).values()) {
    const [x, y] = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    for (const copy of copies.search(x, y, x, y, (other) => other !== own)) {
      let winding = 0;
      for (const hit of index.search(x, y, boxes[copy][2], y, (other) => rim[other].copy === copy)) {
        const { a: p, b: q } = rim[hit];
        const rise = Number(q[1] > y) - Number(p[1] > y);
        if (rise * orientation(...p, ...q, x, y) > 0) winding += rise;
      }
      if (winding !== 0) throw overlap([x, y]);
    }
  }
}

/**
 * Pairs the boundary lines of different copies that lie on one another within the tolerance. Lines of the `apart` edges
 * get no mate. Throws where copies overlap, or touch along sides whose nodes differ.
 */
export function findSeams(laid: Laid, tolerance: number, isApart: (edge: number) => boolean): Seams {
  const rim = rimOf(laid);
  const reach = (line: Rim): number => Math.max(tolerance, NEAR_MISS * line.length);
  const index = indexBoxes(rim.map((line) => boxOf(line)));
  const others = (line: Rim): Rim[] =>
    index.search(...boxOf(line, reach(line)), (other) => rim[other].copy !== line.copy).map((other) => rim[other]);
  const slack = (line: Rim): number => Math.min(tolerance, WIDEST_WELD * line.length);
  const staysApart = (line: Rim): boolean => isApart(laid.lines.entities[line.span]);
  const mates = new Int32Array(laid.lines.entities.length).fill(UNMATED);
  let widest = 0;
  const loose = rim.filter((line) => {
    for (const other of others(line)) {
      const gapOf = (a: Point, b: Point): number => Math.max(distance(line.a, a), distance(line.b, b));
      if (gapOf(other.a, other.b) <= slack(line)) throw overlap(line.middle);
      const gap = gapOf(other.b, other.a);
      if (gap > Math.min(slack(line), slack(other)) || gapTo(other, line.middle) > slack(line)) continue;
      if (!staysApart(line) && !staysApart(other)) [mates[line.span], widest] = [other.span, Math.max(widest, gap)];
      return false;
    }
    return true;
  });

  let nearest = { gap: Infinity, point: rim[0].a };
  const touching = new Set<Rim>();
  for (const line of loose) {
    for (const other of others(line)) {
      const gap = gapTo(other, line.middle);
      const along =
        (line.b[0] - line.a[0]) * (other.b[0] - other.a[0]) + (line.b[1] - line.a[1]) * (other.b[1] - other.a[1]);
      if (gap <= slack(line)) {
        if (along > 0) throw overlap(line.middle);
        touching.add(line);
        if (staysApart(line) || staysApart(other)) continue;
        const advice = 'Give the mesher a "match" control on the two sides, or name them under "apart".';
        throw inputFault('Two copies touch along sides whose nodes differ.', { point: line.middle }, advice);
      }
      const isLevel = Math.abs(gapTo(other, line.a) - gap) < gap || Math.abs(gapTo(other, line.b) - gap) < gap;
      if (isLevel && gap <= reach(line) && gap < nearest.gap) nearest = { gap, point: line.middle };
    }
  }
  const free = loose.filter((line) => !touching.has(line));
  for (const line of free) {
    for (const other of others(line)) {
      const shares = crossingShares(line.a, line.b, other.a, other.b);
      // Copies that meet in a corner cross there by a rounding error.
      const isInner = (share: number, own: Rim): boolean => Math.min(share, 1 - share) * own.length > slack(own);
      if (shares && isInner(shares[0], line) && isInner(shares[1], other)) throw overlap(line.middle);
    }
  }
  checkContainment(laid, rim, index, free);
  const text = `Two copies pass within ${Number(nearest.gap.toPrecision(2))} of each other, and were not welded there. A wider "tolerance" would weld them.`;
  return { mates, widest, remarks: nearest.gap < Infinity ? [{ text, point: nearest.point }] : [] };
}
