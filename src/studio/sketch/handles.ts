import { applyAffine, applyLinear, boxAround, distance, invertAffine, type Point } from '../../kernel/math/plane.ts';
import { placementOf } from '../../study/geometry/figures.ts';
import type { Shape } from '../../study/geometry/table.ts';
import type { Change, DimensionPath } from './dimensions.ts';
import type { Outline } from './outlines.ts';
import { lockedStep, rounded, roundedPoint, shifted, squared, stepFor, tidySum } from './snapping.ts';

/** Where a handle is dragged to, in the shape's own coordinates, before its placement. */
interface Pull {
  readonly to: Point;
  /** What numbers are rounded to. */
  readonly step: number;
  readonly shift: boolean;
}

export interface Handle {
  readonly name: string;
  /** In the shape's own coordinates. */
  readonly at: Point;
  /** The direction in which it resizes, for the cursor. A free point has none. */
  readonly way?: Point;
  /** The corners of the bounds that it scales, which are drawn to show what it belongs to. */
  readonly frame?: readonly Point[];
  /** None where the shape would be left without area. */
  changes(pull: Pull): Change[];
}

function rectangleHandles({ from, to }: Shape & { type: 'rectangle' }): Handle[] {
  const corners = { from, to };
  const keyOf = (axis: number, side: number): 'from' | 'to' => (side > 0 === to[axis] > from[axis] ? 'to' : 'from');
  const pointAt = (way: Point): Point => {
    const along = (axis: number): number =>
      way[axis] === 0 ? (from[axis] + to[axis]) / 2 : corners[keyOf(axis, way[axis])][axis];
    return [along(0), along(1)];
  };
  const ways: Record<string, Point> = {
    'bottom left': [-1, -1],
    'bottom right': [1, -1],
    'top right': [1, 1],
    'top left': [-1, 1],
    bottom: [0, -1],
    right: [1, 0],
    top: [0, 1],
    left: [-1, 0],
  };
  return Object.entries(ways).map(([name, way]) => ({
    name,
    way,
    at: pointAt(way),
    changes(pull) {
      const axes = [0, 1].filter((axis) => way[axis] !== 0);
      const opposite = pointAt([-way[0], -way[1]]);
      const free = roundedPoint(pull.to, pull.step);
      const target = pull.shift && axes.length === 2 ? squared(opposite, free) : free;
      if (axes.some((axis) => target[axis] === opposite[axis])) return [];
      return axes.map((axis) => ({ path: [keyOf(axis, way[axis]), axis], value: target[axis] }));
    },
  }));
}

function radiusHandle({ center, radius }: Shape & { type: 'circle' }): Handle {
  return {
    name: 'radius',
    at: [center[0] + radius, center[1]],
    way: [1, 0],
    changes: ({ to, step }) => [{ path: ['radius'], value: rounded(Math.max(step, distance(center, to)), step) }],
  };
}

function radiiHandles({ center, radii }: Shape & { type: 'ellipse' }): Handle[] {
  return [0, 1].map((axis) => ({
    name: `radius ${'xy'[axis]}`,
    at: [center[0] + (1 - axis) * radii[0], center[1] + axis * radii[1]],
    way: [1 - axis, axis],
    changes({ to, step, shift }) {
      const radius = rounded(Math.max(step, Math.abs(to[axis] - center[axis])), step);
      return [0, 1].map((each) => ({ path: ['radii', each], value: shift || each === axis ? radius : radii[each] }));
    },
  }));
}

function pointHandles(points: readonly Point[]): Handle[] {
  return points.map((at, index) => ({
    name: `point ${index}`,
    at,
    changes({ to, step, shift }) {
      const before = points.at(index - 1)!;
      const target = shift ? shifted(before, lockedStep(before, to, step)) : roundedPoint(to, step);
      return [0, 1].map((axis) => ({ path: ['points', index, axis], value: target[axis] }));
    },
  }));
}

/** At one corner of the shape's own bounds. `translate` holds the opposite corner still. */
function scaleHandle({ shape, placement, strands }: Outline): Handle {
  const inverse = invertAffine(placement);
  const box = boxAround(strands.flatMap((strand) => strand.points.flatMap((point) => applyAffine(inverse, point))));
  const span: Point = [box[2] - box[0], box[3] - box[1]];
  const held = applyLinear(placementOf(shape), [box[0], box[1]]);
  const scales = [shape.scale].flat();
  const size = distance([0, 0], applyLinear(placement, span));
  return {
    name: 'scale',
    at: [box[2], box[3]],
    way: [1, 1],
    frame: [
      [box[0], box[1]],
      [box[2], box[1]],
      [box[2], box[3]],
      [box[0], box[3]],
    ],
    changes({ to }) {
      const reached = ((to[0] - box[0]) * span[0] + (to[1] - box[1]) * span[1]) / (span[0] ** 2 + span[1] ** 2);
      const factor = Number((Math.max(0.01, reached) * scales[0]).toPrecision(3)) / scales[0];
      const pathOf = (axis: number): DimensionPath => (scales.length === 1 ? ['scale'] : ['scale', axis]);
      return [
        ...scales.map((scale, axis) => ({ path: pathOf(axis), value: Number((factor * scale).toPrecision(12)) })),
        ...[0, 1].map((axis): Change => ({
          path: ['translate', axis],
          value: tidySum(shape.translate[axis], rounded((1 - factor) * held[axis], stepFor(factor * size * 1e-4))),
        })),
      ];
    },
  };
}

const handlesByOutline = new WeakMap<Outline, { handle: Handle; point: Point }[]>();

function makeHandles(outline: Outline): Handle[] {
  const { shape } = outline;
  if (shape.type === 'rectangle') return rectangleHandles(shape);
  if (shape.type === 'circle') return [radiusHandle(shape)];
  if (shape.type === 'ellipse') return radiiHandles(shape);
  return 'points' in shape ? pointHandles(shape.points) : [scaleHandle(outline)];
}

/** In pixels. Handles closer than this would hide the shape and leave no rim to drag it by. */
const LEAST_SPACING = 12;

/** The handles that have room at this zoom, each with its place in the study. */
export function handlesOf(outline: Outline, pixelLength: number): { handle: Handle; point: Point }[] {
  const placed =
    handlesByOutline.get(outline) ??
    makeHandles(outline).map((handle) => ({ handle, point: applyAffine(outline.placement, handle.at) }));
  handlesByOutline.set(outline, placed);
  const apart = (a: Point, b: Point): boolean => distance(a, b) >= LEAST_SPACING * pixelLength;
  const [left, bottom, right, top] = outline.box;
  if (distance([left, bottom], [right, top]) < 2 * LEAST_SPACING * pixelLength) return [];
  if (outline.shape.type === 'rectangle') {
    return placed.filter(({ point }, i) => i < 4 || apart(point, placed[i - 4].point));
  }
  if (placed.length < 3) return placed;
  return placed.filter(
    ({ point }, i) => apart(point, placed.at(i - 1)!.point) || apart(point, placed[(i + 1) % placed.length].point),
  );
}

/** The changes for a handle dragged to a point of the study. A point that was snapped to is `exact`, and is not rounded. */
export function changesToResize(
  { placement }: Outline,
  handle: Handle,
  drag: { point: Point; pixelLength: number; shift: boolean; exact: boolean },
): Change[] {
  const inverse = invertAffine(placement);
  const to = applyAffine(inverse, drag.point);
  const pixel = drag.pixelLength * Math.sqrt(Math.abs(inverse[0] * inverse[3] - inverse[1] * inverse[2]));
  const finest = 1e-14 * Math.max(Math.abs(to[0]), Math.abs(to[1]), pixel);
  return handle.changes({ to, shift: drag.shift, step: stepFor(drag.exact ? finest : pixel) });
}
