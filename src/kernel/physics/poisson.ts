import { Datum } from '../fem/coefficient.ts';
import type { Joint } from '../fem/joints.ts';
import { regionsOf, type Region } from '../fem/region.ts';
import type { FiniteFunction } from '../fem/space.ts';
import { compileFormula } from '../math/expression/compile.ts';
import type { Solution } from './equation.ts';
import type { PoissonProblem } from './poissonProblem.ts';
import type { ScalarProblem } from './scalar/problem.ts';

/** What the estimators read of Poisson's solution until they are written for any. */
export interface PoissonSolution extends Solution {
  readonly problem: PoissonProblem;
  readonly u: FiniteFunction;
  readonly domain: Region;
  readonly joints: readonly Joint[];
}

export function asPoissonSolution(given: ScalarProblem, solution: Solution): Solution | PoissonSolution {
  if (given.energy.moduli.length > 1 || given.matrix.length + given.load.length + given.fixings.length > 0)
    return solution;
  const zero = new Datum(compileFormula(0));
  const coefficients = given.energy.moduli[0].coefficients as Datum[];
  const problem = { ...given, coefficients, sources: given.sources.map((source) => source ?? zero) };
  const domain = regionsOf(solution.mesh, 'cells')[0];
  return { ...solution, problem, u: solution.unknowns[0], domain, joints: solution.form.joints ?? [] };
}
