import * as z from 'zod';
import { inputFault } from '../../kernel/base/fault.ts';
import { figureOfSegments } from '../../kernel/geometry/segments.ts';
import { figureOfPathData } from '../../formats/pathData.ts';
import { choice, keys, number, point, points, text, toggle } from '../values.ts';
import { cutKeys } from './cornered.ts';
import { defineShape, shapeKeys } from './shape.ts';

const name = text({ title: 'Name', description: 'A lasting name for the side, in place of its number.' }).optional();
const to = point({ title: 'To', description: 'Where it ends.' });

const segment = z.discriminatedUnion('type', [
  keys({ type: z.literal('move'), to, ...cutKeys }).meta({
    description: 'Starts a subpath, and closes the one before it with a line.',
  }),
  keys({ type: z.literal('line'), name, to, ...cutKeys }).meta({ description: 'A straight line.' }),
  keys({
    type: z.literal('arc'),
    name,
    to,
    through: point({ title: 'Through', description: 'A point of the arc between its ends.' }).optional(),
    center: point({ title: 'Centre', description: 'The centre, in place of "through".' }).optional(),
    clockwise: toggle({ title: 'Clockwise', description: 'The sense in which it turns about "center".' }).prefault(
      false,
    ),
    ...cutKeys,
  }).meta({ description: 'An arc of a circle.' }),
  keys({
    type: z.literal('spline'),
    name,
    points: points(
      { title: 'Points', description: 'The points that it passes after its start, the last being its end.' },
      1,
    ),
  }).meta({ description: 'A smooth curve through points.' }),
  keys({
    type: z.literal('nurbs'),
    name,
    points: points(
      { title: 'Points', description: 'The control points after the first, which is where the last segment ended.' },
      1,
    ),
    degree: number(
      { title: 'Degree', description: 'The polynomial degree.', placeholder: '3, or what the points allow' },
      { whole: true, least: 1, most: 25 },
    ).optional(),
    knots: z
      .array(number({ title: 'Knot', description: 'One knot.' }))
      .optional()
      .meta({ title: 'Knots', description: 'Clamped at both ends; even where left out.' }),
    weights: z
      .array(number({ title: 'Weight', description: 'One weight.' }, { above: 0 }))
      .optional()
      .meta({ title: 'Weights', description: 'One for each control point, the first included.' }),
  }).meta({ description: 'A rational B-spline.' }),
]);

const FILLS = {
  'even-odd': { label: 'Even-odd', help: 'A subpath inside another is a hole in it.' },
  nonzero: { label: 'Nonzero', help: 'A subpath inside another is a hole only if it runs the other way round.' },
};

export function staysOpen({ open, mode }: { readonly open?: boolean; readonly mode?: string }): boolean {
  return open === true || mode === 'guide' || mode === 'crack';
}

export const path = defineShape({
  label: 'Path',
  help: 'Lines and curves, end to end. Subpaths are closed, except in a guide or a crack.',
  sides: 'numbered from 0 in order, or by their own names; corner3 is the cut at the start of side 3',
  schema: shapeKeys('path', {
    d: text({ title: 'Path data', description: 'In SVG path syntax, with y up.' }).optional(),
    segments: z.array(segment).optional().meta({
      title: 'Segments',
      description:
        'In place of "d": a move, then lines, arcs, splines and NURBS. A fillet or a chamfer cuts the corner at its segment’s end.',
    }),
    open: toggle({
      title: 'Open',
      description: 'Leaves it a line that encloses nothing. As a region it is kept as mesh edges.',
      advanced: true,
    }).optional(),
    fill: choice({ title: 'Fill', description: 'What its subpaths enclose.', advanced: true }, FILLS).prefault(
      'even-odd',
    ),
  }),
  figure({ d, segments, mode, open, fill }) {
    if ((d === undefined) === !segments) throw inputFault('A path needs either "d" or "segments".');
    const isOpen = staysOpen({ open, mode });
    const figure = segments ? figureOfSegments(segments, isOpen) : figureOfPathData(d!, isOpen);
    return isOpen ? figure : { ...figure, fill: { rule: fill } };
  },
});
