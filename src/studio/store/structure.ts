import type * as z from 'zod';
import type { FaultReport } from '../../kernel/base/fault.ts';
import { checkStudy } from '../../study/resolveStudy.ts';
import { studySchema } from '../../study/schema.ts';

/** These leave every value of the kind that its type says, so forms can show and mend them. */
function isHarmless(issue: z.core.$ZodIssue): boolean {
  if (issue.code === 'invalid_union') return issue.errors.some((branch) => branch.every(isHarmless));
  return issue.code === 'unrecognized_keys' || issue.code === 'custom';
}

/**
 * The faults of a document that is too far from a study for forms and drawing to work on, such as one with a number
 * where a list belongs. It can be mended only as text. For any other document there are none.
 */
export function structureFaults(document: unknown): FaultReport[] {
  return studySchema.safeParse(document).error?.issues.every(isHarmless) === false ? checkStudy(document) : [];
}
