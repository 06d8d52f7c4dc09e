import type { StudyPath } from '../../kernel/base/fault.ts';
import { diagonal, middleOfBox, type Point } from '../../kernel/math/plane.ts';
import { shapeName } from '../../study/geometry/figures.ts';
import type { Study } from '../../study/schema.ts';
import { chordEndsOf } from '../../study/starters/wing.ts';
import { valueAt } from '../../study/valueAt.ts';
import { roundedPoint, stepFor } from '../rounding.ts';
import { belongsTo, listOfNames, writtenNames } from '../store/names.ts';
import type { WrittenMotion } from './motions.ts';
import { useOutlines, type Outline } from './outlines.ts';

/** Where a body turns unless it is told otherwise: an airfoil's nose, or else its middle. */
export function hingeOf({ figure, box }: Outline): Point {
  return chordEndsOf(figure)?.nose ?? middleOfBox(box);
}

/** The hinge less `shift`, in round numbers, to be written as `about`. */
export function naturalPivot(outline: Outline, shift: Point = [0, 0]): [number, number] {
  const [x, y] = hingeOf(outline);
  return [...roundedPoint([x - shift[0], y - shift[1]], stepFor(diagonal(outline.box) / 200))];
}

/** Puts a motion on other names. One that has not turned or scaled yet takes its pivot along to the first of them. */
export function aimMotion(draft: Study, path: StudyPath, names: string[]): void {
  const motion = valueAt(draft, path) as WrittenMotion;
  const isFresh = !motion.rotate && motion.scale === undefined && listOfNames(motion.on)[0] !== names[0];
  const [first] = Object.hasOwn(draft.groups ?? {}, names[0]) ? [draft.groups![names[0]]].flat() : names;
  const body = useOutlines
    .getState()
    .outlines.find(({ shape, index }) => typeof first === 'string' && belongsTo(first, shapeName(shape, index)));
  if (isFresh && body) motion.about = naturalPivot(body);
  motion.on = writtenNames(names);
}
