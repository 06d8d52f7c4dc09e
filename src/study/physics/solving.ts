import { bisectionAdapter, uniformAdapter } from '../../kernel/adapt/adapters.ts';
import { adaptiveLoop, type Turn } from '../../kernel/adapt/loop.ts';
import type { Progress } from '../../kernel/base/work.ts';
import { assess } from '../../kernel/estimate/assess.ts';
import { estimateByPatchRecovery } from '../../kernel/estimate/patchRecovery.ts';
import { estimateByResidual } from '../../kernel/estimate/residual.ts';
import { sumOf } from '../../kernel/fem/norms.ts';
import { nodalValues } from '../../kernel/fem/space.ts';
import type { Field } from '../../kernel/mesh/mesh.ts';
import { MARK, type Note } from '../frame.ts';
import { meshOf, physicsOf, type Iteration, type StepContext } from '../steps/step.ts';
import { poissonProblem } from './poissonProblem.ts';

// The steps that solve load this module on demand, and with it all the kernel code that they need, in one request.

const ESTIMATORS = { zz: estimateByPatchRecovery, residual: estimateByResidual };
const ADAPTERS = { bisection: bisectionAdapter, uniform: uniformAdapter };

export interface AdaptOptions {
  readonly estimator: keyof typeof ESTIMATORS;
  readonly method: keyof typeof ADAPTERS;
  readonly tolerance: number;
  readonly fraction: number;
  readonly maxDofs: number;
  readonly improve: boolean;
}

function normField(name: string, squared: Float64Array): Field {
  const values = new Float64Array(squared.length);
  for (let cell = 0; cell < values.length; cell++) values[cell] = Math.sqrt(squared[cell]);
  return { name, location: 'cell', order: 0, values };
}

function marksOf({ marked, wasSplit }: NonNullable<Turn['refinement']>): Uint8Array {
  const marks = new Uint8Array(wasSplit.length);
  for (let cell = 0; cell < marks.length; cell++) marks[cell] = wasSplit[cell] ? MARK.closure : MARK.kept;
  for (const cell of marked) if (wasSplit[cell]) marks[cell] = MARK.marked;
  return marks;
}

function iterationOf({
  solution,
  squaredEstimate,
  estimate,
  trueError,
  remarks,
  refinement,
  shortfall,
}: Turn): Iteration {
  const { space } = solution.u;
  const notes = remarks.map((remark): Note => ({ kind: 'info', ...remark }));
  return {
    mesh: space.mesh,
    fields: [
      { name: 'u', location: 'node', order: space.order, values: nodalValues(solution.u) },
      normField('estimate', squaredEstimate),
      ...(trueError ? [normField('error', trueError.squared)] : []),
    ],
    figures: {
      dofs: space.size,
      energy: solution.energy,
      estimate,
      ...(trueError && { error: Math.sqrt(sumOf(trueError.squared)), errorL2: trueError.l2 }),
    },
    marks: refinement && marksOf(refinement),
    notes: shortfall ? [...notes, { kind: 'short', ...shortfall }] : notes,
  };
}

export function* solveOnce(context: StepContext): Generator<Progress | Iteration, void, void> {
  const mesh = meshOf(context);
  const problem = poissonProblem(physicsOf(context), context.model, mesh.groups);
  yield iterationOf(yield* assess(problem, mesh, ESTIMATORS.zz));
}

export function* solveAdaptively(
  options: AdaptOptions,
  context: StepContext,
): Generator<Progress | Iteration, void, void> {
  const mesh = meshOf(context);
  const problem = poissonProblem(physicsOf(context), context.model, mesh.groups);
  const methods = { estimator: ESTIMATORS[options.estimator], adapter: ADAPTERS[options.method](options) };
  for (const event of adaptiveLoop(problem, mesh, { ...options, ...methods })) {
    yield 'activity' in event ? event : iterationOf(event);
  }
}
