import type * as z from 'zod';
import { describePath, inputFault, type StudyPath } from '../../../kernel/base/fault.ts';
import type { Remark } from '../../../kernel/base/remark.ts';
import { ZERO } from '../../../kernel/fem/coefficient.ts';
import { VALUES } from '../../../kernel/fem/form.ts';
import { formulaOf } from '../../../kernel/math/expression/compile.ts';
import type { Formula, FromExact } from '../../../kernel/math/formula.ts';
import type { ElasticProblem } from '../../../kernel/physics/elastic/problem.ts';
import type { Equation } from '../../../kernel/physics/equation.ts';
import { elasticVibration } from '../../../kernel/physics/modes/elasticPart.ts';
import { modesEquation, type Vibrating } from '../../../kernel/physics/modes/equation.ts';
import { unknownQuantity } from '../../../kernel/physics/quantities.ts';
import { jointsOf } from '../../../kernel/physics/scalar/periodic.ts';
import { matchesOf, scalarForm } from '../../../kernel/physics/scalar/problem.ts';
import { diffusionEnergy } from '../../../kernel/physics/scalar/tensor.ts';
import { gradientTimes, vectorQuantities } from '../../../kernel/physics/scalar/vectorFields.ts';
import type { Material } from '../../values.ts';
import { elasticCondition } from '../elastic/elasticity.ts';
import { elasticProblem } from '../elastic/elasticProblem.ts';
import { onEveryFace } from '../resolve.ts';
import type { Setting } from '../row.ts';
import { poissonCondition } from '../scalar/poisson.ts';
import { scalarProblem, tensorsOf } from '../scalar/scalarProblem.ts';
import { isOfKind, type EigenmodesOptions } from './eigenmodes.ts';

const uniform = (value: number): Material => ({ everywhere: formulaOf('value', { value }) });
const isLoad = (given?: Formula | FromExact | null): boolean =>
  Boolean(given && 'constant' in given && given.constant !== 0);

function ignoredLoads({ conditions }: EigenmodesOptions): Remark[] {
  const isLoaded = conditions.some(
    ({ value, flux, ambient, jump, displacement = [], traction = [], pressure, force }) =>
      jump || force || [value, flux, ambient, pressure, ...displacement, ...traction].some(isLoad),
  );
  return isLoaded ? [{ text: 'Modes are free vibrations, so loads are left out and fixed values count as 0.' }] : [];
}

/** −∇·(tension ∇u) = λ · density · u. */
async function membraneOf(options: EigenmodesOptions, setting: Setting): Promise<Vibrating> {
  const { order, coefficient = uniform(1), angle, exact } = options;
  if (Array.isArray(exact)) throw inputFault('A membrane’s mode is one expression.', { path: ['physics', 'exact'] });
  const conditions = options.conditions.map((own) => ({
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
      remarks.push(...ignoredLoads(options));
      return { ...form, joints: jointsOf(problem, mesh, remarks) };
    },
  };
}

/** The part with its supports, and without its loads. */
export function unloadedPart(options: EigenmodesOptions, setting: Setting): ElasticProblem {
  const { order, density, model = 'plane-stress' } = options;
  const { young = uniform(1), poissonRatio = uniform(0.3), thickness = uniform(1) } = options;
  const conditions = options.conditions.map(({ on, at, displacement: held, sliding, spring, shearSpring }) => {
    const displacement: typeof held = held && [held[0] && ZERO.formula, held[1] && ZERO.formula];
    return { on, at, displacement, sliding, spring, shearSpring };
  });
  return elasticProblem({ model, young, poissonRatio, thickness, density, order, conditions }, setting);
}

/** −∇·σ(u) = λ · density · u, for motions in the plane. */
function elasticPartOf(options: EigenmodesOptions, setting: Setting): Vibrating {
  const { exact } = options;
  if (exact && !Array.isArray(exact))
    throw inputFault('The mode of an elastic part is two expressions, as [ux, uy].', { path: ['physics', 'exact'] });
  return elasticVibration(unloadedPart(options, setting), exact, ignoredLoads(options));
}

/** Throws where keys of a membrane and of an elastic part are mixed. */
export function isElastic(options: EigenmodesOptions): boolean {
  const firstSign = (keys: readonly (keyof EigenmodesOptions)[], kind: z.ZodObject): StudyPath | undefined => {
    const key = keys.find((own) => options[own]);
    const index = options.conditions.findIndex((condition) => isOfKind(condition, kind));
    return key ? ['physics', key] : index < 0 ? undefined : ['physics', 'conditions', index];
  };
  const elastic = firstSign(['young', 'poissonRatio', 'model', 'thickness'], elasticCondition);
  const membrane = firstSign(['coefficient', 'angle'], poissonCondition);
  if (!elastic || !membrane) return elastic !== undefined;
  throw inputFault(
    `This is for a membrane, but ${describePath(elastic)} is for an elastic part.`,
    { path: membrane },
    'Hold an elastic part with "displacement", or a membrane with "value".',
  );
}

export async function eigenmodesOf(options: EigenmodesOptions, setting: Setting): Promise<Equation> {
  const body = isElastic(options) ? elasticPartOf(options, setting) : await membraneOf(options, setting);
  return modesEquation(body, options.count, setting.units && 'Hz');
}
