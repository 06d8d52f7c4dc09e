import { adaptiveLoop, type LoopOptions, type Turn } from '../../kernel/adapt/loop.ts';
import type { Remark } from '../../kernel/base/remark.ts';
import type { Progress, Work } from '../../kernel/base/work.ts';
import { soundTriangles } from '../../kernel/curve/soundTriangles.ts';
import { assess } from '../../kernel/estimate/assess.ts';
import type { Estimator } from '../../kernel/estimate/survey.ts';
import { sumOf } from '../../kernel/fem/norms.ts';
import { nodalValues } from '../../kernel/fem/space.ts';
import type { Model } from '../../kernel/geometry/model.ts';
import type { withPairs } from '../../kernel/matching/pairLines.ts';
import type { Field, Mesh } from '../../kernel/mesh/mesh.ts';
import { separatePinches } from '../../kernel/mesh/pinches.ts';
import type { RemarkedMesh } from '../../kernel/mesh/remarkedMesh.ts';
import type { PoissonProblem } from '../../kernel/physics/poissonProblem.ts';
import { MARK, notesOf, type Iteration } from '../frame.ts';
import type { PoissonOptions } from './poisson.ts';
import { poissonProblem } from './poissonProblem.ts';

interface Given {
  readonly physics: PoissonOptions;
  readonly model: Model;
  readonly mesh: Mesh;
}

/** With the code that finds the pairs of periodic sides, where there are any. */
interface Equipped extends Given {
  readonly pair?: typeof withPairs;
}

async function equipped(given: Given): Promise<Equipped> {
  if (!given.physics.conditions.some(({ periodic }) => periodic)) return given;
  return { ...given, pair: (await import('../../kernel/matching/pairLines.ts')).withPairs };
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

function iterationOf(
  { solution, squaredEstimate, estimate, trueError, remarks, refinement, shortfall }: Turn,
  ofStep: readonly Remark[],
): Iteration {
  const { space } = solution.u;
  const notes = notesOf([...ofStep, ...remarks]);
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

function* readied({ physics, model, mesh, pair }: Equipped): Work<RemarkedMesh & { readonly problem: PoissonProblem }> {
  const triangles = yield* soundTriangles(model, mesh);
  const apart = separatePinches(triangles.mesh);
  const problem = poissonProblem(physics, model, mesh.groups);
  const matches = [...new Set(problem.sides)].flatMap((condition) => condition?.periodic?.match ?? []);
  return {
    problem,
    mesh: pair?.(model, apart.mesh, matches) ?? apart.mesh,
    remarks: [...triangles.remarks, ...apart.remarks],
  };
}

export async function* solveOnce(estimator: Estimator, given: Given): AsyncGenerator<Progress | Iteration, void, void> {
  const { problem, mesh, remarks } = yield* readied(await equipped(given));
  yield iterationOf(yield* assess(problem, mesh, estimator), remarks);
}

export async function* solveAdaptively(
  options: LoopOptions,
  given: Given,
): AsyncGenerator<Progress | Iteration, void, void> {
  const { problem, mesh, remarks } = yield* readied(await equipped(given));
  for (const event of adaptiveLoop(problem, mesh, options)) {
    yield 'activity' in event ? event : iterationOf(event, remarks);
  }
}
