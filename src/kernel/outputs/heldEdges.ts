import { blockOf } from '../mesh/mesh.ts';
import type { Solution } from '../physics/equation.ts';

/** The edges on which an unknown function is fixed, or tied to others as where it is periodic or slides. */
export function heldEdges({ form, mesh }: Solution, unknown: number): Set<number> {
  const { entities } = blockOf(mesh, 'line');
  const joints = unknown === 0 ? (form.joints ?? []) : [];
  return new Set([
    ...form.fixings.flatMap((fixing) => (fixing.unknown === unknown && !fixing.at ? (fixing.edges ?? []) : [])),
    ...(unknown < 2 ? (form.slides ?? []) : []),
    ...joints.flatMap(({ lines, mates }) => [...lines, ...mates].map((line) => entities[line])),
  ]);
}
