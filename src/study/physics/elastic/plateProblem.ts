import { inputFault } from '../../../kernel/base/fault.ts';
import { combineShared } from '../../../kernel/fem/byEntity.ts';
import { Datum } from '../../../kernel/fem/coefficient.ts';
import { NO_FACE } from '../../../kernel/geometry/model.ts';
import { plateEquation } from '../../../kernel/physics/plate/equation.ts';
import type { PlateCondition, PlateMaterial } from '../../../kernel/physics/plate/problem.ts';
import { ALL_ROUND, byFace, onEveryFace, placed } from '../resolve.ts';
import type { EquationOf, Setting } from '../row.ts';
import { elasticUnits } from './elasticUnits.ts';
import type { PlateOptions } from './plate.ts';

function materialsOf(options: PlateOptions, setting: Setting): PlateMaterial[] {
  const young = onEveryFace(options.young, setting, 'young', 'positive');
  const poissonRatio = onEveryFace(options.poissonRatio, setting, 'poissonRatio');
  const thickness = onEveryFace(options.thickness, setting, 'thickness', 'positive');
  return combineShared([young, poissonRatio, thickness], (E: Datum, nu: Datum, t: Datum) => ({
    young: E,
    poissonRatio: nu,
    thickness: t,
  }));
}

export const plateOf: EquationOf<PlateOptions> = (options, setting) => {
  const { model } = setting;
  const { order, load, foundation } = options;
  const [w, ...rotations] = options.exact?.map((formula) => new Datum(formula)) ?? [];
  const exact = options.exact && [...rotations, w];
  const written = [...options.conditions];
  if (exact && written.length === 0) written.push({ on: ALL_ROUND, support: 'clamped' });
  const conditions = placed(written, setting).map(({ edges, at, support, place, ...data }): PlateCondition => {
    const [deflection, force, moment] = [data.deflection, data.force, data.moment].map((own) => own && new Datum(own));

    if (moment && edges.some((edge) => model.edges[edge].right !== NO_FACE))
      throw inputFault('A moment acts on the edge of the plate, but this side lies within it.', place);
    return { edges, at, support, deflection, force, moment, place };
  });
  const problem = {
    model,
    order,
    materials: materialsOf(options, setting),
    loads: load ? byFace(load, setting) : exact ? undefined : [],
    foundation: foundation && byFace(foundation, setting, 'not negative'),
    conditions,
    exact,
  };
  return plateEquation(problem, elasticUnits(setting));
};
