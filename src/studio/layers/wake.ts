import { distance, type Point } from '../../kernel/math/plane.ts';
import type { Study } from '../../study/schema.ts';
import { wakeBehind } from '../../study/starters/wake.ts';
import { chordEndsOf } from '../../study/starters/wing.ts';
import { isPlain } from '../sketch/dimensions.ts';
import { outlineOf, useOutlines, type Outline } from '../sketch/outlines.ts';
import { useDocument } from '../store/document.ts';
import { addShape } from '../store/edits.ts';

const tidy = (value: number): number => Number(value.toPrecision(6));
const plus = (value: number): string => `${value < 0 ? '-' : '+'} ${Math.abs(tidy(value))}`;

/** The trailing edge, as expressions where a parameter swings it about some other point. */
function following({ written, shape }: Outline, tail: Point, chord: number): [number | string, number | string] {
  const [x, y] = [0, 1].map((axis) => shape.about[axis] + shape.translate[axis]);
  const radius = tidy(distance([x, y], tail));
  if (isPlain(written.rotate) || radius < 1e-4 * chord) return [tidy(tail[0]), tidy(tail[1])];
  const bearing = (Math.atan2(tail[1] - y, tail[0] - x) * 180) / Math.PI - shape.rotate;
  const radians = `(${written.rotate} ${plus(bearing)}) * pi / 180`;
  return [`${tidy(x)} + ${radius} * cos(${radians})`, `${tidy(y)} + ${radius} * sin(${radians})`];
}

/** Adds a guide along x from the rearmost trailing edge, and a size on it to the `layers` step at `index`. */
export function addWake(draft: Study, index: number): void {
  const { study, files } = useDocument.getState();
  // The layers grow before any motion, so the shapes count where the geometry puts them.
  const elements = (study.geometry ?? []).flatMap((written, place) => {
    const outline = written.mode === 'subtract' && outlineOf(written, place, useOutlines.getState().parameters, files);
    const ends = outline && chordEndsOf(outline.figure);
    return outline && ends ? { outline, ...ends } : [];
  });
  const step = draft.steps[index];
  if (elements.length === 0 || step.type !== 'layers') return;
  const { outline, tail } = elements.reduce((a, b) => (b.tail[0] > a.tail[0] ? b : a));
  const chord = Math.max(...elements.map(({ nose }) => distance(nose, tail)));
  const { guide, size } = wakeBehind(tail, chord, following(outline, tail, chord));
  const added = addShape(draft, guide);
  (step.controls ??= []).push({ on: draft.geometry![added].name!, size });
}
