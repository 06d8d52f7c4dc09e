import { inputFault } from '../../kernel/base/fault.ts';
import { flatten } from '../../kernel/geometry/chords.ts';
import { pointAt } from '../../kernel/geometry/curve.ts';
import type { Model } from '../../kernel/geometry/model.ts';
import { IDENTITY, length, shiftBy, turnAbout, type Affine, type Point } from '../../kernel/math/plane.ts';
import type { StepContext } from './step.ts';

type Setting = Pick<StepContext, 'model' | 'path'>;

/** With this turn between samples, in radians, a curve's extreme is found to 1e-5 of its radius. */
const FINE_TURN = 0.01;

/** How far back and how far ahead the domain reaches along a unit vector. */
function reachAlong({ edges }: Model, [x, y]: Point): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const { curve, from, to } of edges) {
    for (const t of flatten(curve, Math.min(from, to), Math.max(from, to), FINE_TURN)) {
      const [px, py] = pointAt(curve, t);
      [least, most] = [Math.min(least, px * x + py * y), Math.max(most, px * x + py * y)];
    }
  }
  return [least, most];
}

export function mirrorMaps(
  { point, normal, original }: { readonly point?: Point; readonly normal: Point; readonly original: boolean },
  { model, path }: Setting,
): Affine[] {
  const size = length(...normal);
  if (size === 0) throw inputFault('A normal of no length has no direction.', { path: [...path, 'normal'] });
  const [x, y] = [normal[0] / size, normal[1] / size];
  const offset = point ? point[0] * x + point[1] * y : reachAlong(model, [x, y])[0];
  const reflection: Affine = [1 - 2 * x * x, -2 * x * y, -2 * x * y, 1 - 2 * y * y, 2 * offset * x, 2 * offset * y];
  return original ? [IDENTITY, reflection] : [reflection];
}

interface Pattern {
  readonly method?: 'linear' | 'circular';
  readonly count: number;
  readonly translate?: Point;
  readonly rotate?: number;
  readonly about?: Point;
}

export function patternMaps(pattern: Pattern, { model, path }: Setting): Affine[] {
  const { method, count, translate, rotate, about } = pattern;
  const isTurned = rotate !== undefined || about !== undefined;
  if (!method && isTurned && translate) {
    const advice = 'Choose a "method", or take one of them away.';
    throw inputFault('A pattern is either shifted or turned.', { path: [...path, 'translate'] }, advice);
  }
  const copies = Array.from({ length: count }, (_, copy) => copy);
  if (method ? method === 'circular' : isTurned)
    return copies.map((copy) => turnAbout(about ?? [0, 0], copy * (rotate ?? 360 / count)));
  const [left, right] = translate ? [0, 0] : reachAlong(model, [1, 0]);
  const [dx, dy] = translate ?? [right - left, 0];
  return copies.map((copy) => shiftBy([copy * dx, copy * dy]));
}
