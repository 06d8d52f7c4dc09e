import { applyAffine, diagonal, isReflection, length, type Affine, type Point } from '../../kernel/math/plane.ts';
import type { WrittenShape } from '../../study/schema.ts';
import { valueAt } from '../../study/valueAt.ts';
import { tidy } from '../rounding.ts';
import { anchorsOf } from '../sketch/moving.ts';
import type { Outline } from '../sketch/outlines.ts';
import { naturalPivot } from '../sketch/pivots.ts';
import { plus, times, type Expression } from '../store/expressions.ts';

/** A similarity's linear part: a factor on each axis, of which one is negative if it mirrors, and then a turn. */
interface Parts {
  readonly factors: Point;
  readonly degrees: number;
}

function partsOf(map: Affine): Parts {
  const [a, b] = map;
  const factor = tidy(length(a, b));
  const mirrors = isReflection(map);
  // Of the two ways to write a reflection, the one with the smaller turn.
  const sign = mirrors && a < 0 ? -1 : 1;
  const degrees = tidy((180 * Math.atan2(sign * b, sign * a)) / Math.PI, 3600);
  return { factors: [sign * factor, (mirrors ? -sign : 1) * factor], degrees };
}

/** Whether the map can go into the shape's own numbers, with each side's name staying on its side. */
function suitsOwnNumbers({ shape, written }: Outline, { factors, degrees }: Parts): boolean {
  if (shape.rotate !== 0 || shape.scale !== 1 || written.rotate !== undefined) return false;
  const sizes = [valueAt(written, ['radius']), valueAt(written, ['radii'])].flat();
  const hasHeldSize = 'corners' in written || sizes.some((size) => typeof size === 'string');
  if (Math.abs(factors[0]) !== 1 && hasHeldSize) return false;
  if (shape.type === 'rectangle') return degrees === 0 && factors[0] > 0 && factors[1] > 0;
  if (shape.type === 'ellipse') return degrees % 180 === 0;
  return !('points' in shape) || degrees % 90 === 0;
}

/** Nothing where an expression or a parameter gives one of the points. */
function byOwnNumbers(outline: Outline, map: Affine, factor: number, size: number): WrittenShape | undefined {
  const { shape, written } = outline;
  const anchors = anchorsOf(outline);
  const isHeld = anchors.some((path) => [valueAt(written, path)].flat().some((part) => typeof part === 'string'));
  if (anchors.length === 0 || isHeld) return undefined;
  const [x, y] = shape.translate;
  const points = anchors.map((path) => {
    const own = valueAt(shape, path) as Point;
    return applyAffine(map, [own[0] + x, own[1] + y]).map((part, axis) => tidy(part - shape.translate[axis], size));
  });
  return {
    ...written,
    ...('points' in shape ? { points } : Object.fromEntries(anchors.map(([key], i) => [key, points[i]]))),
    ...(factor !== 1 && shape.type === 'circle' && { radius: times(shape.radius, factor) }),
    ...(factor !== 1 && shape.type === 'ellipse' && { radii: shape.radii.map((radius) => times(radius, factor)) }),
  } as WrittenShape;
}

function byPlacement(outline: Outline, map: Affine, { factors, degrees }: Parts, size: number): WrittenShape {
  const { shape, written } = outline;
  const { scale = 1, rotate = 0, about, translate = [0, 0], ...own } = written;
  const pair = (of: (axis: number) => Expression): [Expression, Expression] => [of(0), of(1)];
  const scales = pair((axis) => times(Array.isArray(scale) ? scale[axis] : scale, factors[axis]));
  const turned = plus(times(rotate, Math.sign(factors[0] * factors[1])), degrees);
  const turn = typeof turned === 'number' ? turned % 360 : turned;
  // A shape that has not been turned yet is given a pivot of its own, for its handle to turn it about.
  const newPivot = !about && rotate === 0 && turn !== 0 ? naturalPivot(outline, shape.translate) : undefined;
  const pivot = newPivot ?? shape.about;
  const image = applyAffine(map, [pivot[0] + shape.translate[0], pivot[1] + shape.translate[1]]);
  const shift = pair((axis) =>
    plus(translate[axis], tidy(image[axis] - factors[axis] * pivot[axis] - shape.translate[axis], size)),
  );
  const givenPivot = newPivot ?? about;
  return {
    ...own,
    ...(scales.some((part) => part !== 1) && { scale: scales[0] === scales[1] ? scales[0] : scales }),
    ...(turn !== 0 && { rotate: turn }),
    ...(givenPivot && { about: pair((axis) => times(givenPivot[axis], factors[axis])) }),
    ...(shift.some((part) => part !== 0) && { translate: shift }),
  };
}

/**
 * A shape as it is written after a similarity. Its own numbers take the change where they can, which keeps the study
 * easy to read, and else its placement does. No parameter changes, and an expression stays whole.
 */
export function mappedShape(outline: Outline, map: Affine): WrittenShape {
  const parts = partsOf(map);
  const factor = Math.abs(parts.factors[0]);
  const size = Math.max(
    factor * diagonal(outline.box),
    ...outline.box.map((end) => factor * Math.abs(end)),
    length(map[4], map[5]),
  );
  const own = suitsOwnNumbers(outline, parts) ? byOwnNumbers(outline, map, factor, size) : undefined;
  return own ?? byPlacement(outline, map, parts, size);
}
