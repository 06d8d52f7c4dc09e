import { inputFault } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import { pointAt } from '../../geometry/curve.ts';
import { NO_FACE, type Model } from '../../geometry/model.ts';
import { AXES, type Point } from '../../math/plane.ts';
import type { FlowCondition, FlowProblem } from './problem.ts';

export function runsAlong({ edges, tolerance }: Model, edge: number, axis: number): boolean {
  const { curve, chords } = edges[edge];
  const across = chords.map((parameter) => pointAt(curve, parameter)[1 - axis]);
  return across.every((coordinate) => Math.abs(coordinate - across[0]) <= tolerance);
}

function isOpen(model: Model, edge: number, condition?: FlowCondition): boolean {
  if (model.edges[edge].right !== NO_FACE || condition?.slips) return false;
  return AXES.some((axis) => !condition?.velocity[axis] && !runsAlong(model, edge, axis));
}

/** For each edge of the model. */
export function conditionsByEdge({ model, conditions }: FlowProblem): (FlowCondition | undefined)[] {
  const byEdge = model.edges.map((): FlowCondition | undefined => undefined);
  for (const condition of conditions) for (const edge of condition.edges) byEdge[edge] = condition;
  return byEdge;
}

/** The edges of the boundary across which the flow is free. */
export function openEdges(problem: FlowProblem): number[] {
  return conditionsByEdge(problem).flatMap((condition, edge) => (isOpen(problem.model, edge, condition) ? edge : []));
}

/** The edges that slip. */
export function slidesOf({ conditions }: FlowProblem): number[] {
  return conditions.flatMap(({ edges, slips }) => (slips ? edges : []));
}

/** Remarks on a condition that may not do what was meant. */
function checkCondition(model: Model, condition: FlowCondition): Remark[] {
  const { edges, velocity, pressure, place } = condition;
  const middleOf = (edge: number): Point =>
    pointAt(model.edges[edge].curve, (model.edges[edge].from + model.edges[edge].to) / 2);
  const inner = edges.find((edge) => model.edges[edge].right !== NO_FACE);
  if (inner !== undefined) {
    const point = middleOf(inner);
    if (pressure) throw inputFault('A pressure acts on the boundary, but this side lies inside.', { ...place, point });
    return [
      { text: 'The pressure cannot jump across this inner side. Draw a thin wall with the mode "crack".', point },
    ];
  }
  const leak = edges.find(
    (edge) => isOpen(model, edge, condition) && !AXES.some((axis) => runsAlong(model, edge, axis)),
  );
  if (leak === undefined || pressure || !velocity.some((datum) => datum?.constant === 0)) return [];
  const text = 'A free component lets fluid through this side, which runs along neither axis. "slip" would not.';
  return [{ text, point: middleOf(leak) }];
}

/** Throws where the conditions leave no steady flow. */
export function checkSides({ model, conditions }: FlowProblem): Remark[] {
  const acting = conditions.filter(({ edges, at }) => at ?? edges.length > 0);
  const free = AXES.filter((axis) => !acting.some(({ velocity, slips }) => velocity[axis] ?? slips));
  if (free.length === 0) return acting.flatMap((condition) => checkCondition(model, condition));
  const what = free.length === 2 ? 'No velocity is fixed' : `u${'xy'[free[0]]} is fixed nowhere`;
  const advice = 'Give a wall the velocity [0, 0], or an inlet its own.';
  throw inputFault(`${what}, so nothing holds the fluid back.`, { path: ['physics', 'conditions'] }, advice);
}
