import type { StudyPath } from '../base/fault.ts';

/** Says where the nodes of some sides lie. */
export interface DivisionControl {
  readonly type: 'count';
  readonly on: { readonly names: readonly string[]; readonly path: StudyPath };
  readonly count: number;
}
