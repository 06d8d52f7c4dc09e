import type { Progress, Work } from '../base/work.ts';
import { orderOf } from '../curve/curveMesh.ts';
import { assess, type Assessment } from '../estimate/assess.ts';
import { energyNoise } from '../estimate/rounding.ts';
import type { Estimator } from '../estimate/estimator.ts';
import type { Remark } from '../base/remark.ts';
import { NO_FACE } from '../geometry/model.ts';
import { blockOf, cellCount, nodeCount, type Mesh } from '../mesh/mesh.ts';
import { dofCount, type Equation, type Solution } from '../physics/equation.ts';
import type { Adapter, Refinement } from './adapters.ts';
import type { Judge, Verdict } from './judge.ts';
import { markBulk } from './mark.ts';
import { AIM, Planner, type Stride } from './plan.ts';
import { StallWatch } from './stall.ts';

export interface LoopOptions {
  readonly estimator: Estimator;
  readonly adapter: Adapter;
  readonly judge: Judge;
  /** The largest share of the squared estimate to mark. Without it, large meshes may leap further. */
  readonly fraction?: number;
  readonly maxDofs: number;
}

/** One turn of the loop. The last has no `refinement`. */
export interface Turn extends Assessment {
  readonly verdict: Verdict;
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

/** On a mesh of straight triangles. */
function dofsOn({ model, orders }: Equation, mesh: Mesh): number {
  const boundary = blockOf(mesh, 'line').entities.filter((edge) => model.edges[edge].right === NO_FACE).length;
  const [vertices, cells] = [nodeCount(mesh), cellCount(mesh)];
  const edges = (3 * cells + boundary) / 2;
  return orders.reduce((sum, p) => sum + vertices + (p - 1) * edges + ((p - 1) * (p - 2) * cells) / 2, 0);
}

/** Refines, with a smaller fraction if that keeps within `maxDofs`. Undefined where no worthwhile step does. */
function* refineWithin(
  solution: Solution,
  { indicators }: Verdict,
  { adapter, maxDofs }: LoopOptions,
  { fraction, leastCells }: Stride,
): Work<Refinement | undefined> {
  const dofs = dofCount(solution);
  const room = maxDofs - dofs;
  for (let attempt = 0, share = fraction; attempt < 3 && room > 0; attempt++) {
    const choice = {
      mark: (own: Float64Array) => markBulk(own, share),
      leastCells: attempt === 0 ? leastCells : undefined,
    };
    const refinement = yield* adapter.refine(solution, indicators, choice);
    const added = dofsOn(solution.equation, refinement.mesh) - dofs;
    if (added <= room) return refinement;
    if (!adapter.isSelective || room < LEAST_GROWTH * dofs) break;
    share *= room / added;
  }
  return undefined;
}

/** Solve, estimate, mark and refine, until the estimate meets the tolerance or the last turn says why it cannot. */
export function* adaptiveLoop(
  equation: Equation,
  first: Mesh,
  options: LoopOptions,
): Generator<Progress | Turn, void, void> {
  const { estimator, judge, maxDofs } = options;
  const watch = new StallWatch();
  const planner = new Planner(equation.order, options.fraction);
  let last: Refinement | undefined;
  let earlier: Solution | undefined;
  let lastSquared = Infinity;
  for (let turn = 1; ; turn++) {
    const assessed = yield* assess(equation, last?.mesh ?? first, estimator, orderOf(first), earlier);
    const { solution } = assessed;
    const verdict = yield* judge(assessed);
    const assessment = { ...assessed, verdict, remarks: [...(last?.remarks ?? []), ...assessed.remarks] };
    const { amount, allowed } = verdict;
    const squared = assessment.estimate ** 2;
    if (amount <= allowed && !solution.unfinished) return yield assessment;
    // Roundings add up like a random walk as a rule, and in full only at worst.
    const worstNoise = energyNoise(assessment.solution) ** 2;
    const { energy, mesh } = solution;
    const dofs = dofCount(solution);
    if (squared <= worstNoise / dofs || Math.max(squared, energy) <= worstNoise) {
      const text = 'The estimate is down to rounding, so a finer mesh would be no better.';
      return yield { ...assessment, remarks: [...assessment.remarks, { text }] };
    }
    const stop = ({ text, point }: Remark): Turn => ({
      ...assessment,
      shortfall: { text: `${text} ${verdict.gap}`, point },
    });
    if (squared >= lastSquared && squared <= worstNoise) {
      return yield stop({
        text: 'Rounding keeps the estimate from falling. Take any large constant out of the values.',
      });
    }
    const stall = watch.check(solution, verdict);
    if (stall) return yield stop(stall);
    if (turn === MOST_TURNS) return yield stop({ text: `The run ends after ${MOST_TURNS} iterations.` });

    const stride = planner.next(cellCount(mesh), amount, allowed, (LEAP_ROOM * maxDofs) / dofs);
    const refinement = yield* refineWithin(solution, verdict, options, stride);
    if (!refinement) {
      const cause = mesh.matching?.circles.length ? ' A sliding circle can only be refined as a whole.' : '';
      return yield stop({ text: `A finer mesh would pass the limit of ${maxDofs} unknowns.${cause}` });
    }
    const { stuck, share } = refinement;
    if (stuck && (stuck.squared > AIM ** 2 * allowed || share === 0)) return yield stop(stuck);
    yield { ...assessment, refinement };
    planner.took(stride, cellCount(mesh), amount, share);
    last = refinement;
    earlier = solution;
    lastSquared = squared;
  }
}
