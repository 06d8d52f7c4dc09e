import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import { nodesNear } from '../../../workers/pictureIndex.ts';
import type { Point } from '../../kernel/math/plane.ts';
import type { Look } from './look.ts';

/** Where a point of the domain is drawn: on a deformed shape, it moves with the node that is nearest to it. */
export function drawnPlace(
  { mesh, picture }: DrawnFrame,
  { deformation, isDeformed }: Pick<Look, 'deformation' | 'isDeformed'>,
  [x, y]: readonly number[],
): Point {
  if (!deformation || !isDeformed) return [x, y];
  const { points } = mesh;
  const distanceOf = (node: number): number => Math.hypot(points[2 * node] - x, points[2 * node + 1] - y);
  for (let radius = picture.size.least.value; radius > 0 && radius < 8 * picture.size.most.value; radius *= 4) {
    const near = nodesNear(mesh, picture, [x, y], radius);
    if (near.length === 0) continue;
    const node = near.reduce((best, other) => (distanceOf(other) < distanceOf(best) ? other : best));
    return [
      x + deformation.factor * deformation.texels[2 * node],
      y + deformation.factor * deformation.texels[2 * node + 1],
    ];
  }
  return [x, y];
}
