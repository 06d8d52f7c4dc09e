import type { StudyPath } from '../../kernel/base/fault.ts';
import type { Work } from '../../kernel/base/work.ts';
import { closeCracks } from '../../kernel/geometry/cracks.ts';
import type { Model } from '../../kernel/geometry/model.ts';
import type { Mesh } from '../../kernel/mesh/mesh.ts';
import type { RemarkedMesh } from '../../kernel/mesh/remarkedMesh.ts';
import type { SizingOptions } from '../../kernel/sizing/sizeModel.ts';
import { checkTarget, estimateScale, meetTarget, withSizeScaled } from '../../kernel/sizing/targetCount.ts';

interface Counts {
  readonly targetCells?: number;
  readonly factor: number;
  readonly maxCells: number;
}

/** A mesher, as the search for a target number of cells sees it. */
export interface Scalable<Made extends RemarkedMesh> {
  /** Where the search starts, if not at 1. */
  guessScale?(target: number): Work<number>;
  /** Without a scale, the step's size stays as it is. */
  make(factor: number, scale?: number): Work<Made, Mesh>;
}

/** Meshes for a step, and gives the scale of its size where it has a target. The factor applies to the mesh that meets that. */
export function* meshForStep<Made extends RemarkedMesh>(
  mesher: Scalable<Made>,
  { targetCells, factor, maxCells }: Counts,
  path: StudyPath,
): Work<Made & { readonly scale?: number }, Mesh> {
  if (targetCells === undefined) return yield* mesher.make(factor);
  checkTarget(targetCells, maxCells, { path: [...path, 'targetCells'] });
  const guess = mesher.guessScale ? yield* mesher.guessScale(targetCells) : 1;
  const met = yield* meetTarget(targetCells, guess, (scale) => mesher.make(1, scale));
  const made = factor === 1 ? met.made : yield* mesher.make(factor, met.scale);
  return { ...made, scale: met.scale, remarks: [...met.remarks, ...made.remarks] };
}

export function triangleMesher(
  generate: (model: Model, options: SizingOptions) => Work<RemarkedMesh, Mesh>,
  model: Model,
  options: SizingOptions,
): Scalable<RemarkedMesh> {
  return {
    guessScale: (target) => estimateScale(closeCracks(model).model, options, target),
    make: (factor, scale) => generate(model, { ...withSizeScaled(model, options, scale), factor }),
  };
}
