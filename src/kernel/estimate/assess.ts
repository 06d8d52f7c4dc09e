import { runFault } from '../base/fault.ts';
import type { Remark } from '../base/remark.ts';
import type { Work } from '../base/work.ts';
import { orderOf, toOrder } from '../curve/curveMesh.ts';
import { sumOf } from '../linear/vectors.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { Equation, Solution } from '../physics/equation.ts';
import { estimateInFocus, keepInFocus, type Estimation } from './focus.ts';
import { measureTrueError, type TrueError } from './trueError.ts';

/** A solution, and what is known of its error. */
export interface Assessment {
  readonly solution: Solution;
  /** For each cell. */
  readonly squaredEstimate: Float64Array;
  /** In the energy norm. */
  readonly estimate: number;
  readonly trueError?: TrueError;
  readonly remarks: readonly Remark[];
}

const HIGHEST_MESH_ORDER = 4;

/** Solves on a mesh and estimates the error. The mesh is first curved to the order of the elements, or to `leastOrder`. */
export function* assess(
  equation: Equation,
  mesh: Mesh,
  estimation: Estimation,
  leastOrder = orderOf(mesh),
  earlier?: Solution,
): Work<Assessment> {
  const order = Math.min(HIGHEST_MESH_ORDER, Math.max(...equation.orders, leastOrder));
  const curved = yield* toOrder(equation.model, mesh, order);
  yield { activity: 'assembling' };
  const solution = yield* equation.solve(curved.mesh, earlier);
  if (!Number.isFinite(solution.energy))
    throw runFault('The solution is too large for floating point.', {}, 'Rescale the data.');
  const remarks = [...curved.remarks, ...solution.remarks];
  const squaredEstimate = yield* estimateInFocus(solution, estimation, remarks);
  const estimate = Math.sqrt(sumOf(squaredEstimate));
  if (!Number.isFinite(estimate)) throw runFault('The error is too large for floating point.', {}, 'Rescale the data.');
  const trueError = equation.exact && (yield* measureTrueError(solution));
  if (trueError) keepInFocus(trueError.squared, solution.mesh, estimation.focus);
  return { solution, squaredEstimate, estimate, trueError, remarks };
}
