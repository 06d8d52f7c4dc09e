import { direction, type Point } from '../../kernel/math/plane.ts';
import type { Study } from '../../study/schema.ts';
import { tidySum } from '../rounding.ts';
import { isPlain, parameterBehind } from './dimensions.ts';
import type { Outline } from './outlines.ts';

/** A turn such as `-angle + 5`: a parameter that other shapes follow too, and the shape's own degrees. */
export interface SharedTurn {
  readonly shared: string;
  readonly own: number;
}

function partsOf(study: Study, rotate: unknown): SharedTurn | undefined {
  const [, shared, sign = '+', digits = '0'] = /^(.+?)(?:\s*([+-])\s*(\d+\.?\d*))?\s*$/.exec(String(rotate)) ?? [];
  return parameterBehind(study, shared) ? { shared, own: Number(sign + digits) } : undefined;
}

/** Nothing unless the parameter that turns the shape turns another body too. */
export function sharedTurnOf(study: Study, { written, index }: Outline): SharedTurn | undefined {
  const turn = partsOf(study, written.rotate);
  const isShared = study.geometry?.some(
    (other, place) =>
      place !== index && other.mode !== 'guide' && partsOf(study, other.rotate)?.shared === turn?.shared,
  );
  return isShared ? turn : undefined;
}

/**
 * Turns one shape by `degrees` about `pivot`, and leaves the parameter alone. `about` and `translate` change by opposite
 * amounts, so the parameter still turns all its shapes as one body. Returns the expression that holds it, if one does.
 */
export function turnAlone(
  draft: Study,
  { written, shape, index }: Outline,
  { shared, own }: SharedTurn,
  pivot: Point,
  degrees: number,
): string | undefined {
  const held = [...(written.about ?? []), ...(written.translate ?? [])].find((part) => !isPlain(part));
  if (held !== undefined) return String(held);
  const { about, translate, rotate } = shape;
  const [x, y] = [0, 1].map((axis) => pivot[axis] - about[axis] - translate[axis]);
  const [before, after] = [rotate, rotate + degrees]
    .map(direction)
    .map(([cos, sin]) => [cos * x + sin * y, cos * y - sin * x]);
  const shift = [0, 1].map((axis) => Number((before[axis] - after[axis]).toPrecision(6)));
  const total = Number((own + degrees).toFixed(6));
  Object.assign(draft.geometry![index], {
    rotate: total === 0 ? shared : `${shared} ${total < 0 ? '-' : '+'} ${Math.abs(total)}`,
    about: about.map((part, axis) => tidySum(part, shift[axis])),
    translate: translate.map((part, axis) => tidySum(part, -shift[axis])),
  });
  return undefined;
}
