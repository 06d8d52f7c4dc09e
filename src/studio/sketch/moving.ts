import type { Point } from '../../kernel/math/plane.ts';
import type { Study } from '../../study/schema.ts';
import { valueAt } from '../../study/valueAt.ts';
import { tidySum } from '../rounding.ts';
import { expressionAt, isPlain, type Change, type DimensionPath } from './dimensions.ts';
import type { Outline } from './outlines.ts';

/** An outline with more points is moved by `translate`: one pair of numbers, in each undo step too. */
const MOST_ANCHORS = 64;

/** The paths of the points that place a shape. A path, an airfoil and a file have none that a drag could rewrite. */
export function anchorsOf({ shape }: Outline): DimensionPath[] {
  if ('center' in shape) return [['center']];
  if ('at' in shape) return [['at']];
  if ('from' in shape) return [['from'], ['to']];
  return 'points' in shape && shape.points.length <= MOST_ANCHORS
    ? shape.points.map((_, index) => ['points', index])
    : [];
}

/**
 * Whether the shape's own points can carry the move, which keeps the study easy to read. A lone centre may be given by
 * parameters; among several points a parameter is a size, which a move must leave alone.
 */
function movesByAnchors(study: Study, outline: Outline, coordinates: readonly DimensionPath[]): boolean {
  const { placement, written } = outline;
  const unturned = placement[0] === 1 && placement[1] === 0 && placement[2] === 0 && placement[3] === 1;
  if (coordinates.length === 0 || !unturned) return false;
  if (coordinates.every((path) => isPlain(valueAt(written, path)))) return true;
  if (coordinates.length > 2) return false;
  const given = Object.values(written).flat();
  return coordinates.every((path) => {
    const own = valueAt(written, path);
    return isPlain(own) || (!expressionAt(study, outline, path) && given.filter((other) => other === own).length === 1);
  });
}

/** The changes that move a shape, by its own points or else by `translate`. */
export function changesToMove(study: Study, outline: Outline, by: Point): Change[] {
  const coordinatesOf = (points: readonly DimensionPath[]): DimensionPath[] =>
    points.flatMap((point): DimensionPath[] => [
      [...point, 0],
      [...point, 1],
    ]);
  const own = coordinatesOf(anchorsOf(outline));
  return (movesByAnchors(study, outline, own) ? own : coordinatesOf([['translate']])).map((path, i) => ({
    path,
    value: tidySum(valueAt(outline.shape, path) as number, by[i % 2]),
  }));
}
