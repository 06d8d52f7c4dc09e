import { runFault } from '../base/fault.ts';
import type { Work } from '../base/work.ts';
import { orderOf, toOrder } from '../curve/curveMesh.ts';
import { sumOf } from '../fem/norms.ts';
import type { Remark } from '../base/remark.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { solvePoisson, type PoissonSolution } from '../physics/poisson.ts';
import type { PoissonProblem } from '../physics/poissonProblem.ts';
import type { Estimator } from './survey.ts';
import { measureTrueError, type TrueError } from './trueError.ts';

/** A solution, and what is known of its error. */
export interface Assessment {
  readonly solution: PoissonSolution;
  /** For each cell. */
  readonly squaredEstimate: Float64Array;
  /** In the energy norm. */
  readonly estimate: number;
  readonly trueError?: TrueError;
  readonly remarks: readonly Remark[];
}

/** Solves on a mesh and estimates the error. The mesh is first curved to the order of the elements, or to `leastOrder`. */
export function* assess(
  problem: PoissonProblem,
  mesh: Mesh,
  estimator: Estimator,
  leastOrder = orderOf(mesh),
): Work<Assessment> {
  const curved = yield* toOrder(problem.model, mesh, Math.max(problem.order, leastOrder));
  yield { activity: 'assembling' };
  const solution = yield* solvePoisson(problem, curved.mesh);
  const squaredEstimate = yield* estimator(solution);
  const estimate = Math.sqrt(sumOf(squaredEstimate));
  if (!Number.isFinite(estimate)) throw runFault('The error is too large for floating point.', {}, 'Rescale the data.');
  const trueError = problem.exact && (yield* measureTrueError(solution, problem.exact));
  return { solution, squaredEstimate, estimate, trueError, remarks: [...curved.remarks, ...solution.remarks] };
}
