import type { Work } from '../base/work.ts';
import { integrate } from '../fem/integrate.ts';
import { pointArray } from '../fem/samples.ts';
import { incidenceOf, type Incidence } from '../mesh/incidence.ts';
import { lineSidesOf, type LineSides } from '../mesh/lineSides.ts';
import { nodeCount } from '../mesh/mesh.ts';
import type { PoissonSolution } from '../physics/poisson.ts';

/** What every estimator starts from: a solution, its mesh's adjacency, and its gradient at the Gauss points. */
export interface Survey extends Pick<PoissonSolution, 'problem' | 'u' | 'domain' | 'joints'> {
  /** Of the triangles' nodes. */
  readonly incidence: Incidence;
  readonly lineSides: LineSides;
  /** The centroid for linear elements; for quadratic ones a point toward each corner, in their order. */
  readonly samplesPerCell: number;
  /** x, y, ∂u/∂x and ∂u/∂y of each sample. */
  readonly samples: Float64Array;
}

export function* surveyOf(solution: PoissonSolution): Work<Survey> {
  const { problem, u, domain, joints } = solution;
  const { mesh, order } = u.space;
  const samplesPerCell = (order * (order + 1)) / 2;
  const samples = new Float64Array(4 * samplesPerCell * domain.block.entities.length);
  const [byX, byY] = [pointArray(), pointArray()];
  yield* integrate(domain, {
    activity: 'estimating',
    degree: 2 * order - 2,
    sameRule: true,
    sample: (batch) => batch.gradientOf(u, byX, byY),
    add({ cells, x, y }, item) {
      let at = 4 * samplesPerCell * cells[item];
      for (let point = item * samplesPerCell, end = point + samplesPerCell; point < end; point++) {
        samples[at++] = x[point];
        samples[at++] = y[point];
        samples[at++] = byX[point];
        samples[at++] = byY[point];
      }
    },
  });
  yield { activity: 'estimating' };
  const incidence = incidenceOf(domain.block.nodes, nodeCount(mesh));
  return { problem, u, domain, joints, incidence, lineSides: lineSidesOf(mesh), samplesPerCell, samples };
}

/** One component of the gradient at a cell's corner, from the linear function through the cell's samples. */
export function cornerGradient(
  { samples, samplesPerCell }: Survey,
  cell: number,
  corner: number,
  axis: number,
): number {
  const at = 4 * samplesPerCell * cell + 2 + axis;
  if (samplesPerCell === 1) return samples[at];
  return 2 * samples[at + 4 * corner] - (samples[at] + samples[at + 4] + samples[at + 8]) / 3;
}
