import { tangentAt } from '../../kernel/geometry/curve.ts';
import { turnBetween } from '../../kernel/math/plane.ts';
import { orientation } from '../../kernel/math/predicates.ts';
import type { WrittenSegment } from '../../study/drawings/writtenSegments.ts';
import type { WrittenShape } from '../../study/schema.ts';
import type { Outline } from '../sketch/outlines.ts';
import type { Mark, Pen, Placed } from '../sketch/tools/tool.ts';
import { besideChord, type Pair } from './sums.ts';

const pairOf = ({ written }: Placed): Pair => [...written];

/** Whether the last mark is a point on an arc that has no end yet. */
export const awaitsEnd = (marks: readonly Mark[]): boolean => marks.at(-1)?.by === 'through';

/** What a point becomes after the marks so far, whose outline is `drawn`. With nothing to be tangent to, an arc goes through a point. */
export function markAfter(marks: readonly Mark[], drawn: Outline | undefined, pen: Pen, placed: Placed): Mark {
  const { at, written } = placed;
  const [last, stroke] = [marks.at(-1), drawn?.figure.strokes.at(-1)];
  if (!last) return { at, written, by: 'line' };
  if (awaitsEnd(marks)) return { at, written, by: 'arc', through: last.written };
  if (pen !== 'arc') return { at, written, by: pen };
  if (!stroke) return { at, written, by: 'through' };
  const half = turnBetween(tangentAt(stroke.curve, stroke.to), [at[0] - last.at[0], at[1] - last.at[1]]);
  const across = Number((-Math.tan(half / 2) / 2).toFixed(14));
  return across === 0
    ? { at, written, by: 'line' }
    : { at, written, by: 'arc', through: besideChord(last.written, written, [0.5, across]) };
}

function segmentsOf(marks: readonly Mark[]): WrittenSegment[] {
  const segments: WrittenSegment[] = [];
  for (const [index, mark] of marks.entries()) {
    const [to, last] = [pairOf(mark), segments.at(-1)];
    if (!last) segments.push({ type: 'move', to });
    else if (mark.through) segments.push({ type: 'arc', through: [...mark.through], to });
    else if (mark.by === 'spline' && last.type === 'spline') last.points.push(to);
    else if (mark.by === 'spline') segments.push({ type: 'spline', points: [to] });
    else if (mark.by === 'line' || index === marks.length - 1) segments.push({ type: 'line', to });
  }
  return segments;
}

export function hasArea(marks: readonly Mark[]): boolean {
  return marks.some(
    ({ at, by }, i) => by === 'arc' || (i > 1 && orientation(...marks[0].at, ...marks[1].at, ...at) !== 0),
  );
}

/** The simplest shape that runs through the marks and stays open. */
export function openShape(marks: readonly Mark[], mode: 'region' | 'crack'): WrittenShape {
  const name = mode === 'crack' ? mode : 'line';
  return marks.every(({ by }) => by === 'line')
    ? { name, type: 'polyline', mode, points: marks.map(pairOf) }
    : { name, type: 'path', mode, segments: segmentsOf(marks), ...(mode === 'region' && { open: true }) };
}

/** The simplest shape that runs through the marks, the last of which lies on the first. */
export function closedShape(marks: readonly Mark[]): WrittenShape {
  const points = marks.slice(0, -1).map(pairOf);
  const isAll = (pen: Pen): boolean => marks.slice(1).every(({ by }) => by === pen);
  if (isAll('line')) return { type: 'polygon', points };
  return isAll('spline') ? { type: 'spline', points } : { type: 'path', segments: segmentsOf(marks) };
}
