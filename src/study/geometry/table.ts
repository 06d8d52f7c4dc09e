import * as z from 'zod';
import { within } from '../../kernel/base/fault.ts';
import * as primitives from '../../kernel/geometry/primitives.ts';
import { number, point, points, schemasOf, text, toggle } from '../values.ts';
import { polygon, polyline, rectangle } from './cornered.ts';
import { path } from './path.ts';
import { defineShape, shapeKeys } from './shape.ts';

const center = point({ title: 'Centre', description: 'The centre.' }).prefault([0, 0]);
const NUMBERED = '0 runs from the first point to the second';

export const SHAPE_TYPES = {
  rectangle,
  circle: defineShape({
    label: 'Circle',
    help: 'A circle.',
    sides: 'none',
    schema: shapeKeys('circle', {
      center,
      radius: number({ title: 'Radius', description: 'The radius.', unit: 'length' }, { above: 0 }).prefault(1),
    }),
    figure: (options) => primitives.ellipse(options.center, [options.radius, options.radius]),
  }),
  ellipse: defineShape({
    label: 'Ellipse',
    help: 'An ellipse with its axes along x and y.',
    sides: 'none',
    schema: shapeKeys('ellipse', {
      center,
      radii: point({ title: 'Radii', description: 'The half-axes along x and y.' }, { above: 0 }).prefault([1, 0.5]),
    }),
    figure: (options) => primitives.ellipse(options.center, options.radii),
  }),
  polygon,
  polyline,
  spline: defineShape({
    label: 'Spline',
    help: 'A smooth closed curve through the points.',
    sides: NUMBERED,
    schema: shapeKeys('spline', {
      points: points({ title: 'Points', description: 'The points that it passes, in order.' }, 3),
    }),
    figure: (options) => primitives.closedSpline(options.points),
  }),
  path,
  naca: defineShape({
    label: 'NACA airfoil',
    help: 'A four- or five-digit section of unit chord from the origin, with a closed trailing edge.',
    sides: 'upper, lower',
    schema: shapeKeys('naca', {
      code: text({ title: 'Code', description: 'The digits in quotes, such as "2412".' }).prefault('0012'),
    }),
    figure: ({ code }) => within({ path: ['code'] }, () => primitives.nacaSection(code)),
  }),
  point: defineShape({
    label: 'Point',
    help: 'A point that becomes a node of the mesh.',
    sides: 'none',
    schema: shapeKeys('point', { at: point({ title: 'At', description: 'Where it is.' }).prefault([0, 0]) }),
    figure: ({ at }) => ({ strokes: [], fill: { rule: 'none' }, points: [at] }),
  }),
  file: defineShape({
    label: 'File',
    help: 'An outline from a DXF, SVG, Triangle .poly or airfoil .dat file, recognised by content.',
    sides:
      'the layers of a DXF file; the ids of an SVG file; the markers of a .poly file; upper, lower and base of an airfoil',
    schema: shapeKeys('file', {
      path: text({ title: 'File', description: 'Its path, relative to the study.' }, 'file'),
      layers: z
        .union([z.string(), z.array(z.string()).min(1)], 'Give a name in quotes, or a list of names.')
        .optional()
        .meta({
          title: 'Layers',
          description: 'The layers of a DXF file, or the ids of an SVG file, to read.',
          placeholder: 'all that show',
          advanced: true,
          widget: 'text',
        }),
      heal: number(
        {
          title: 'Heal',
          description: 'Loose ends of a drawing that are this near each other are joined.',
          placeholder: '0.1 % of its size',
          unit: 'length',
        },
        { least: 0 },
      ).optional(),
      skipOpen: toggle({
        title: 'Skip open',
        description: 'Leaves out the outlines of a drawing that have a gap, which are otherwise a fault.',
        advanced: true,
      }).optional(),
    }),
    async figure({ path: file, layers, heal, skipOpen }, readFile, units) {
      const { readOutline } = await import('../../formats/outlines.ts');
      // A comma cannot stand in the name of a layer or in an id.
      const chosen = typeof layers === 'string' ? layers.split(',').map((name) => name.trim()) : layers;
      return readOutline(await readFile(file), file, readFile, { layers: chosen, heal, skipOpen, units });
    },
  }),
};

export const shapeSchema = z.discriminatedUnion('type', schemasOf(SHAPE_TYPES));
export type Shape = z.output<typeof shapeSchema>;
