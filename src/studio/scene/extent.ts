import type { Skin, Vector } from '../../../workers/scene/skin.ts';
import { dot, type Extent } from './orbit.ts';

export function extentOfBox([low, high]: readonly [Vector, Vector]): Extent {
  return (way) => {
    const end = (choose: (a: number, b: number) => number): number =>
      way.reduce((sum, part, axis) => sum + choose(part * low[axis], part * high[axis]), 0);
    return [end(Math.min), end(Math.max)];
  };
}

/** Seen from a corner, a box is much larger than a round or slanting body in it. Nothing for an empty skin. */
export function extentOfSkin({ origin, points, triangles, segments }: Skin): Extent | undefined {
  if (triangles.count + segments.count === 0) return undefined;
  return (way) => {
    let [least, most] = [Infinity, -Infinity];
    for (const { count, corners } of [triangles, segments])
      for (let i = 0; i < 4 * count; i++) {
        if (i % 4 === 3) continue;
        const at = 8 * corners[i];
        let height = 0;
        for (let axis = 0; axis < 3; axis++) height += way[axis] * (points[at + axis] + points[at + 4 + axis]);
        if (height < least) least = height;
        if (height > most) most = height;
      }
    return [least + dot(way, origin), most + dot(way, origin)];
  };
}
