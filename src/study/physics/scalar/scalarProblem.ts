import { inputFault, type Place } from '../../../kernel/base/fault.ts';
import { combineShared, mapShared } from '../../../kernel/fem/byEntity.ts';
import { Datum } from '../../../kernel/fem/coefficient.ts';
import type { Energy } from '../../../kernel/fem/energy.ts';
import { formulaOf } from '../../../kernel/math/expression/compile.ts';
import type { Formula, FromExact } from '../../../kernel/math/formula.ts';
import type { Point } from '../../../kernel/math/plane.ts';
import type { Condition, ScalarProblem } from '../../../kernel/physics/scalar/problem.ts';
import { isotropic, ofRows, principal, turned, type Tensor } from '../../../kernel/physics/scalar/tensor.ts';
import type { Material, Names } from '../../values.ts';
import { byFace, complete, conditionPlace, datumOrExact, edgesNamed, valuesByFace } from '../resolve.ts';
import type { Setting } from '../row.ts';
import type { WrittenTensor } from './scalarKeys.ts';

/** A condition under Poisson's names. */
export interface GivenCondition {
  readonly on?: Names;
  readonly at?: Point;
  readonly value?: Formula | FromExact;
  readonly flux?: Formula | FromExact;
  readonly transfer?: Formula;
  readonly ambient?: Formula;
  readonly periodic?: Names;
  readonly anti?: boolean;
  readonly jump?: number;
}

interface Given extends Partial<Pick<ScalarProblem, 'sources' | 'matrix' | 'load' | 'fixings'>> {
  readonly order: number;
  readonly energy: Energy;
  readonly exact?: Formula;
  readonly conditions: readonly GivenCondition[];
}

function tensorOf(written: WrittenTensor): Tensor {
  if (!Array.isArray(written)) return isotropic(written);
  const [first, second] = written;
  return Array.isArray(first) ? ofRows([first, second as typeof first]) : principal([first, second as Formula]);
}

/** The tensor under the physics' option `key` on each face. Where a map names none, it is `elsewhere`, if that is given. */
export function tensorsOf(
  material: Material<WrittenTensor>,
  angle: Material | undefined,
  setting: Setting,
  key: string,
  elsewhere?: number,
): Tensor[] {
  const usual = elsewhere === undefined ? undefined : formulaOf('elsewhere', { elsewhere });
  const named = valuesByFace(material, setting, (name) => ({ path: ['physics', key, name] }));
  const tensors = mapShared(
    complete(
      named.map((own) => own ?? usual),
      setting,
      key,
    ),
    tensorOf,
  );
  if (!angle) return tensors;
  return combineShared([tensors, byFace(angle, setting)], (tensor, degrees) =>
    degrees ? turned(tensor, degrees.formula) : tensor,
  );
}

function conditionOf(given: GivenCondition, exact: Datum | undefined, place: Place): Condition {
  const { on, at, value, flux, transfer, ambient, periodic, anti, jump = 0 } = given;
  const inflow = flux && datumOrExact(flux, exact);
  const hasExactFlux = flux !== undefined && 'fromExact' in flux;
  if (hasExactFlux && at) throw inputFault('A point has no exact flux. Give the strength of its source.', flux.place);
  return {
    at,
    value: value && datumOrExact(value, exact),
    flux: hasExactFlux ? undefined : inflow,
    hasExactFlux,
    transfer: transfer && new Datum(transfer, 'not negative'),
    // Beside a transfer, the exact flux is whatever makes the exact solution meet the condition.
    ambient: hasExactFlux && transfer ? exact : ambient && new Datum(ambient),
    periodic: periodic && { match: { type: 'match', on: on!, with: periodic }, sign: anti ? -1 : 1, jump },
    place,
  };
}

/** Resolves the conditions. Where there are no `sources` and an exact solution, they are derived from that. */
export async function scalarProblem(given: Given, setting: Setting): Promise<ScalarProblem> {
  const { model } = setting;
  const { order, energy, sources = model.faces.map(() => undefined), matrix = [], load = [], fixings = [] } = given;
  const exact = given.exact && new Datum(given.exact);
  const sides = model.edges.map((): Condition | undefined => undefined);
  const conditions = given.conditions.map((own, index) => {
    const condition = conditionOf(own, exact, conditionPlace(index));
    for (const named of [own.on, own.periodic])
      for (const edge of named ? edgesNamed(named, setting) : []) sides[edge] = condition;
    return condition;
  });
  const problem = { model, order, energy, sources, conditions, sides, exact, matrix, load, fixings, remarks: [] };
  if (!exact) return problem;
  const { completedByExact } = await import('../../../kernel/physics/scalar/fromExact.ts');
  return completedByExact(problem, exact, !given.sources);
}
