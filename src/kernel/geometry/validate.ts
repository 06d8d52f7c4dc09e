import type { Mesh } from '../mesh/mesh.ts';
import { findDefects } from '../quality/defects.ts';
import { pointAt } from './curve.ts';
import type { Model } from './model.ts';

/** Merging corners, then strands, can leave a node this many tolerances from its curve. */
const DRIFT = 8;

/** The one validator: what is wrong with a mesh in itself and, given its model, as a mesh of that. */
export function meshDefects(mesh: Mesh, model?: Model): string[] {
  if (!model) return findDefects(mesh);
  const { corners, edges, looseCorners, tolerance } = model;
  return findDefects(mesh, {
    edges,
    loosePoints: looseCorners.map((corner) => corners[corner]),
    pointOn: (edge, t) => pointAt(edges[edge].curve, t),
    tolerance: DRIFT * tolerance,
  });
}
