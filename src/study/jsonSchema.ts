import * as z from 'zod';

/** Describes a schema as it is written, before defaults and expressions are worked out. */
export function jsonSchemaOf(schema: z.ZodType): Record<string, unknown> {
  return z.toJSONSchema(schema, {
    io: 'input',
    // zod drops a `default` that it does not fill in itself, so such a one goes by the name `usual` until here.
    override({ jsonSchema }) {
      if (!('usual' in jsonSchema)) return;
      jsonSchema.default = jsonSchema.usual;
      delete jsonSchema.usual;
    },
  });
}
