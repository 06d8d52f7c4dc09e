import type { StudyPath } from '../base/fault.ts';

/** Asks for rings of cells round the tips of cracks. */
export interface RingControl {
  readonly type: 'rings';
  readonly on: { readonly names: readonly string[]; readonly path: StudyPath };
}
