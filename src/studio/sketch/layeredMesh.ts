import type { Mesh } from '../../kernel/mesh/mesh.ts';
import type { RunState } from '../store/run.ts';

/** Thin layers show how far a wall of cells lies off its curve, so over them the sides are drawn where the cells end. */
export function layeredMeshOf({ shown, model }: RunState): Mesh | undefined {
  return shown?.mesh.layering && shown.model === model ? shown.mesh : undefined;
}
