import { inputFault } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import { pointAt } from '../../geometry/curve.ts';
import { NO_FACE, type Model } from '../../geometry/model.ts';
import type { Point } from '../../math/plane.ts';
import { AXES, type FlowCondition, type FlowProblem } from './problem.ts';

function runsAlong({ edges, tolerance }: Model, edge: number, axis: number): boolean {
  const { curve, chords } = edges[edge];
  const across = chords.map((parameter) => pointAt(curve, parameter)[1 - axis]);
  return across.every((coordinate) => Math.abs(coordinate - across[0]) <= tolerance);
}

function isOpen(model: Model, edge: number, condition?: FlowCondition): boolean {
  if (model.edges[edge].right !== NO_FACE) return false;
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

/** Throws where the conditions leave no steady flow, and remarks on those that may not do what was meant. */
export function checkSides({ model, conditions }: FlowProblem): Remark[] {
  const free = AXES.filter(
    (axis) => !conditions.some(({ velocity, edges, at }) => velocity[axis] && (at || edges.length > 0)),
  );
  if (free.length > 0) {
    const what = free.length === 2 ? 'No velocity is fixed' : `u${'xy'[free[0]]} is fixed nowhere`;
    const advice = 'Give a wall the velocity [0, 0], or an inlet its own.';
    throw inputFault(`${what}, so nothing holds the fluid back.`, { path: ['physics', 'conditions'] }, advice);
  }
  return conditions.flatMap((condition) => {
    const { edges, velocity, pressure, place } = condition;
    const middleOf = (edge: number): Point =>
      pointAt(model.edges[edge].curve, (model.edges[edge].from + model.edges[edge].to) / 2);
    const inner = edges.find((edge) => model.edges[edge].right !== NO_FACE);
    if (inner !== undefined) {
      const point = middleOf(inner);
      if (pressure)
        throw inputFault('A pressure acts on the boundary, but this side lies inside.', { ...place, point });
      return {
        text: 'The pressure cannot jump across this inner side. Draw a thin wall with the mode "crack".',
        point,
      };
    }
    const isSlip = !pressure && velocity.some((datum) => datum?.constant === 0);
    const leak = isSlip
      ? edges.find((edge) => isOpen(model, edge, condition) && !AXES.some((axis) => runsAlong(model, edge, axis)))
      : undefined;
    if (leak === undefined) return [];
    return {
      text: 'A free component lets fluid through this side, which runs along neither axis.',
      point: middleOf(leak),
    };
  });
}
