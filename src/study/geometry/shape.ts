import * as z from 'zod';
import type { Figure } from '../../kernel/geometry/figure.ts';
import { choice, keys, number, point, text, toggle, type Labelled } from '../values.ts';

export const MODES = {
  add: { label: 'Add', help: 'Joins the shape to what is there.' },
  subtract: { label: 'Cut', help: 'Removes the shape from what is there.' },
  intersect: { label: 'Intersect', help: 'Keeps only what lies inside the shape.' },
  region: { label: 'Region', help: 'Names a part of what is there, and keeps its outline as mesh edges.' },
  crack: { label: 'Crack', help: 'Slits the domain along the line, with a node for each face.' },
  guide: {
    label: 'Guide',
    help: 'Changes nothing of the domain: a line for a size control to follow, such as a wake.',
  },
};

/** The schema of a shape: its own keys, with those that every shape has. */
export function shapeKeys<const Type extends string, Shape extends z.ZodRawShape>(type: Type, own: Shape) {
  return keys({
    name: text({
      title: 'Name',
      description: 'What conditions and groups call it.',
      placeholder: 'its type and number',
    }).optional(),
    type: z.literal(type),
    mode: choice({ title: 'Mode', description: 'How it combines with the shapes before it.' }, MODES).prefault('add'),
    ...own,
    scale: z
      .union(
        [
          number({ title: 'Scale', description: 'One factor.' }),
          point({ title: 'Scale', description: 'A factor for x and for y.' }),
        ],
        'Give a number, or [x, y].',
      )
      .prefault(1)
      .meta({
        title: 'Scale',
        description: 'A factor, or one for x and one for y. It applies first.',
        advanced: true,
        widget: 'number',
      }),
    rotate: number({
      title: 'Rotate',
      description: 'An anticlockwise turn, after the scaling.',
      unit: 'degrees',
      advanced: true,
    }).prefault(0),
    about: point({ title: 'About', description: 'The point that the turn leaves in place.', advanced: true }).prefault([
      0, 0,
    ]),
    translate: point({ title: 'Translate', description: 'A shift, after the turn.', advanced: true }).prefault([0, 0]),
    hidden: toggle({ title: 'Hidden', description: 'Leaves the shape out for now.', advanced: true }).optional(),
    locked: toggle({ title: 'Locked', description: 'The studio does not move it.', advanced: true }).optional(),
  });
}

/** Gives the bytes of a file that the study names, by its path as written there. */
export type ReadFile = (path: string) => Uint8Array | Promise<Uint8Array>;

/** A row of the table of shapes. */
export interface ShapeMethod<Schema extends z.ZodType = z.ZodType> extends Labelled {
  readonly schema: Schema;
  /** The names of its sides, in words. */
  readonly sides: string;
  /** The shape before its placement. Only a file makes this wait. */
  figure(options: z.output<Schema>, readFile: ReadFile, units?: string): Figure | Promise<Figure>;
}

export function defineShape<Schema extends z.ZodType>(row: ShapeMethod<Schema>): ShapeMethod<Schema> {
  return row;
}
