import { applyAffine, length, type Affine, type Point } from '../../kernel/math/plane.ts';
import type { Study } from '../../study/schema.ts';
import { tidy } from '../rounding.ts';
import { times, type Expression } from '../store/expressions.ts';
import { isMesher } from '../store/steps.ts';

const isPlain = (point: unknown): point is Point => Array.isArray(point) && point.every(Number.isFinite);

/** Maps the controls and outputs that have a place of their own in plain numbers, as when the whole drawing moves. */
export function mapPlaced({ steps, outputs = {} }: Study, map: Affine): void {
  const factor = length(map[0], map[1]);
  const tidied = (image: readonly number[], point: Point): number[] =>
    image.map((part) => tidy(part, Math.abs(part) + factor * length(...point) + length(map[4], map[5])));
  const controls = steps.flatMap((step) => (isMesher(step) && step.controls) || []);
  for (const item of [...controls, ...Object.values(outputs)] as Record<string, unknown>[]) {
    const { from, to } = item;
    // A box cannot be turned, so then its middle alone follows the turn.
    const isTurned = Math.abs(map[0] * map[1]) > 1e-9 * factor ** 2;
    const middle = isTurned && isPlain(from) && isPlain(to) && ([0, 1] as const).map((i) => (from[i] + to[i]) / 2);
    for (const key of ['at', 'about', 'center', 'from', 'to']) {
      const point = item[key];
      if (!isPlain(point)) continue;
      const image = middle
        ? applyAffine(map, [middle[0], middle[1]]).map((part, i) => part + factor * (point[i] - middle[i]))
        : applyAffine(map, point);
      item[key] = tidied(image, point);
    }
    if (Array.isArray(item.along))
      item.along = item.along.map((point: unknown) =>
        isPlain(point) ? tidied(applyAffine(map, point), point) : point,
      );
    for (const key of ['radius', 'innerRadius', 'outerRadius'])
      if (item[key] !== undefined) item[key] = times(item[key] as Expression, tidy(factor));
  }
}
