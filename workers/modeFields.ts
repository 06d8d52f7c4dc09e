import type { Report } from '../src/study/frame.ts';

/** Counted from 0, where the field is a mode of an eigenproblem. */
export function modeOf({ report }: { readonly report?: Report }, name: string): number | undefined {
  const number = report?.eigenvalues && /^mode(\d+)$/.exec(name)?.[1];
  return number ? Number(number) - 1 : undefined;
}
