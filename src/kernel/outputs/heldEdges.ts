import { edgesJoined } from '../fem/joints.ts';
import type { Solution } from '../physics/equation.ts';

/** The edges on which an unknown function is fixed, or tied to others as where it is periodic or slides. */
export function heldEdges({ form, mesh }: Solution, unknown: number): Set<number> {
  return new Set([
    ...form.fixings.flatMap((fixing) => (fixing.unknown === unknown && !fixing.at ? (fixing.edges ?? []) : [])),
    ...(unknown < 2 ? (form.slides ?? []) : []),
    ...(unknown === 0 ? edgesJoined(mesh, form.joints) : []),
  ]);
}
