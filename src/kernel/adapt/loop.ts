import { percent } from '../base/wording.ts';
import type { Progress, Work } from '../base/work.ts';
import { orderOf } from '../curve/curveMesh.ts';
import { assess, type Assessment } from '../estimate/assess.ts';
import { energyNoise } from '../estimate/rounding.ts';
import type { Estimator } from '../estimate/survey.ts';
import type { Remark } from '../base/remark.ts';
import { NO_FACE, type Model } from '../geometry/model.ts';
import { blockOf, cellCount, nodeCount, type Mesh } from '../mesh/mesh.ts';
import type { PoissonProblem } from '../physics/poissonProblem.ts';
import type { Adapter, Refinement } from './adapters.ts';
import { AIM, Planner, type Stride } from './plan.ts';
import { StallWatch } from './stall.ts';

export interface LoopOptions {
  readonly estimator: Estimator;
  readonly adapter: Adapter;
  /** On the estimate over the solution's energy norm. */
  readonly tolerance: number;
  /** The largest share of the squared estimate to mark. Without it, large meshes may leap further. */
  readonly fraction?: number;
  readonly maxDofs: number;
}

/** One turn of the loop. The last has no `refinement`. */
export interface Turn extends Assessment {
  /** The one that follows this solve. */
  readonly refinement?: Refinement;
  /** Why the loop ends here without meeting the tolerance. */
  readonly shortfall?: Remark;
}

/** A step that adds less than this share of unknowns is not worth its solve. */
const LEAST_GROWTH = 0.1;
/** Of `maxDofs`: where a leap aims, since unknowns follow cells only roughly. */
const LEAP_ROOM = 0.98;
/** A bound for runs that no other test ends. */
const MOST_TURNS = 300;

function dofsOn(model: Model, mesh: Mesh, order: number): number {
  if (order === 1) return nodeCount(mesh);
  const boundary = blockOf(mesh, 'line').entities.filter((edge) => model.edges[edge].right === NO_FACE).length;
  return nodeCount(mesh) + (3 * cellCount(mesh) + boundary) / 2;
}

/** Refines, with a smaller fraction if that keeps within `maxDofs`. Undefined where no worthwhile step does. */
function* refineWithin(
  assessment: Assessment,
  { adapter, maxDofs }: LoopOptions,
  { fraction, leastCells }: Stride,
): Work<Refinement | undefined> {
  const { problem, u } = assessment.solution;
  const room = maxDofs - u.space.size;
  for (let attempt = 0, share = fraction; attempt < 3 && room > 0; attempt++) {
    const refinement = yield* adapter.refine(assessment, share, attempt === 0 ? leastCells : undefined);
    const added = dofsOn(problem.model, refinement.mesh, problem.order) - u.space.size;
    if (added <= room) return refinement;
    if (!adapter.isSelective || room < LEAST_GROWTH * u.space.size) break;
    share *= room / added;
  }
  return undefined;
}

function describeGap({ estimate, solution: { energy } }: Assessment, tolerance: number): string {
  if (energy === 0) return 'The mesh is still too coarse to show a solution.';
  return `The estimate is ${percent(estimate / Math.sqrt(energy))}, against a tolerance of ${percent(tolerance)}.`;
}

/** Solve, estimate, mark and refine, until the estimate meets the tolerance or the last turn says why it cannot. */
export function* adaptiveLoop(
  problem: PoissonProblem,
  first: Mesh,
  options: LoopOptions,
): Generator<Progress | Turn, void, void> {
  const { estimator, tolerance, maxDofs } = options;
  const watch = new StallWatch();
  const planner = new Planner(problem.order, options.fraction);
  let last: Refinement | undefined;
  let lastSquared = Infinity;
  for (let turn = 1; ; turn++) {
    const assessed = yield* assess(problem, last?.mesh ?? first, estimator, orderOf(first));
    const assessment = { ...assessed, remarks: [...(last?.remarks ?? []), ...assessed.remarks] };
    const squared = assessment.estimate ** 2;
    const allowed = tolerance ** 2 * assessment.solution.energy;
    if (squared <= allowed) return yield assessment;
    // Roundings add up like a random walk as a rule, and in full only at worst.
    const worstNoise = energyNoise(assessment.solution) ** 2;
    const { energy, u } = assessment.solution;
    if (squared <= worstNoise / u.space.size || Math.max(squared, energy) <= worstNoise) {
      const text = 'The estimate is down to rounding, so a finer mesh would be no better.';
      return yield { ...assessment, remarks: [...assessment.remarks, { text }] };
    }
    const stop = ({ text, point }: Remark): Turn => ({
      ...assessment,
      shortfall: { text: `${text} ${describeGap(assessment, tolerance)}`, point },
    });
    if (squared >= lastSquared && squared <= worstNoise) {
      return yield stop({
        text: 'Rounding keeps the estimate from falling. Take any large constant out of the values.',
      });
    }
    const stall = watch.check(assessment, allowed);
    if (stall) return yield stop(stall);
    if (turn === MOST_TURNS) return yield stop({ text: `The run ends after ${MOST_TURNS} iterations.` });

    const { size: dofs, mesh } = assessment.solution.u.space;
    const stride = planner.next(cellCount(mesh), squared, allowed, (LEAP_ROOM * maxDofs) / dofs);
    const refinement = yield* refineWithin(assessment, options, stride);
    if (!refinement) {
      const cause = mesh.matching?.circles.length ? ' A sliding circle can only be refined as a whole.' : '';
      return yield stop({ text: `A finer mesh would pass the limit of ${maxDofs} unknowns.${cause}` });
    }
    const { stuck, share } = refinement;
    if (stuck && (stuck.squared > AIM ** 2 * allowed || share === 0)) return yield stop(stuck);
    yield { ...assessment, refinement };
    planner.took(stride, cellCount(mesh), squared, share);
    last = refinement;
    lastSquared = squared;
  }
}
