import {
  applyAffine,
  applyLinear,
  boxAround,
  diagonal,
  distance,
  invertAffine,
  type Point,
} from '../../kernel/math/plane.ts';
import { placementOf } from '../../study/geometry/figures.ts';
import type { Shape } from '../../study/geometry/table.ts';
import { rounded, roundedPoint, stepFor, tidySum, twelveDigits } from '../rounding.ts';
import type { Change, DimensionPath } from '../sketch/dimensions.ts';
import type { Handle } from '../sketch/handles.ts';
import type { Outline } from '../sketch/outlines.ts';
import { squared } from '../sketch/snapping.ts';
import { editable } from './editable.ts';
import { LEAST_SPACING, pointHandles } from './pointHandles.ts';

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
    kind: way.includes(0) ? 'edge' : 'corner',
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
    kind: 'size',
    at: [center[0] + radius, center[1]],
    way: [1, 0],
    changes: ({ to, step }) => [{ path: ['radius'], value: rounded(Math.max(step, distance(center, to)), step) }],
  };
}

function radiiHandles({ center, radii }: Shape & { type: 'ellipse' }): Handle[] {
  return [0, 1].map((axis) => ({
    name: `radius ${'xy'[axis]}`,
    kind: 'size',
    at: [center[0] + (1 - axis) * radii[0], center[1] + axis * radii[1]],
    way: [1 - axis, axis],
    changes({ to, step, shift }) {
      const radius = rounded(Math.max(step, Math.abs(to[axis] - center[axis])), step);
      return [0, 1].map((each) => ({ path: ['radii', each], value: shift || each === axis ? radius : radii[each] }));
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
    kind: 'scale',
    at: [box[2], box[3]],
    way: [1, 1],
    tie: [
      [box[0], box[1]],
      [box[2], box[1]],
      [box[2], box[3]],
      [box[0], box[3]],
      [box[0], box[1]],
    ],
    changes({ to }) {
      const reached = ((to[0] - box[0]) * span[0] + (to[1] - box[1]) * span[1]) / (span[0] ** 2 + span[1] ** 2);
      const factor = Number((Math.max(0.01, reached) * scales[0]).toPrecision(3)) / scales[0];
      const pathOf = (axis: number): DimensionPath => (scales.length === 1 ? ['scale'] : ['scale', axis]);
      return [
        ...scales.map((scale, axis) => ({ path: pathOf(axis), value: twelveDigits(factor * scale) })),
        ...[0, 1].map((axis): Change => ({
          path: ['translate', axis],
          value: tidySum(shape.translate[axis], rounded((1 - factor) * held[axis], stepFor(factor * size * 1e-4))),
        })),
      ];
    },
  };
}

/** The length of a pixel in a shape's own coordinates. */
export function ownPixel({ placement: [a, b, c, d] }: Outline, pixelLength: number): number {
  return pixelLength / Math.sqrt(Math.abs(a * d - b * c));
}

function makeHandles(outline: Outline, pixel: number): Handle[] {
  const { shape } = outline;
  if (shape.type === 'circle') return [radiusHandle(shape)];
  if (shape.type === 'ellipse') return radiiHandles(shape);
  const points = pointHandles(outline, pixel);
  if (shape.type !== 'rectangle') return 'points' in shape ? points : [scaleHandle(outline), ...points];
  const roomy = rectangleHandles(shape).filter(
    ({ at }, i, all) => i < 4 || distance(at, all[i - 4].at) >= LEAST_SPACING * pixel,
  );
  return [...points, ...roomy];
}

interface PlacedHandle {
  readonly handle: Handle;
  readonly point: Point;
}

/** In pixels, in x and in y. A path may have a point on the corner of its bounds, so its scale stands off from there. */
const STAND_OFF = 14;

const lastMade = new WeakMap<Outline, { pixelLength: number; handles: PlacedHandle[] }>();

/** The handles that have room at this zoom, each with its place in the study. A lone point is dragged as a shape. */
export function handlesOf(outline: Outline, pixelLength: number): PlacedHandle[] {
  const known = lastMade.get(outline);
  if (known?.pixelLength === pixelLength) return known.handles;
  if (outline.shape.locked || diagonal(outline.box) < 2 * LEAST_SPACING * pixelLength) return [];
  const pixel = ownPixel(outline, pixelLength);
  const handles = makeHandles(editable(outline), pixel).map((handle) => {
    const off = handle.kind === 'scale' && outline.shape.type === 'path' ? STAND_OFF * pixel : 0;
    return { handle, point: applyAffine(outline.placement, [handle.at[0] + off, handle.at[1] + off]) };
  });
  lastMade.set(outline, { pixelLength, handles });
  return handles;
}
