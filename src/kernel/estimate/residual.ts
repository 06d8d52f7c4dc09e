import type { Work } from '../base/work.ts';
import { DATA_TOLERANCE } from '../fem/resolution.ts';
import { integrate } from '../fem/integrate.ts';
import { splitRegion, type Region } from '../fem/region.ts';
import { pointArray } from '../fem/samples.ts';
import { NO_SIDE, sideFromTo } from '../mesh/incidence.ts';
import { twiceAreaOf } from '../mesh/triangles.ts';
import type { Solution } from '../physics/equation.ts';
import type { PoissonSolution } from '../physics/poisson.ts';
import { lineMisfits } from './lineMisfit.ts';
import { RESIDUAL_WEIGHTS } from './residualWeights.ts';
import { cornerGradient, surveyOf, type Survey } from './survey.ts';

const CELLS_PER_YIELD = 30_000;

function laplacianIn(survey: Survey, cell: number): number {
  if (survey.samplesPerCell === 1) return 0;
  const s = survey.samples;
  const a = 12 * cell;
  const [b, c] = [a + 4, a + 8];
  const byX = (s[b + 2] - s[a + 2]) * (s[c + 1] - s[a + 1]) - (s[c + 2] - s[a + 2]) * (s[b + 1] - s[a + 1]);
  const byY = (s[c + 3] - s[a + 3]) * (s[b] - s[a]) - (s[b + 3] - s[a + 3]) * (s[c] - s[a]);
  return (byX + byY) / ((s[b] - s[a]) * (s[c + 1] - s[a + 1]) - (s[c] - s[a]) * (s[b + 1] - s[a + 1]));
}

/** Adds the terms of source + ∇·(k∇u). */
function* addCellResiduals(survey: Survey, cells: Region, squared: Float64Array): Work<void> {
  const { problem, u } = survey;
  const weight = RESIDUAL_WEIGHTS[u.space.order].cell;
  const [f, k, kByX, kByY, byX, byY] = Array.from({ length: 6 }, pointArray);
  for (const [coefficient, material] of splitRegion(cells, problem.coefficients)) {
    for (const [source, region] of splitRegion(material, problem.sources)) {
      const varies = source.constant === undefined || coefficient.constant === undefined;
      yield* integrate(region, {
        activity: 'estimating',
        degree: varies ? 2 * u.space.order + 2 : 0,
        steep: varies ? { values: [f], order: u.space.order, tolerance: DATA_TOLERANCE } : undefined,
        sample(samples) {
          source.fill(samples, f);
          if (coefficient.constant !== undefined) return coefficient.fill(samples, k);
          coefficient.fillWithGradient(samples, k, kByX, kByY);
          samples.gradientOf(u, byX, byY);
          for (let i = 0; i < samples.pointCount; i++) f[i] += kByX[i] * byX[i] + kByY[i] * byY[i];
        },
        add({ cells: indices, perItem, weights }, item) {
          const cell = indices[item];
          const laplacian = laplacianIn(survey, cell);
          let sum = 0;
          for (let i = item * perItem, end = i + perItem; i < end; i++) {
            sum += (weights[i] * (f[i] + k[i] * laplacian) ** 2) / k[i];
          }
          squared[cell] += (weight * sum * twiceAreaOf(u.space.mesh.points, region.block, cell)) / 2;
        },
      });
    }
  }
}

/** Adds half the term of the flux jump across each side that is no line. */
function addJumps(survey: Survey, cells: Int32Array, isLine: Uint8Array, squared: Float64Array): void {
  const { problem, incidence, u } = survey;
  const { points } = u.space.mesh;
  const { nodes, nodesPerCell, entities } = survey.domain.block;
  const weight = RESIDUAL_WEIGHTS[u.space.order].edge / 2;
  for (const cell of cells) {
    for (let corner = 0; corner < 3; corner++) {
      if (isLine[3 * cell + corner]) continue;
      const from = nodes[nodesPerCell * cell + corner];
      const to = nodes[nodesPerCell * cell + ((corner + 1) % 3)];
      const across = sideFromTo(incidence, nodes, nodesPerCell, to, from);
      if (across === NO_SIDE) continue;
      const other = Math.floor(across / 3);
      const alongX = points[2 * to] - points[2 * from];
      const alongY = points[2 * to + 1] - points[2 * from + 1];
      let first = 0;
      let second = 0;
      for (let end = 0; end < 2; end++) {
        const own = (corner + end) % 3;
        const theirs = (across + 1 - end) % 3;
        first = second;
        second =
          (cornerGradient(survey, cell, own, 0) - cornerGradient(survey, other, theirs, 0)) * alongY -
          (cornerGradient(survey, cell, own, 1) - cornerGradient(survey, other, theirs, 1)) * alongX;
      }
      const k = problem.coefficients[entities[cell]].at(
        points[2 * from] + alongX / 2,
        points[2 * from + 1] + alongY / 2,
      );
      squared[cell] += (weight * k * (first * first + first * second + second * second)) / 3;
    }
  }
}

/** Adds, for some cells, all terms of the residual estimator but those of lines. */
export function* addInteriorResiduals(survey: Survey, cells: Region, squared: Float64Array): Work<void> {
  yield* addCellResiduals(survey, cells, squared);
  const isLine = new Uint8Array(3 * squared.length);
  for (const sides of [survey.lineSides.left, survey.lineSides.right]) {
    for (const side of sides) if (side !== NO_SIDE) isLine[side] = 1;
  }
  for (const list of [cells.straight, cells.curved]) {
    for (let first = 0; first < list.length; first += CELLS_PER_YIELD) {
      if (first > 0) yield { activity: 'estimating' };
      addJumps(survey, list.subarray(first, first + CELLS_PER_YIELD), isLine, squared);
    }
  }
}

/** The explicit residual estimator: what the solution leaves of the equation in cells, across edges and on sides. */
export function* estimateByResidual(solution: Solution): Work<Float64Array> {
  const survey = yield* surveyOf(solution as PoissonSolution);
  const squared = yield* lineMisfits(survey);
  yield* addInteriorResiduals(survey, survey.domain, squared);
  return squared;
}
