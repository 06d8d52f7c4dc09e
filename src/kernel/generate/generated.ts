import type { Remark } from '../base/remark.ts';
import type { Mesh } from '../mesh/mesh.ts';

/** What every mesher returns. */
export interface Generated {
  readonly mesh: Mesh;
  readonly remarks: readonly Remark[];
}
