import * as z from 'zod';
import { formula, keys, names, number, point } from '../values.ts';
import { defineControl } from './control.ts';

const size = (description: string, title = 'Size') => formula({ title, description, unit: 'length' }, { above: 0 });
const length = (title: string, description: string) => number({ title, description, unit: 'length' }, { above: 0 });

/** Besides sides. */
const ANY_LINE = { guides: true, points: true };

const SIZE_WITHIN = size('The edge length aimed at all over it. It fades with the distance from it.');
const CENTER = point({ title: 'Centre', description: 'Its middle.' }).prefault([0, 0]);

/** The controls that lower the size field. */
export const SIZE_CONTROLS = {
  point: defineControl({
    label: 'Size at a point',
    help: 'A size that fades all round a point.',
    schema: keys({
      type: z.literal('point'),
      size: size('The edge length aimed at there. It fades with the distance.'),
      at: point({ title: 'At', description: 'The point. It need not become a node.' }),
    }),
  }),
  side: defineControl({
    label: 'Size on a side',
    help: 'A size along sides, outlines or guides.',
    schema: keys({
      type: z.literal('side').optional(),
      on: names({ title: 'On', description: 'The sides, shapes, groups or guides along which the size holds.' }).meta(
        ANY_LINE,
      ),
      size: size('The edge length aimed at there. It fades with the distance.'),
    }),
  }),
  region: defineControl({
    label: 'Size in a region',
    help: 'A size all over named parts, or within closed guides.',
    schema: keys({
      type: z.literal('region'),
      on: names({ title: 'In', description: 'The shapes, groups or closed guides.' }).meta({
        dimension: 2,
        guides: true,
      }),
      size: SIZE_WITHIN,
    }),
  }),
  box: defineControl({
    label: 'Size in a box',
    help: 'A size within a rectangle.',
    schema: keys({
      type: z.literal('box'),
      size: SIZE_WITHIN,
      from: point({ title: 'From', description: 'One corner.' }),
      to: point({ title: 'To', description: 'The opposite corner.' }),
    }),
  }),
  disk: defineControl({
    label: 'Size in a disk',
    help: 'A size within a circle.',
    schema: keys({
      type: z.literal('disk'),
      size: SIZE_WITHIN,
      center: CENTER,
      radius: length('Radius', 'How far the size holds from the centre.'),
    }),
  }),
  ring: defineControl({
    label: 'Size in a ring',
    help: 'A size between two circles, such as an air gap.',
    schema: keys({
      type: z.literal('ring'),
      size: SIZE_WITHIN,
      center: CENTER,
      innerRadius: length('Inner radius', 'Where the size starts to hold.'),
      outerRadius: length('Outer radius', 'Where it ends.'),
    }),
  }),
  distance: defineControl({
    label: 'Size by distance',
    help: 'A size near sides, that rises evenly to another farther off.',
    schema: keys({
      type: z.literal('distance'),
      on: names({ title: 'From', description: 'The sides, shapes, groups or guides to measure from.' }).meta(ANY_LINE),
      size: size('The edge length aimed at beside them. It cannot vary with x and y.', 'Near size'),
      distance: number(
        { title: 'Near distance', description: 'How far the near size holds.', unit: 'length' },
        { least: 0 },
      ).prefault(0),
      farSize: length('Far size', 'The edge length at the far distance. The growth limits the rise to it.').optional(),
      farDistance: length('Far distance', 'Where the far size is reached. Beyond it the size fades.').optional(),
    }),
  }),
  expression: defineControl({
    label: 'Size by expression',
    help: 'A size that is a formula of x and y.',
    schema: keys({
      type: z.literal('expression'),
      size: size('The edge length aimed at, all over the domain. The growth smooths its jumps.'),
    }),
  }),
};
