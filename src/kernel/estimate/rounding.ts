import { largestMagnitude } from '../fem/norms.ts';
import { diagonal } from '../math/plane.ts';
import { centroidOf } from '../mesh/triangles.ts';
import type { Solution } from '../physics/equation.ts';
import type { PoissonSolution } from '../physics/poisson.ts';

/** Each equation is off by a few roundings of the largest value, and at worst those of all unknowns add up. */
const ROUNDINGS_PER_UNKNOWN = 64 * Number.EPSILON;

function valueNoise({ u }: PoissonSolution): number {
  return ROUNDINGS_PER_UNKNOWN * u.space.size * largestMagnitude(u.values);
}

/** The size of an error in the gradient that rounding alone explains. */
export function gradientNoise(solution: PoissonSolution): number {
  return valueNoise(solution) / diagonal(solution.u.space.box);
}

/** The largest error in the energy norm that rounding alone explains. */
export function energyNoise(given: Solution): number {
  const solution = given as PoissonSolution;
  const { points } = solution.u.space.mesh;
  const { entities } = solution.domain.block;
  const seen = new Set<number>();
  let largest = 0;
  // One cell of each face shows the size of the coefficient well enough.
  for (let cell = 0; cell < entities.length && seen.size < solution.problem.coefficients.length; cell++) {
    if (seen.has(entities[cell])) continue;
    seen.add(entities[cell]);
    const [x, y] = centroidOf(points, solution.domain.block, cell);
    largest = Math.max(largest, solution.problem.coefficients[entities[cell]].at(x, y));
  }
  return valueNoise(solution) * Math.sqrt(largest);
}
