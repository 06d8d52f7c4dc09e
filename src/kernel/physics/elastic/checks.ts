import { inputFault } from '../../base/fault.ts';
import type { Remark } from '../../base/remark.ts';
import { toDigits } from '../../base/wording.ts';
import type { Work } from '../../base/work.ts';
import { integrate } from '../../fem/integrate.ts';
import { regionsOf, splitRegion } from '../../fem/region.ts';
import { pointArray } from '../../fem/samples.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { checkRadii } from '../revolution.ts';
import type { Body, ElasticMaterial, ElasticProblem } from './problem.ts';

/** Poisson's ratios above which cells of order 1, and of any order, grow far too stiff unless the body can thin. */
const LOCKING = { linear: 0.45, any: 0.499 };

function checkRatio({ idealisation }: Body, { poissonRatio }: ElasticMaterial, ratio: number, point?: number[]): void {
  // A sheet keeps its volume by thinning, at no cost to the method.
  if (ratio > -1 && (ratio < 0.5 || (ratio === 0.5 && idealisation === 'plane-stress'))) return;
  const place = { ...poissonRatio.formula.place, point };
  if (ratio === 0.5) {
    const reason = `A Poisson’s ratio of 0.5 makes the material incompressible, which the ${idealisation} model cannot solve.`;
    throw inputFault(reason, place, 'Use 0.49 for rubber, with order 2 or 3.');
  }
  const reason = `A Poisson’s ratio of ${toDigits(ratio)} gives the material a negative stiffness.`;
  throw inputFault(reason, place, 'It must be more than −1 and less than 0.5.');
}

/** Refuses a body that has no positive energy, and warns where the cells may lock. Formulas are tried in every cell. */
export function* checkBody(problem: ElasticProblem, mesh: Mesh): Work<Remark[]> {
  const { idealisation, materials, order } = problem;
  if (idealisation === 'axisymmetric') checkRadii(problem.model);
  const values = pointArray();
  let highest = -1;
  for (const [material, region] of regionsOf(mesh, 'cells').flatMap((all) => splitRegion(all, materials))) {
    const { young, thickness, poissonRatio } = material;
    if (poissonRatio.constant !== undefined) {
      checkRatio(problem, material, poissonRatio.constant);
      highest = Math.max(highest, poissonRatio.constant);
      if (young.constant !== undefined && thickness.constant !== undefined) continue;
    }
    yield* integrate(region, {
      activity: 'assembling',
      degree: 2 * order + 2,
      sameRule: true,
      sample(samples) {
        for (const datum of [young, thickness, poissonRatio]) datum.fill(samples, values);
        for (let i = 0; i < samples.pointCount; i++) {
          if (!(values[i] > -1 && values[i] < 0.5))
            checkRatio(problem, material, values[i], [samples.x[i], samples.y[i]]);
          highest = Math.max(highest, values[i]);
        }
      },
      add() {},
    });
  }
  if (idealisation === 'plane-stress' || highest <= (order === 1 ? LOCKING.linear : LOCKING.any)) return [];
  const effect =
    order === 1
      ? 'cells of order 1 lock: they come out far too stiff. Use order 2 or 3'
      : 'the normal stresses are noisy. Trust the displacements and the von Mises stress';
  return [
    {
      text: `With a Poisson’s ratio of ${toDigits(highest)} the material is nearly incompressible, so ${effect}.`,
    },
  ];
}
