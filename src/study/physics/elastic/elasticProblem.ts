import { inputFault } from '../../../kernel/base/fault.ts';
import type { Remark } from '../../../kernel/base/remark.ts';
import { toDigits } from '../../../kernel/base/wording.ts';
import { Datum, type Sign } from '../../../kernel/fem/coefficient.ts';
import { NO_FACE } from '../../../kernel/geometry/model.ts';
import type { Formula, FromExact } from '../../../kernel/math/formula.ts';
import type { Pair } from '../../../kernel/math/plane.ts';
import { elasticity } from '../../../kernel/physics/elastic/equation.ts';
import type { ElasticCondition, ElasticMaterial, ElasticProblem } from '../../../kernel/physics/elastic/problem.ts';
import { ALL_ROUND, byFace, datumOrExact, NOWHERE, onEveryFace, placed, type Placed } from '../resolve.ts';
import type { EquationOf, Setting } from '../row.ts';
import type { ElasticityOptions } from './elasticity.ts';
import { elasticUnits } from './elasticUnits.ts';

type Options = Omit<ElasticityOptions, 'type'>;
type WrittenCondition = Options['conditions'][number];

const both = <From, To>([x, y]: Pair<From>, map: (item: From, axis: number) => To): Pair<To> => [map(x, 0), map(y, 1)];

function materialsOf(options: Options, setting: Setting): ElasticMaterial[] {
  const young = onEveryFace(options.young, setting, 'young', 'positive');
  const poissonRatio = onEveryFace(options.poissonRatio, setting, 'poissonRatio');
  const thickness = onEveryFace(options.thickness, setting, 'thickness', 'positive');
  const density = onEveryFace(options.density, setting, 'density', 'not negative');
  const [expansion, temperature] = [options.expansion, options.temperature].map((own) =>
    byFace(own ?? NOWHERE, setting),
  );
  const distinct = new Map<string, ElasticMaterial>();
  return young.map((_, face) => {
    const [alpha, rise] = [expansion[face], temperature[face]];
    const heating = alpha && rise && { expansion: alpha, temperature: rise };
    const own = {
      young: young[face],
      poissonRatio: poissonRatio[face],
      thickness: thickness[face],
      density: density[face],
    };
    const data = [...Object.values(own), ...Object.values(heating ?? {})];
    // Equal formulas have the same JSON, so regions that differ only in name are of one material.
    const key = JSON.stringify(data.map(({ formula }) => formula));
    return distinct.get(key) ?? distinct.set(key, { ...own, heating }).get(key)!;
  });
}

function conditionOf(written: Placed<WrittenCondition>, exact?: Pair<Datum>): ElasticCondition {
  const { on, at, edges, place, displacement, traction, sliding, force, bearing } = written;
  const datum = (formula: Formula | undefined, sign?: Sign): Datum | undefined => formula && new Datum(formula, sign);
  const tractionOf = (given: Formula | FromExact, axis: number): Datum | 'exact' => {
    const own = datumOrExact(given, exact?.[axis]);
    return 'fromExact' in given ? 'exact' : own;
  };
  return {
    edges,
    at,
    name: on ? on.names.map((name) => `"${name}"`).join(' and ') : `(${at!.map((v) => toDigits(v)).join(', ')})`,
    displacement:
      displacement && both(displacement, (part, axis) => (part ? datumOrExact(part, exact?.[axis]) : undefined)),
    sliding,
    spring: datum(written.spring, 'not negative'),
    shearSpring: datum(written.shearSpring, 'not negative'),
    traction: traction && both(traction, tractionOf),
    pressure: datum(written.pressure),
    force,
    bearing,
    place,
  };
}

function checkCondition({ model }: Setting, isRound: boolean, { edges, name, place, ...own }: ElasticCondition): void {
  const placeOf = (key: string) => ({ path: [...place.path!, key] });
  if (own.bearing && isRound)
    throw inputFault('A bearing load is not the same all round an axis.', placeOf('bearing'), 'Use "pressure".');
  const oneSided = (['pressure', 'bearing'] as const).find((key) => own[key]);
  if (oneSided && edges.some((edge) => model.edges[edge].right !== NO_FACE)) {
    const reason = `${name} has material on both sides, so a ${oneSided} has no side to push on.`;
    throw inputFault(reason, placeOf(oneSided), 'Use "traction" or "force", or subtract the shape.');
  }
}

/** Resolves every name of the study's physics to entities of the model. Throws a fault at the first that is wrong. */
export function elasticProblem(options: Options, setting: Setting): ElasticProblem {
  const { model: idealisation, order, gravity, bodyForce } = options;
  if (idealisation === 'solid') {
    const advice = 'Use "plane-stress" for a thin part, "plane-strain" for a long one, or "axisymmetric".';
    const reason = 'The "solid" model needs a mesh in three dimensions, and only plane meshes can be solved on.';
    throw inputFault(reason, { path: ['physics', 'model'] }, advice);
  }
  const isRound = idealisation === 'axisymmetric';
  const materials = materialsOf(options, setting);
  const exact = options.exact && both(options.exact, (formula) => new Datum(formula));
  const written = [...options.conditions];
  if (options.exact && written.length === 0) written.push({ on: ALL_ROUND, displacement: options.exact });

  const conditions = placed(written, setting).map((own) => conditionOf(own, exact));
  for (const condition of conditions) checkCondition(setting, isRound, condition);

  const remarks: Remark[] = conditions
    .filter(({ at, edges }) => !at && edges.length === 0)
    .map(({ name }) => ({
      text: `A later condition replaces the one on ${name}. To have both on a side, give their keys in one condition.`,
    }));
  if (isRound && materials.some(({ thickness }) => thickness.constant !== 1))
    remarks.push({
      text: 'An axisymmetric part has no thickness, so that is ignored. Totals act round the whole ring.',
    });
  return {
    model: setting.model,
    idealisation,
    materials,
    order,
    conditions,
    gravity,
    bodyForce: bodyForce && both(bodyForce, (formula) => new Datum(formula)),
    exact,
    derivesLoad: exact && !bodyForce && !gravity && !options.temperature,
    remarks,
  };
}

export const elasticityOf: EquationOf<ElasticityOptions> = (options, setting) =>
  elasticity(elasticProblem(options, setting), elasticUnits(setting));
