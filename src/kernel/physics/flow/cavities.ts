import { inputFault } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import { toDigits } from '../../base/wording.ts';
import { CurveTrace } from '../../fem/curveTrace.ts';
import { locateCondition } from '../../fem/fixings.ts';
import { HELD, type FloatingParts } from '../../fem/floatingParts.ts';
import { Probe } from '../../fem/probe.ts';
import { dofsOf, type FiniteFunction, type Space } from '../../fem/space.ts';
import { NO_FACE } from '../../geometry/model.ts';
import { blockOf } from '../../mesh/mesh.ts';
import { PRESSURE, type FlowProblem } from './problem.ts';
import { conditionsByEdge } from './sides.ts';

/** Of all that flows in and out: what quadrature may leave of profiles that balance, jumps and kinks included. */
const BALANCE = 1e-3;
/** Of a wall's speed: what its direction may be off by, on a curve that only approximates the one it was meant for. */
const GRAZING = 1e-4;

/** Throws where more fluid enters a closed part than leaves it, or less. The totals are taken over the true curves. */
export function checkCavities(problem: FlowProblem, pressures: Space, { partOf, firsts }: FloatingParts): void {
  const { model } = problem;
  const { mesh, points } = pressures;
  const { perCell, indices } = dofsOf(pressures, 'line');
  const conditions = conditionsByEdge(problem);
  const trace = new CurveTrace(model, mesh);
  const totals = firsts.map(() => ({ inward: 0, outward: 0, motion: 0 }));
  for (const [line, edge] of blockOf(mesh, 'line').entities.entries()) {
    const part = partOf[indices[perCell * line]];
    if (part === HELD || model.edges[edge].right !== NO_FACE) continue;
    trace.follow(line);
    for (let i = 0; i < trace.count; i++) {
      const [ux, uy] = conditions[edge]!.velocity.map((datum) => datum?.at(trace.x[i], trace.y[i]) ?? 0);
      const flux = trace.weights[i] * (ux * trace.normalX[i] + uy * trace.normalY[i]);
      totals[part][flux < 0 ? 'inward' : 'outward'] += Math.abs(flux);
      totals[part].motion += trace.weights[i] * Math.hypot(ux, uy);
    }
  }
  for (const [part, { inward, outward, motion }] of totals.entries()) {
    if (Math.abs(inward - outward) <= BALANCE * (inward + outward) + GRAZING * motion) continue;
    const [entering, leaving] = [inward, outward].map((total) => toDigits(total, 4));
    const point =
      firsts.length > 1 || partOf.includes(HELD) ? [points[2 * firsts[part]], points[2 * firsts[part] + 1]] : undefined;
    throw inputFault(
      `No side${point ? ' of this part' : ''} is open, so as much fluid must leave as enters. But ${entering} flows in, and ${leaving} out.`,
      { path: ['physics', 'conditions'], point },
      'Leave the outlet without a condition, or balance the two.',
    );
  }
}

/** Shifts the pressure of each closed part to the level that a condition gives it at a point, and remarks on the others. */
export function levelCavities(
  problem: FlowProblem,
  { space, values }: FiniteFunction,
  floating?: FloatingParts,
): Remark[] {
  const levelled = new Set<number>();
  const probe = new Probe(space);
  const partOf = Float64Array.from(floating?.partOf ?? []);
  for (const { at, pressure, place } of problem.conditions) {
    if (!at || !pressure) continue;
    const found = locateCondition(problem.model, space.mesh, place, at);
    const part = floating ? probe.read(partOf, found).value : HELD;
    if (part === HELD) {
      const reason = 'An open side already sets the level of the pressure here.';
      throw inputFault(reason, { ...place, point: at }, 'Give the pressure on that side.');
    }
    const wanted = (pressure === 'exact' ? problem.exact![PRESSURE] : pressure).at(...at);
    const rise = wanted - probe.read(values, found).value;
    for (let dof = 0; dof < values.length; dof++) if (partOf[dof] === part) values[dof] += rise;
    levelled.add(part);
  }
  if (!floating || levelled.size === floating.firsts.length) return [];
  const where = floating.firsts.length > 1 || partOf.includes(HELD) ? ' in each part that is closed' : '';
  return [{ text: `No open side sets the level of the pressure${where}, so it is given with a mean of zero.` }];
}
