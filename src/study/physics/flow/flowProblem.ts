import { inputFault, type Place } from '../../../kernel/base/fault.ts';
import { Datum, ZERO } from '../../../kernel/fem/coefficient.ts';
import type { Formula, FromExact } from '../../../kernel/math/formula.ts';
import { AXES } from '../../../kernel/math/plane.ts';
import type { Equation } from '../../../kernel/physics/equation.ts';
import { wholeBoundary } from '../../../kernel/physics/exact/manufactured.ts';
import { flowEquation } from '../../../kernel/physics/flow/equation.ts';
import { PRESSURE, type FlowCondition } from '../../../kernel/physics/flow/problem.ts';
import { runsAlong } from '../../../kernel/physics/flow/sides.ts';
import { datumOrExact, onEveryFace, placed } from '../resolve.ts';
import type { Setting } from '../row.ts';
import type { FlowOptions } from './flow.ts';

/** Along an axis, slip only fixes the other component. */
function slipping({ model }: Setting, edges: readonly number[], place: Place): FlowCondition[] {
  const directions = edges.map((edge) => AXES.findIndex((axis) => runsAlong(model, edge, axis)));
  return [-1, ...AXES].map((direction) => ({
    edges: edges.filter((_, i) => directions[i] === direction),
    velocity: AXES.map((axis) => (direction === 1 - axis ? ZERO : undefined)),
    slips: direction < 0,
    place,
  }));
}

function conditionsOf({ conditions }: FlowOptions, setting: Setting, exact?: readonly Datum[]): FlowCondition[] {
  if (exact && conditions.length === 0) {
    const [{ edges = [], place }] = wholeBoundary(setting.model, exact);
    return [{ edges, velocity: exact.slice(0, PRESSURE), place }];
  }
  const datumOf = (given: Formula | FromExact, unknown: number): Datum =>
    datumOrExact(given, exact?.[unknown], 'Give "exact" as [ux, uy, p].');
  return placed(conditions, setting).flatMap(({ edges, at, velocity, slip, pressure, place }) => {
    if (slip) return slipping(setting, edges, place);
    const given = pressure && datumOf(pressure, PRESSURE);
    return {
      edges,
      at,
      velocity: AXES.map((axis) => (velocity?.[axis] ? datumOf(velocity[axis], axis) : undefined)),
      pressure: pressure && 'fromExact' in pressure ? 'exact' : given,
      place,
    };
  });
}

export function flowOf(options: FlowOptions, setting: Setting): Equation {
  const { order } = options;
  if (order === 1) {
    const reason =
      'A linear velocity has too few unknowns to be free of divergence: the flow would lock, or its pressure oscillate.';
    throw inputFault(reason, { path: ['physics', 'order'] }, 'Use order 2 or 3.');
  }
  const exact = options.exact?.flatMap((formula) => (formula ? new Datum(formula) : []));
  return flowEquation({
    model: setting.model,
    order,
    viscosities: onEveryFace(options.viscosity, setting, 'viscosity', 'positive'),
    bodyForce: options.bodyForce?.map((formula) => new Datum(formula)),
    conditions: conditionsOf(options, setting, exact),
    exact,
  });
}
