import type { Remark } from '../../base/remark.ts';
import { Datum } from '../../fem/coefficient.ts';
import { stiffnessOf } from '../../fem/energy.ts';
import type { Formula } from '../../math/formula.ts';
import { elasticEnergy, massOf } from '../elastic/body.ts';
import { checkBody } from '../elastic/checks.ts';
import type { ElasticProblem } from '../elastic/problem.ts';
import { elasticQuantities } from '../elastic/quantities.ts';
import { supportsOf } from '../elastic/supports.ts';
import type { Vibrating } from './equation.ts';

export function elasticVibration(
  problem: ElasticProblem,
  exact: readonly Formula[] | undefined,
  always: readonly Remark[],
): Vibrating {
  const { model, order } = problem;
  const orders = [order, order];
  const energy = elasticEnergy(problem);
  const { springs, ...supports } = supportsOf(problem);
  const form = { orders, matrix: [...stiffnessOf(energy), ...springs], load: [], ...supports, definite: true };
  return {
    model,
    order,
    orders,
    energy,
    mass: massOf(problem),
    quantities: elasticQuantities(problem),
    exact: exact?.map((part) => new Datum(part)),
    *formOn(mesh, remarks) {
      remarks.push(...always, ...problem.remarks, ...(yield* checkBody(problem, mesh)));
      return form;
    },
  };
}
