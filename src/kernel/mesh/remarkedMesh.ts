import type { Remark } from '../base/remark.ts';
import type { Mesh } from './mesh.ts';

/** A new mesh, and what the user should know of how it was made. */
export interface RemarkedMesh {
  readonly mesh: Mesh;
  readonly remarks: readonly Remark[];
}
