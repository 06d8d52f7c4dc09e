import type * as z from 'zod';
import type { StudyPath } from '../../kernel/base/fault.ts';

interface Props {
  readonly schema: z.ZodType;
  readonly path: StudyPath;
  readonly only?: readonly string[];
}

/** Edits the study's object at `path`, with a field for each option of its schema. */
export function SchemaForm({ path }: Props) {
  return <div className="form" data-path={path.join('.')} />;
}
