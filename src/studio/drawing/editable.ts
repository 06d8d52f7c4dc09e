import { figureOfPathData } from '../../formats/pathData.ts';
import type { Stroke } from '../../kernel/geometry/figure.ts';
import { endOf, isPlain, startOf } from '../../kernel/geometry/trim.ts';
import { boxAround, diagonal, distance, type Point } from '../../kernel/math/plane.ts';
import { tidyFor, tidyPoint, writtenSegment, type WrittenSegment } from '../../study/drawings/writtenSegments.ts';
import { staysOpen } from '../../study/geometry/path.ts';
import { outlineOf, useOutlines, type Outline } from '../sketch/outlines.ts';
import { strandOf } from '../sketch/strands.ts';

/** Of the drawing's size: ends this close are one point. */
const ROUNDING = 1e-11;

function segmentsOf(strokes: readonly Stroke[]): WrittenSegment[] {
  const box = boxAround(strokes.flatMap(({ curve, from, to }) => strandOf(curve, from, to).box));
  const tidy = tidyFor(box);
  const meet = (a: Point, b?: Point): boolean => b !== undefined && distance(a, b) <= ROUNDING * diagonal(box);
  const segments: WrittenSegment[] = [];
  let [start, current]: (Point | undefined)[] = [];
  let sides = 0;
  for (const stroke of strokes) {
    const { curve } = stroke;
    if (!isPlain(curve)) continue;
    if (!meet(startOf(stroke), current)) {
      start = current = startOf(stroke);
      segments.push({ type: 'move', to: tidyPoint(start, tidy) });
    }
    // A command that draws nothing has a number too, which the sides after it must not take over.
    for (; sides < Number(stroke.side); sides++) segments.push({ type: 'line', to: tidyPoint(current!, tidy) });
    const closes = meet(endOf(stroke), start);
    segments.push(writtenSegment({ ...stroke, curve }, tidy, closes ? start : undefined));
    current = closes ? undefined : endOf(stroke);
    sides++;
  }
  return segments;
}

const known = new WeakMap<Outline, Outline>();

/** The outline with its path data, if it has any, as the segments that draw the same sides. */
export function editable(outline: Outline): Outline {
  const { written, shape, index } = outline;
  if (written.type !== 'path' || shape.type !== 'path' || shape.d === undefined) return outline;
  if (!known.has(outline)) {
    const { d: _d, ...rest } = written;
    const segments = segmentsOf(figureOfPathData(shape.d, staysOpen(shape)).strokes);
    const spelled = outlineOf({ ...rest, segments }, index, useOutlines.getState().parameters);
    known.set(outline, spelled ? { ...outline, written: spelled.written, shape: spelled.shape } : outline);
  }
  return known.get(outline)!;
}
