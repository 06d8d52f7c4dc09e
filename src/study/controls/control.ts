import type * as z from 'zod';
import type { Labelled } from '../values.ts';

/** A row of the table of mesh controls. */
export interface ControlMethod<Schema extends z.ZodType = z.ZodType> extends Labelled {
  readonly schema: Schema;
}

export function defineControl<Schema extends z.ZodType>(row: ControlMethod<Schema>): ControlMethod<Schema> {
  return row;
}
