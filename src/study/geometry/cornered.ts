import * as z from 'zod';
import { inputFault } from '../../kernel/base/fault.ts';
import { suggestName } from '../../kernel/base/nearestName.ts';
import type { Cut } from '../../kernel/geometry/corners.ts';
import { pointAt } from '../../kernel/geometry/curve.ts';
import type { Figure } from '../../kernel/geometry/figure.ts';
import * as primitives from '../../kernel/geometry/primitives.ts';
import { figureOfSegments, type Segment } from '../../kernel/geometry/segments.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { keys, number, point, points } from '../values.ts';
import { defineShape, shapeKeys } from './shape.ts';

export const cutKeys = {
  fillet: number(
    { title: 'Fillet', description: 'Rounds the corner with this radius.', unit: 'length', advanced: true },
    { least: 0 },
  ).optional(),
  chamfer: number(
    { title: 'Chamfer', description: 'Cuts the corner off, this far along each side.', unit: 'length', advanced: true },
    { least: 0 },
  ).optional(),
};

function corners(naming: string) {
  return z
    .record(z.string(), keys(cutKeys))
    .optional()
    .meta({ title: 'Corners', description: `A "fillet" or a "chamfer" for each corner, ${naming}.`, advanced: true });
}

/** Anticlockwise, each at the start of the side with its place in `RECTANGLE_SIDES`. */
export const RECTANGLE_CORNERS = ['bottom-left', 'bottom-right', 'top-right', 'top-left'];
export const RECTANGLE_SIDES = ['bottom', 'right', 'top', 'left'];

type Cuts = Readonly<Record<string, Cut>>;

/** Lines through points, whose corners go by `names`. `naming` gives a line's name and that of the cut at its end. */
function cutLines(
  through: readonly Point[],
  cuts: Cuts,
  isOpen: boolean,
  names = through.map((_, index) => String(index)),
  naming?: (corner: number) => Pick<Segment, 'name' | 'cornerName'>,
): Figure {
  const stray = Object.keys(cuts).find((name) => !names.includes(name));
  if (stray !== undefined) {
    const advice = naming ? suggestName(stray, names) : `They count from 0 to ${names.length - 1}.`;
    throw inputFault(`There is no corner "${stray}".`, { path: ['corners', stray] }, advice);
  }
  const visited = isOpen ? [...through.keys()] : [...through.keys(), 0];
  const segments = visited.map((corner, index): Segment => ({
    type: index === 0 ? 'move' : 'line',
    to: through[corner],
    ...cuts[names[corner]],
    ...naming?.(corner),
  }));
  return figureOfSegments(segments, isOpen, (index) => ['corners', names[visited[index]]]);
}

const NUMBERED = '0 runs from the first point to the second; corner0 is the cut at the first point';
const numberedCorners = corners('by the number of its point, from 0');

export const rectangle = defineShape({
  label: 'Rectangle',
  help: 'A rectangle between two opposite corners.',
  sides: 'left, right, bottom, top; a cut has the name of its corner',
  schema: shapeKeys('rectangle', {
    from: point({ title: 'From', description: 'One corner.' }).prefault([0, 0]),
    to: point({ title: 'To', description: 'The opposite corner.' }).prefault([1, 1]),
    corners: corners(`by its name: ${RECTANGLE_CORNERS.join(', ')}`),
  }),
  figure({ from, to, corners: cuts }) {
    const sharp = primitives.rectangle(from, to);
    if (!cuts) return sharp;
    const through = sharp.strokes.map(({ curve }) => pointAt(curve, 0));
    return cutLines(through, cuts, false, RECTANGLE_CORNERS, (corner) => ({
      name: RECTANGLE_SIDES.at(corner - 1),
      cornerName: RECTANGLE_CORNERS[corner],
    }));
  },
});

export const polygon = defineShape({
  label: 'Polygon',
  help: 'Straight sides through the points, and back to the first.',
  sides: NUMBERED,
  schema: shapeKeys('polygon', {
    points: points({ title: 'Points', description: 'The corners, in order.' }, 3),
    corners: numberedCorners,
  }),
  figure: (shape) => (shape.corners ? cutLines(shape.points, shape.corners, false) : primitives.polygon(shape.points)),
});

export const polyline = defineShape({
  label: 'Polyline',
  help: 'An open line through the points. As a region it is kept as mesh edges.',
  sides: NUMBERED,
  schema: shapeKeys('polyline', {
    points: points({ title: 'Points', description: 'The points, in order.' }, 2),
    corners: numberedCorners,
  }),
  figure: (shape) => (shape.corners ? cutLines(shape.points, shape.corners, true) : primitives.polyline(shape.points)),
});
