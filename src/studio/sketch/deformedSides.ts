import { create } from 'zustand';
import type { Model } from '../../kernel/geometry/model.ts';
import type { Point } from '../../kernel/math/plane.ts';
import type { Mesh } from '../../kernel/mesh/mesh.ts';

interface DeformedSides {
  /** With its nodes where they are drawn. */
  readonly mesh: Mesh;
  readonly edgeCount: number;
  placeOf(point: readonly number[]): Point;
}

/** Set while a deformed shape is drawn and holds still, so that conditions stand on it and its sides can be picked. */
export const useDeformedSides = create<DeformedSides | undefined>(() => undefined);

/** During an edit the model is ahead of the mesh, which still serves while they have the same edges. */
export function deformedSidesOf(model: Model, deformed = useDeformedSides.getState()): DeformedSides | undefined {
  return deformed?.edgeCount === model.edges.length ? deformed : undefined;
}
