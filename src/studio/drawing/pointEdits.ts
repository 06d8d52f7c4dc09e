import { inputFault } from '../../kernel/base/fault.ts';
import { strokeOf } from '../../kernel/geometry/segments.ts';
import { nurbsBetween } from '../../kernel/geometry/trim.ts';
import { distance, type Point } from '../../kernel/math/plane.ts';
import type { WrittenSegment } from '../../study/drawings/writtenSegments.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import type { Study } from '../../study/schema.ts';
import { tidySum } from '../rounding.ts';
import type { Outline } from '../sketch/outlines.ts';
import { pairOf, placeBeside, pointAlong, type Link, type Node } from './chain.ts';
import { pickBothHalves } from './picks.ts';
import { isReferred } from './references.ts';
import { endOf, isClosed, named, rewrite } from './rewrite.ts';
import { besideChord, type Pair } from './sums.ts';

const tidy = ([x, y]: Point, { from }: Link): Pair => [
  tidySum(x - from.at[0], from.at[0]),
  tidySum(y - from.at[1], from.at[1]),
];

function replace(
  draft: Study,
  outline: Outline,
  side: Link,
  change: (segment: WrittenSegment) => WrittenSegment,
): string[] {
  return rewrite(draft, outline, side, (pieces, i) =>
    pieces.with(i, { ...pieces[i], segment: change(pieces[i].segment) }),
  );
}

/** A point beside a side, which follows the parameters that place the side's ends. */
function beside(outline: Outline, { from, to }: Link, place: readonly number[]): Pair {
  return besideChord(pairOf(outline, from), pairOf(outline, to), place);
}

/** The two halves of a side, which together draw just what it drew. */
function halves(outline: Outline, side: Link, segment: WrittenSegment): WrittenSegment[] {
  const isDriven = [side.from, side.to].flatMap((end) => pairOf(outline, end)).some((part) => typeof part === 'string');
  const along = (share: number): Pair => {
    const point = pointAlong(outline, side, share);
    if (!isDriven || side.from === side.to) return tidy(point, side);
    const place = placeBeside(side, point).map((part) => Number(part.toFixed(12)));
    return beside(outline, side, place);
  };
  const stroke = strokeOf(side.from.at, side.segment);
  if (segment.type === 'nurbs' && stroke?.curve.kind === 'nurbs') {
    const { curve, from, to } = stroke;
    return [nurbsBetween(curve, from, (from + to) / 2), nurbsBetween(curve, (from + to) / 2, to)].map((half, i) => ({
      type: 'nurbs',
      ...named(side),
      degree: half.degree,
      points: half.points
        .slice(1)
        .map((point, k, all): Pair => (i === 1 && k === all.length - 1 ? endOf(segment) : [...point])),
      ...(half.points.length > half.degree + 1 && { knots: [...half.knots] }),
      ...(half.weights && { weights: [...half.weights] }),
    }));
  }
  if (segment.type === 'arc' && segment.through)
    return [
      { ...segment, through: along(0.25), to: along(0.5) },
      { ...segment, through: along(0.75) },
    ];
  return 'to' in segment ? [{ ...segment, to: along(0.5) }, segment] : [segment];
}

/** Adds a point in the middle of a side; on a spline, between the points at `gap` and after it. Returns its place. */
export function insertPoint(draft: Study, outline: Outline, side: Link, gap = 0): Point {
  const at = middleOf(outline, side, gap);
  if (side.path && side.segment.type === 'spline') {
    replace(draft, outline, side, (segment) =>
      'points' in segment ? { ...segment, points: segment.points.toSpliced(gap, 0, tidy(at, side)) } : segment,
    );
  } else {
    if (outline.shape.type !== 'spline') pickBothHalves(draft, outline, side);
    rewrite(draft, outline, side, (pieces, i) => {
      const [first, second] = halves(outline, side, pieces[i].segment);
      return pieces.toSpliced(
        i,
        1,
        { segment: first, was: side, from: side.from },
        { segment: second, was: side, to: side.to },
      );
    });
  }
  return at;
}

/** Where `insertPoint` puts its point. A spline's parameter goes by the lengths of its chords. */
export function middleOf(outline: Outline, side: Link, gap = 0): Point {
  if (side.segment.type !== 'spline') return pointAlong(outline, side, 0.5);
  const passed = [side.from, ...side.inner, side.to];
  const chords = passed.slice(1).map(({ at }, i) => distance(passed[i].at, at));
  const sum = (parts: number[]): number => parts.reduce((a, b) => a + b, 0);
  return pointAlong(outline, side, (sum(chords.slice(0, gap)) + chords[gap] / 2) / sum(chords) || 0);
}

/** The share of its chord by which a line bulges when it is first made an arc. */
const FIRST_BULGE = 0.2;

/** Makes a line an arc that bulges to its right. */
export function bend(draft: Study, outline: Outline, side: Link): string[] {
  const through = beside(outline, side, [0.5, -FIRST_BULGE]);
  return replace(draft, outline, side, (segment) => ({ type: 'arc', ...named(side), through, to: endOf(segment) }));
}

export function straighten(draft: Study, outline: Outline, side: Link): string[] {
  if (side.from === side.to) throw inputFault('A side that ends where it starts cannot be straight.');
  return replace(draft, outline, side, (segment) => ({ type: 'line', ...named(side), to: endOf(segment) }));
}

function withoutInner(segment: WrittenSegment, index: number): WrittenSegment {
  if (!('points' in segment)) return segment;
  const points = segment.points.toSpliced(index, 1);
  if (segment.type === 'spline') return { ...segment, points };
  const { knots: _knots, degree, weights, ...rest } = segment;
  const keepsDegree = typeof degree === 'number' && degree <= points.length;
  return {
    ...rest,
    points,
    ...(keepsDegree && { degree }),
    ...(weights && { weights: weights.toSpliced(index + 1, 1) }),
  };
}

/** One side in place of two. Two arcs become one through the point between them. */
function merged(first: WrittenSegment, second: WrittenSegment, was: Link): WrittenSegment {
  const to = endOf(second);
  if (first.type === 'arc' && second.type === 'arc') return { type: 'arc', ...named(was), through: first.to, to };
  if (first.type !== 'spline' && second.type !== 'spline') return { type: 'line', ...named(was), to };
  const points = [
    ...(first.type === 'spline' ? first.points.slice(0, -1) : []),
    ...(second.type === 'spline' ? second.points : [to]),
  ];
  return { type: 'spline', ...named(was), points };
}

/** Of two sides that become one, the first lives on, unless only the second is spoken of. A subpath left without an area goes. */
export function deletePoint(draft: Study, outline: Outline, node: Node): string[] {
  const { before, after, within } = node;
  if (within?.segment.type === 'arc') return straighten(draft, outline, within);
  if (within) return replace(draft, outline, within, (segment) => withoutInner(segment, within.inner.indexOf(node)));
  if (!before && !after) throw inputFault('The shape has no point to spare.');
  if (!before || !after) return rewrite(draft, outline, (before ?? after)!, (pieces, i) => pieces.toSpliced(i, 1));
  const isSpokenOf = ({ side }: Link): boolean =>
    isReferred(draft, `${shapeName(outline.shape, outline.index)}.${side}`);
  const [was, swallowed] = isSpokenOf(after) && !isSpokenOf(before) ? [after, before] : [before, after];
  return rewrite(draft, outline, before, (pieces, i) => {
    const next = (i + 1) % pieces.length;
    const piece = {
      segment: merged(pieces[i].segment, pieces[next].segment, was),
      was,
      swallowed,
      from: before.from,
      to: after.to,
    };
    const left = pieces.with(i, piece).toSpliced(next, 1);
    const fewest = left.every(({ segment }) => segment.type === 'line') ? 3 : 2;
    return isClosed(pieces) && left.length < fewest ? [] : left;
  });
}

/** The side that follows it begins where it began. */
export function removeSide(draft: Study, outline: Outline, side: Link): string[] {
  return rewrite(draft, outline, side, (pieces, i) =>
    pieces.toSpliced(i, 2, { ...pieces[i + 1], from: side.from, swallowed: side }),
  );
}
