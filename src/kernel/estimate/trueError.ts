import type { Work } from '../base/work.ts';
import { integrate } from '../fem/integrate.ts';
import { sumOf, weightedSquare } from '../fem/norms.ts';
import { splitRegion } from '../fem/region.ts';
import { pointArray } from '../fem/samples.ts';
import { dofsOf } from '../fem/space.ts';
import { HELD } from '../fem/floatingParts.ts';
import type { Solution } from '../physics/equation.ts';
import type { PoissonSolution } from '../physics/poisson.ts';
import { gradientNoise } from './rounding.ts';

/** The share of the squared error on a piece that may lie beyond the polynomials which its rule squares exactly. */
const ERROR_TOLERANCE = 2e-3;

export interface TrueError {
  /** For each cell, in the energy norm. */
  readonly squared: Float64Array;
  readonly l2: number;
}

/** The error against an exact solution, over the meshed domain. On a floating part the two means are matched. */
export function* measureTrueError(given: Solution): Work<TrueError> {
  const solution = given as PoissonSolution;
  const [exact] = given.equation.exact!;
  const { problem, u, domain, floating } = solution;
  const squared = new Float64Array(domain.block.entities.length);
  const { perCell, indices } = dofsOf(u.space, 'triangle');
  const [k, misses, missesX, missesY, own, ownX, ownY] = Array.from({ length: 7 }, pointArray);
  const squaredMiss = new Float64Array(1);
  const missByPart = new Float64Array(floating?.areas.length ?? 0);
  for (const [coefficient, region] of splitRegion(domain, problem.coefficients)) {
    yield* integrate(region, {
      activity: 'measuring the error',
      degree: 2 * u.space.order + 2,
      steep: {
        values: [missesX, missesY],
        order: u.space.order,
        tolerance: ERROR_TOLERANCE,
        squared: true,
        noise: gradientNoise(solution) ** 2,
      },
      sample(samples) {
        coefficient.fill(samples, k);
        exact.fillWithGradient(samples, misses, missesX, missesY);
        samples.valuesOf(u, own);
        samples.gradientOf(u, ownX, ownY);
        for (let point = 0, count = samples.pointCount; point < count; point++) {
          misses[point] -= own[point];
          missesX[point] -= ownX[point];
          missesY[point] -= ownY[point];
        }
      },
      add(samples, item) {
        const { cells, perItem, weights } = samples;
        squared[cells[item]] += weightedSquare(samples, item, k, missesX, missesY);
        const part = floating ? floating.partOf[indices[perCell * cells[item]]] : HELD;
        for (let point = item * perItem, end = point + perItem; point < end; point++) {
          squaredMiss[0] += weights[point] * misses[point] * misses[point];
          if (part !== HELD) missByPart[part] += weights[point] * misses[point];
        }
      },
    });
  }
  const ofMeans = sumOf(missByPart.map((miss, part) => miss ** 2 / floating!.areas[part]));
  return { squared, l2: Math.sqrt(Math.max(0, squaredMiss[0] - ofMeans)) };
}
