import * as z from 'zod';

/** How a link shows its study. Every key may be left out, and none bears on the run. */
export interface LinkView {
  /** The point in the middle of the view. Without it and `size`, the view fits the study. */
  readonly center?: readonly number[];
  /** The width and height on show, in the study's units. A window of another shape shows more, never less. */
  readonly size?: readonly [number, number];
  /** Radians away from straight above. */
  readonly tilt?: number;
  /** Radians about the vertical. */
  readonly turn?: number;
  /** Such as `solution`, `estimate`, `size` or `quality`. */
  readonly colouring?: string;
  /** The measure of quality. */
  readonly measure?: string;
  /** Of a mesh from a file, the field that colours it. */
  readonly field?: string;
  readonly component?: number;
  /** `springs` or `pipes`. */
  readonly overlay?: string;
  readonly edges?: boolean;
  readonly contours?: boolean;
}

const ifSound = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);
const length = z.number().positive();

const viewSchema = z
  .object({
    center: ifSound(z.array(z.number()).min(2).max(3)),
    size: ifSound(z.tuple([length, length])),
    tilt: ifSound(z.number().min(0).max(Math.PI)),
    turn: ifSound(z.number()),
    colouring: ifSound(z.string()),
    measure: ifSound(z.string()),
    field: ifSound(z.string()),
    component: ifSound(z.int().min(0)),
    overlay: ifSound(z.string()),
    edges: ifSound(z.boolean()),
    contours: ifSound(z.boolean()),
  })
  .catch({});

/** What is unknown or unsound in a view is left out, since the study is worth opening without it. */
export function readView(written: unknown): LinkView {
  return viewSchema.parse(written);
}
