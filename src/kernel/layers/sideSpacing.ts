import type { Model } from '../geometry/model.ts';
import { length } from '../math/plane.ts';
import type { SizeField } from '../sizing/sizeField.ts';
import type { LayerOptions } from './options.ts';

/**
 * The spacing along a side that must keep its nodes. Layers cannot place their own there, so from each corner where a wall
 * meets it the side gets edges of the layers' heights.
 */
export function layerSpacingOn(
  model: Model,
  { walls, firstHeight, growth }: LayerOptions,
  edge: number,
): Pick<SizeField, 'at'> {
  const { start, end } = model.edges[edge];
  const isOnWall = (corner: number): boolean =>
    walls.edges.some((wall) => model.edges[wall].start === corner || model.edges[wall].end === corner);
  const feet = walls.has(edge) ? [] : [start, end].filter(isOnWall).map((corner) => model.corners[corner]);
  const slope = Math.log(growth);
  // With this size at its start, the first edge of a geometric series is the first height long.
  const least = slope > 0 ? (firstHeight * slope) / (growth - 1) : firstHeight;
  return { at: (x, y) => Math.min(...feet.map(([footX, footY]) => least + slope * length(x - footX, y - footY))) };
}
