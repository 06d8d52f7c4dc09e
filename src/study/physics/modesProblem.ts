import { inputFault } from '../../kernel/base/fault.ts';
import type { Remark } from '../../kernel/base/remark.ts';
import { formulaOf } from '../../kernel/math/expression/compile.ts';
import type { Formula, FromExact } from '../../kernel/math/formula.ts';
import type { Equation } from '../../kernel/physics/equation.ts';
import { modesEquation, type Vibrating } from '../../kernel/physics/modes/equation.ts';
import { unknownQuantity } from '../../kernel/physics/quantities.ts';
import { jointsOf } from '../../kernel/physics/scalar/periodic.ts';
import { matchesOf, scalarForm, VALUES } from '../../kernel/physics/scalar/problem.ts';
import { diffusionEnergy } from '../../kernel/physics/scalar/tensor.ts';
import { gradientTimes, vectorQuantities } from '../../kernel/physics/scalar/vectorFields.ts';
import type { Material } from '../values.ts';
import type { EigenmodesOptions } from './eigenmodes.ts';
import type { ElasticityOptions } from './elasticity.ts';
import { onEveryFace, ZERO } from './resolve.ts';
import type { Setting } from './row.ts';
import { scalarProblem, tensorsOf, type GivenCondition } from './scalarProblem.ts';

type ElasticCondition = ElasticityOptions['conditions'][number];

const ELASTIC_KEYS = ['young', 'poissonRatio', 'model', 'thickness'] as const;
const MEMBRANE_KEYS = ['coefficient', 'angle'] as const;
const MEMBRANE_CONDITIONS = ['value', 'flux', 'transfer', 'periodic'];

const uniform = (value: number): Material => ({ everywhere: formulaOf('value', { value }) });
const isLoad = (given?: Formula | FromExact | null): boolean =>
  Boolean(given && 'constant' in given && given.constant !== 0);

function unloaded(isLoaded: boolean): Remark[] {
  return isLoaded ? [{ text: 'Modes are free vibrations, so loads are left out and fixed values count as 0.' }] : [];
}

/** −∇·(tension ∇u) = λ · density · u. */
async function membraneOf(options: EigenmodesOptions, setting: Setting): Promise<Vibrating> {
  const { order, coefficient = uniform(1), angle, exact } = options;
  if (Array.isArray(exact)) throw inputFault('A membrane’s mode is one expression.', { path: ['physics', 'exact'] });
  const given: readonly GivenCondition[] = options.conditions;
  const ignored = unloaded(given.some((own) => own.jump || [own.value, own.flux, own.ambient].some(isLoad)));
  const conditions = given.map((own) => ({
    ...own,
    value: own.value && ZERO.formula,
    flux: undefined,
    ambient: undefined,
    jump: 0,
  }));
  const energy = diffusionEnergy(tensorsOf(coefficient, angle, setting, 'coefficient'));
  const problem = await scalarProblem({ order, energy, exact, conditions, sources: [] }, setting);
  const form = scalarForm(problem);
  const quantities = [
    unknownQuantity(0, { name: 'u', label: 'Deflection' }),
    ...vectorQuantities({ name: 'gradient', label: 'Slope' }, gradientTimes(1), ['dudx', 'dudy']),
  ];
  return {
    model: setting.model,
    order,
    orders: form.orders,
    energy,
    mass: [
      { over: 'cells', coefficients: onEveryFace(options.density, setting, 'density', 'positive'), products: VALUES },
    ],
    quantities,
    exact: problem.exact && [problem.exact],
    matches: matchesOf(problem),
    *formOn(mesh, remarks) {
      yield { activity: 'assembling' };
      remarks.push(...ignored);
      return { ...form, joints: jointsOf(problem, mesh, remarks) };
    },
  };
}

/** −∇·σ(u) = λ · density · u, for motions in the plane. */
async function elasticPartOf(options: EigenmodesOptions, setting: Setting): Promise<Vibrating> {
  const { order, density, exact, model = 'plane-stress' } = options;
  const { young = uniform(1), poissonRatio = uniform(0.3), thickness = uniform(1) } = options;
  if (exact && !Array.isArray(exact))
    throw inputFault('The mode of an elastic part is two expressions, as [ux, uy].', { path: ['physics', 'exact'] });
  const given = options.conditions as readonly ElasticCondition[];
  const isLoaded = given.some(
    (own) => own.force || [own.pressure, ...(own.traction ?? []), ...(own.displacement ?? [])].some(isLoad),
  );
  const conditions = given.map(({ on, at, displacement: held, sliding, spring, shearSpring }): ElasticCondition => {
    const displacement: typeof held = held && [held[0] && ZERO.formula, held[1] && ZERO.formula];
    return { on, at, displacement, sliding, spring, shearSpring };
  });
  const [{ elasticProblem }, { elasticVibration }] = await Promise.all([
    import('./elasticProblem.ts'),
    import('../../kernel/physics/modes/elasticPart.ts'),
  ]);
  const problem = elasticProblem({ model, young, poissonRatio, thickness, density, order, conditions }, setting);
  return elasticVibration(problem, exact, unloaded(isLoaded));
}

/** Throws where keys of a membrane and of an elastic part are mixed. */
function isElastic(options: EigenmodesOptions): boolean {
  const ofConditions = options.conditions.map((condition, index) => ({
    path: ['physics', 'conditions', index],
    isElastic: !MEMBRANE_CONDITIONS.some((key) => key in condition),
  }));
  const ofKeys = [...ELASTIC_KEYS, ...MEMBRANE_KEYS].flatMap((key, index) =>
    options[key] ? { path: ['physics', key], isElastic: index < ELASTIC_KEYS.length } : [],
  );
  const signs = [...ofKeys, ...ofConditions];
  const [elastic, membrane] = [true, false].map((kind) => signs.find((sign) => sign.isElastic === kind));
  if (!elastic || !membrane) return elastic !== undefined;
  const cause = elastic.path.length > 2 ? 'another condition' : `"${elastic.path[1]}"`;
  const advice = 'Hold an elastic part with "displacement", or a membrane with "value".';
  throw inputFault(`This is for a membrane, but ${cause} is for an elastic part.`, { path: membrane.path }, advice);
}

export async function eigenmodesOf(options: EigenmodesOptions, setting: Setting): Promise<Equation> {
  const body = await (isElastic(options) ? elasticPartOf : membraneOf)(options, setting);
  return modesEquation(body, options.count, setting.units && 'Hz');
}
