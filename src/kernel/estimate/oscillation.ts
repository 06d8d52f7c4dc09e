import type { Work } from '../base/work.ts';
import { DATA_TOLERANCE } from '../fem/resolution.ts';
import { integrate } from '../fem/integrate.ts';
import { splitRegion } from '../fem/region.ts';
import { pointArray } from '../fem/samples.ts';
import { twiceAreaOf } from '../mesh/triangles.ts';
import type { PoissonSolution } from '../physics/poisson.ts';

/** For each cell, means over the reference triangle: of f², of f times each barycentric coordinate, and of 1 / k. */
const MOMENTS = 5;

/**
 * Raises each cell's squared error to at least the oscillation of the source, area / (π² k) · ‖f − Πf‖², where Π projects
 * on polynomials of one order less. A source that varies within a cell can leave no trace in the solution's gradient.
 */
export function* raiseToOscillation({ problem, u, domain }: PoissonSolution, squared: Float64Array): Work<void> {
  if (problem.sources.every((source) => source.constant !== undefined)) return;
  const { order, mesh } = u.space;
  const moments = new Float64Array(MOMENTS * squared.length);
  const [f, k] = [pointArray(), pointArray()];
  for (const [coefficient, material] of splitRegion(domain, problem.coefficients)) {
    for (const [source, region] of splitRegion(material, problem.sources)) {
      if (source.constant !== undefined) continue;
      yield* integrate(region, {
        activity: 'estimating',
        degree: 2 * order + 2,
        steep: { values: [f], order, tolerance: DATA_TOLERANCE },
        sample(samples) {
          source.fill(samples, f);
          coefficient.fill(samples, k);
        },
        add({ cells, pieces, perItem }, item) {
          const { points, weights } = pieces[item].rule;
          const at = MOMENTS * cells[item];
          for (let q = 0, point = item * perItem; q < perItem; q++, point++) {
            const share = 2 * weights[q] * f[point];
            moments[at] += share * f[point];
            moments[at + 1] += share * (1 - points[2 * q] - points[2 * q + 1]);
            moments[at + 2] += share * points[2 * q];
            moments[at + 3] += share * points[2 * q + 1];
            moments[at + 4] += (2 * weights[q]) / k[point];
          }
        },
      });
    }
  }
  for (let cell = 0, at = 0; cell < squared.length; cell++, at += MOMENTS) {
    const mean = moments[at + 1] + moments[at + 2] + moments[at + 3];
    const squares = moments[at + 1] ** 2 + moments[at + 2] ** 2 + moments[at + 3] ** 2;
    const projected = order === 1 ? mean * mean : 12 * squares - 3 * mean * mean;
    const area = twiceAreaOf(mesh.points, domain.block, cell) / 2;
    squared[cell] = Math.max(squared[cell], (area / Math.PI) ** 2 * moments[at + 4] * (moments[at] - projected));
  }
}
