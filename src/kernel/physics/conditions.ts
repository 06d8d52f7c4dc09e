import { inputFault } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import { locatePoint } from '../fem/locatePoint.ts';
import { Probe } from '../fem/probe.ts';
import type { Constraints } from '../fem/solveConstrained.ts';
import { dofsOf, type Space } from '../fem/space.ts';
import { diagonal, length, type Point } from '../math/plane.ts';
import type { CellPoint } from '../mesh/cellMap.ts';
import { nearestNode } from '../mesh/locate.ts';
import { blockOf } from '../mesh/mesh.ts';
import type { Condition, PoissonProblem } from './poissonProblem.ts';

/** Of the model's diagonal: a node this near a point is at it. */
const AT_NODE = 1e-9;

function locateCondition({ model }: PoissonProblem, { mesh }: Space, { place }: Condition, point: Point): CellPoint {
  const found = locatePoint(model, mesh, point);
  if (found) return found;
  throw inputFault('This point lies outside the domain.', { path: [...(place.path ?? []), 'at'], point });
}

/** Interpolates the fixed values in the order of the conditions, so that a later one wins at a shared node. */
export function fixedValues(problem: PoissonProblem, space: Space, remarks: Remark[]): Constraints {
  const { points } = space;
  const { entities } = blockOf(space.mesh, 'line');
  const { perCell, indices } = dofsOf(space, 'line');
  const ruling = new Map<number, Condition>();
  for (const condition of problem.conditions) {
    if (!condition.value) continue;
    const { at } = condition;
    if (!at) {
      for (let slot = 0; slot < indices.length; slot++) {
        if (problem.sides[entities[Math.floor(slot / perCell)]] === condition) ruling.set(indices[slot], condition);
      }
      continue;
    }
    locateCondition(problem, space, condition, at);
    const dof = nearestNode(points, at[0], at[1]);
    ruling.set(dof, condition);
    const distance = length(points[2 * dof] - at[0], points[2 * dof + 1] - at[1]);
    if (distance > AT_NODE * diagonal(space.box)) {
      const text = `No node lies at (${at.join(', ')}): the value holds at the nearest, ${distance.toPrecision(2)} away.`;
      remarks.push({ text, point: [points[2 * dof], points[2 * dof + 1]] });
    }
  }
  const constraints = { isFixed: new Uint8Array(space.size), values: new Float64Array(space.size) };
  for (const [dof, { value }] of ruling) {
    constraints.isFixed[dof] = 1;
    constraints.values[dof] = value!.at(points[2 * dof], points[2 * dof + 1]);
  }
  return constraints;
}

export function addPointSources(problem: PoissonProblem, space: Space, load: Float64Array): void {
  for (const condition of problem.conditions) {
    const { at, flux } = condition;
    if (at && flux) new Probe(space).spread(load, locateCondition(problem, space, condition, at), flux.at(...at));
  }
}
