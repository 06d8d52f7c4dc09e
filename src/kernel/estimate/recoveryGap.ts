import type { Work } from '../base/work.ts';
import { integrate } from '../fem/integrate.ts';
import { weightedSquare } from '../fem/norms.ts';
import { splitRegion } from '../fem/region.ts';
import { pointArray } from '../fem/samples.ts';
import { dofsOf, type FiniteFunction } from '../fem/space.ts';
import { twiceAreaOf } from '../mesh/triangles.ts';
import { cornerGradient, type Survey } from './survey.ts';

/** The two components of a recovered gradient. */
export type Recovered = readonly [FiniteFunction, FiniteFunction];

const CELLS_PER_YIELD = 100_000;
const ESTIMATING = { activity: 'estimating' };

/** The mean square over a straight cell of one component's gap, by the mass matrix of its nodal values. */
function meanSquaredGap(survey: Survey, indices: Int32Array, values: Float64Array, cell: number, axis: number): number {
  if (survey.samplesPerCell === 1) {
    const own = survey.samples[4 * cell + 2 + axis];
    const a = values[indices[3 * cell]] - own;
    const b = values[indices[3 * cell + 1]] - own;
    const c = values[indices[3 * cell + 2]] - own;
    return (a * a + b * b + c * c + a * b + b * c + c * a) / 6;
  }
  const ownA = cornerGradient(survey, cell, 0, axis);
  const ownB = cornerGradient(survey, cell, 1, axis);
  const ownC = cornerGradient(survey, cell, 2, axis);
  const a = values[indices[6 * cell]] - ownA;
  const b = values[indices[6 * cell + 1]] - ownB;
  const c = values[indices[6 * cell + 2]] - ownC;
  const ab = values[indices[6 * cell + 3]] - (ownA + ownB) / 2;
  const bc = values[indices[6 * cell + 4]] - (ownB + ownC) / 2;
  const ca = values[indices[6 * cell + 5]] - (ownC + ownA) / 2;
  const corners = 3 * (a * a + b * b + c * c) - (a * b + b * c + c * a);
  const middles = 16 * (ab * ab + bc * bc + ca * ca + ab * bc + bc * ca + ca * ab);
  return (corners + middles - 4 * (a * bc + b * ca + c * ab)) / 90;
}

function setStraightGaps(
  survey: Survey,
  [byX, byY]: Recovered,
  k: number,
  cells: Int32Array,
  squared: Float64Array,
): void {
  const { indices } = dofsOf(byX.space, 'triangle');
  const { points } = survey.u.space.mesh;
  const { block } = survey.domain;
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    const mean =
      meanSquaredGap(survey, indices, byX.values, cell, 0) + meanSquaredGap(survey, indices, byY.values, cell, 1);
    squared[cell] = (k * mean * twiceAreaOf(points, block, cell)) / 2;
  }
}

/** For each cell, ∫ k |recovered gradient − ∇u|²: in closed form where the cell is straight and k constant. */
export function* squaredRecoveryGaps(survey: Survey, recovered: Recovered): Work<Float64Array> {
  const { problem, u, domain } = survey;
  const squared = new Float64Array(domain.block.entities.length);
  const [k, x, y, byX, byY] = Array.from({ length: 5 }, pointArray);
  for (const [coefficient, region] of splitRegion(domain, problem.coefficients)) {
    const { straight } = region;
    const { constant } = coefficient;
    for (let first = 0; constant !== undefined && first < straight.length; first += CELLS_PER_YIELD) {
      if (first > 0) yield ESTIMATING;
      setStraightGaps(survey, recovered, constant, straight.subarray(first, first + CELLS_PER_YIELD), squared);
    }
    const rest = constant === undefined ? region : { ...region, straight: new Int32Array(0) };
    yield* integrate(rest, {
      activity: ESTIMATING.activity,
      degree: 2 * u.space.order,
      sample(samples) {
        coefficient.fill(samples, k);
        samples.valuesOf(recovered[0], x);
        samples.valuesOf(recovered[1], y);
        samples.gradientOf(u, byX, byY);
        for (let point = 0, count = samples.pointCount; point < count; point++) {
          x[point] -= byX[point];
          y[point] -= byY[point];
        }
      },
      add(samples, item) {
        squared[samples.cells[item]] += weightedSquare(samples, item, k, x, y);
      },
    });
  }
  return squared;
}
