import type { Progress, Work } from '../base/work.ts';
import { orderOf } from '../curve/withOrder.ts';
import { assess, type Assessment } from '../estimate/assess.ts';
import { energyNoise } from '../estimate/rounding.ts';
import type { Estimator } from '../estimate/survey.ts';
import type { Remark } from '../base/remark.ts';
import { NO_FACE, type Model } from '../geometry/model.ts';
import { blockOf, cellCount, nodeCount, type Mesh } from '../mesh/mesh.ts';
import type { PoissonProblem } from '../physics/poissonProblem.ts';
import type { Adapter, Refinement } from './adapters.ts';
import { StallWatch } from './stall.ts';

export interface LoopOptions {
  readonly estimator: Estimator;
  readonly adapter: Adapter;
  /** On the estimate over the solution's energy norm. */
  readonly tolerance: number;
  /** The largest share of the squared estimate to mark. */
  readonly fraction: number;
  readonly maxDofs: number;
}

/** One turn of the loop. The last has no `refinement`. */
export interface Turn extends Assessment {
  /** The one that follows this solve. */
  readonly refinement?: Refinement;
  /** Why the loop ends here without meeting the tolerance. */
  readonly shortfall?: Remark;
}

/** Of the tolerance: a last step aims this far below it, since a near miss costs a whole solve. */
const AIM = 0.97;
/** The last steps, up to this many, share what is left to do evenly. */
const PLANNED_STEPS = 3;
/** Closure and improvement remove about this much more error than halving the marked cells alone. */
const CLOSURE_BONUS = 1.2;
/** A step's measured gain is believed only within this range: a coarse mesh can give any. */
const [LEAST_GAIN, MOST_GAIN] = [0.25, 1.3];
/** A step that adds less than this share of unknowns is not worth its solve. */
const LEAST_GROWTH = 0.1;
/** A bound for runs that no other test ends. */
const MOST_TURNS = 300;

/**
 * The fraction to mark so as to land just below the tolerance. `left` is the squared estimate aimed at over the present
 * one, and `gain` the share of the marked error that a refinement removes.
 */
function plannedFraction(largest: number, left: number, gain: number): number {
  const steps = Math.ceil(Math.log(left) / Math.log(Math.max(Number.EPSILON, 1 - gain * largest)));
  return steps > PLANNED_STEPS ? largest : Math.min(largest, (1 - left ** (1 / Math.max(1, steps))) / gain);
}

function dofsOn(model: Model, mesh: Mesh, order: number): number {
  if (order === 1) return nodeCount(mesh);
  const boundary = blockOf(mesh, 'line').entities.filter((edge) => model.edges[edge].right === NO_FACE).length;
  return nodeCount(mesh) + (3 * cellCount(mesh) + boundary) / 2;
}

/** Refines, with a smaller fraction if that keeps within `maxDofs`. Undefined where no worthwhile step does. */
function* refineWithin(
  assessment: Assessment,
  { adapter, maxDofs }: LoopOptions,
  fraction: number,
): Work<Refinement | undefined> {
  const { problem, u } = assessment.solution;
  const room = maxDofs - u.space.size;
  for (let attempt = 0, share = fraction; attempt < 3 && room > 0; attempt++) {
    const refinement = yield* adapter.refine(assessment, share);
    const added = dofsOn(problem.model, refinement.mesh, problem.order) - u.space.size;
    if (added <= room) return refinement;
    if (!adapter.isSelective || room < LEAST_GROWTH * u.space.size) break;
    share *= room / added;
  }
  return undefined;
}

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))} %`;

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
  let gain = CLOSURE_BONUS * (1 - 2 ** -problem.order);
  let last: { squared: number; refinement: Refinement } | undefined;
  for (let turn = 1; ; turn++) {
    const assessed = yield* assess(problem, last?.refinement.mesh ?? first, estimator, orderOf(first));
    const assessment = { ...assessed, remarks: [...(last?.refinement.remarks ?? []), ...assessed.remarks] };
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
    if (last && squared >= last.squared && squared <= worstNoise) {
      return yield stop({
        text: 'Rounding keeps the estimate from falling. Take any large constant out of the values.',
      });
    }
    const stall = watch.check(assessment, allowed);
    if (stall) return yield stop(stall);
    if (turn === MOST_TURNS) return yield stop({ text: `The run ends after ${MOST_TURNS} iterations.` });

    if (last) gain = Math.min(MOST_GAIN, Math.max(LEAST_GAIN, (1 - squared / last.squared) / last.refinement.share));
    const fraction = plannedFraction(options.fraction, (AIM ** 2 * allowed) / squared, gain);
    const refinement = yield* refineWithin(assessment, options, fraction);
    if (!refinement) return yield stop({ text: `A finer mesh would pass the limit of ${maxDofs} unknowns.` });
    const { stuck, share } = refinement;
    if (stuck && (stuck.squared > AIM ** 2 * allowed || share === 0)) return yield stop(stuck);
    yield { ...assessment, refinement };
    last = { squared, refinement };
  }
}
