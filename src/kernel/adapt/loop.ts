import type { Remark } from '../base/remark.ts';
import { counted } from '../base/wording.ts';
import type { Progress, Work } from '../base/work.ts';
import { orderOf } from '../curve/curveMesh.ts';
import { assess, type Assessment } from '../estimate/assess.ts';
import type { Estimation } from '../estimate/focus.ts';
import { energyNoise } from '../estimate/rounding.ts';
import { NO_FACE } from '../geometry/model.ts';
import { blockOf, cellCount, nodeCount, type Mesh } from '../mesh/mesh.ts';
import { dofCount, type Equation, type Solution } from '../physics/equation.ts';
import type { Adapter, Choice, Refinement } from './adapters.ts';
import type { Judge, Verdict } from './judge.ts';
import { markBulkAmong } from './mark.ts';
import type { Marking, Plan } from './marking.ts';
import { AIM } from './plan.ts';
import { StallWatch } from './stall.ts';
import type { Stop } from './stop.ts';

export interface LoopOptions extends Estimation {
  readonly judge: Judge;
  readonly marking: Marking;
  readonly adapter: Adapter;
  readonly maxDofs: number;
  /** The most solves. */
  readonly maxIterations: number;
  /** No refinement begins later than this after the first solve did. */
  readonly maxSeconds?: number;
}

/** One turn of the loop. The last has a `stop` in place of a `refinement`. */
export interface Turn extends Assessment {
  readonly verdict: Verdict;
  /** The one that follows this solve. */
  readonly refinement?: Refinement;
  readonly stop?: Stop;
  /** Why the loop ends here without meeting the tolerance. */
  readonly shortfall?: Remark;
}

/** A reason to stop. One that has a text and is not `fine` falls short of the aim. */
interface Ending extends Partial<Remark> {
  readonly stop: Stop;
  readonly fine?: boolean;
}

/** A step that adds less than this share of unknowns is not worth its solve. */
const LEAST_GROWTH = 0.1;
/** Of `maxDofs`: where a leap aims, since unknowns follow cells only roughly. */
const LEAP_ROOM = 0.98;
const FITTING_ATTEMPTS = 3;

/** On a mesh of straight triangles. */
function dofsOn({ model, orders }: Equation, mesh: Mesh): number {
  const boundary = blockOf(mesh, 'line').entities.filter((edge) => model.edges[edge].right === NO_FACE).length;
  const [vertices, cells] = [nodeCount(mesh), cellCount(mesh)];
  const edges = (3 * cells + boundary) / 2;
  return orders.reduce((sum, p) => sum + vertices + (p - 1) * edges + ((p - 1) * (p - 2) * cells) / 2, 0);
}

/** Refines, and only the worst of the chosen cells if that keeps within `maxDofs`. Undefined where no worthwhile step does. */
function* refineWithin(
  solution: Solution,
  indicators: Float64Array,
  { adapter, maxDofs }: LoopOptions,
  chosen: Choice,
): Work<Refinement | undefined> {
  const dofs = dofCount(solution);
  const room = maxDofs - dofs;
  for (let attempt = 0, share = 1, choice = chosen; attempt < FITTING_ATTEMPTS && room > 0; attempt++) {
    const refinement = yield* adapter.refine(solution, indicators, choice);
    const added = dofsOn(solution.equation, refinement.mesh) - dofs;
    if (added <= room) return refinement;
    if (!adapter.isSelective || room < LEAST_GROWTH * dofs) break;
    share *= room / added;
    choice = { ...chosen, leastCells: undefined, mark: (own) => markBulkAmong(chosen.mark(own), own, share) };
  }
  return undefined;
}

function endByRounding({ solution, estimate }: Assessment, lastEstimate: number): Ending | undefined {
  // Roundings add up like a random walk as a rule, and in full only at worst.
  const worstNoise = energyNoise(solution);
  if (
    estimate <= worstNoise / Math.sqrt(dofCount(solution)) ||
    Math.max(estimate ** 2, solution.energy) <= worstNoise ** 2
  )
    return {
      stop: 'rounding',
      fine: true,
      text: 'The estimate is down to rounding, so a finer mesh would be no better.',
    };
  if (estimate < lastEstimate || estimate > worstNoise) return undefined;
  return {
    stop: 'rounding',
    text: 'Rounding keeps the estimate from falling. Take any large constant out of the values.',
  };
}

function endByLimits(
  { maxIterations, maxSeconds = Infinity }: LoopOptions,
  turn: number,
  seconds: number,
): Ending | undefined {
  if (turn >= maxIterations) return { stop: 'iterations', text: `The run ends after ${counted(turn, 'iteration')}.` };
  if (seconds >= maxSeconds) return { stop: 'time', text: `The run has used up its time of ${maxSeconds} s.` };
  return undefined;
}

function endByAim(
  { amount, allowed, despite }: Verdict,
  { aim }: Plan,
  { overrulesTolerance }: Marking,
): Ending | undefined {
  if (aim && !aim.isMet) return undefined;
  if (overrulesTolerance) return { stop: 'cells' };
  if (!(amount <= allowed)) return undefined;
  return despite ? { stop: 'stalled', ...despite } : { stop: 'tolerance' };
}

function endByRefinement(
  refinement: Refinement | undefined,
  { solution, verdict }: Turn,
  maxDofs: number,
): Ending | undefined {
  if (!refinement) {
    const cause = solution.mesh.matching?.circles.length ? ' A sliding circle can only be refined as a whole.' : '';
    return { stop: 'unknowns', text: `A finer mesh would pass the limit of ${maxDofs} unknowns.${cause}` };
  }
  const { stuck, share } = refinement;
  if (stuck && (stuck.squared > AIM ** 2 * verdict.allowed || share === 0)) return { stop: 'stalled', ...stuck };
  return share > 0 ? undefined : { stop: 'stalled', text: 'No cell shows an error to refine by.' };
}

function lastTurn(turn: Turn, { stop, fine, text, point }: Ending, { aim }: Plan, marking: Marking): Turn {
  const { solution, verdict, remarks } = turn;
  if (solution.unfinished) throw solution.unfinished;
  if (!text || fine) return { ...turn, stop, remarks: text ? [...remarks, { text }] : remarks };
  const gap =
    aim && !aim.isMet && (marking.overrulesTolerance || verdict.amount <= verdict.allowed) ? aim.gap : verdict.gap;
  return { ...turn, stop, shortfall: { text: `${text} ${gap}`, point } };
}

/** Solve, estimate, mark and refine, until the aim is met or the last turn says why it cannot be. */
export function* adaptiveLoop(
  equation: Equation,
  first: Mesh,
  options: LoopOptions,
): Generator<Progress | Turn, void, void> {
  const { judge, marking, maxDofs } = options;
  const started = performance.now();
  const watch = new StallWatch();
  let last: Turn | undefined;
  for (let count = 1; ; count++) {
    const { mesh = first, remarks = [] } = last?.refinement ?? {};
    const lastEstimate = last?.estimate ?? Infinity;
    const assessment = yield* assess(equation, mesh, options, orderOf(first), last?.solution);
    const { solution } = assessment;
    const verdict = yield* judge(assessment);
    const turn = { ...assessment, verdict, remarks: [...remarks, ...assessment.remarks] };
    const plan = yield* marking.plan(solution, verdict, (LEAP_ROOM * maxDofs) / dofCount(solution));
    const stall = (): Ending | undefined => {
      const found = watch.check(solution, verdict);
      return found && { stop: 'stalled', ...found };
    };
    const ending =
      (solution.unfinished ? undefined : endByAim(verdict, plan, marking)) ??
      endByRounding(assessment, lastEstimate) ??
      stall() ??
      endByLimits(options, count, (performance.now() - started) / 1000);
    if (ending) return yield lastTurn(turn, ending, plan, marking);

    const refinement = yield* refineWithin(solution, verdict.indicators, options, plan);
    const obstacle = endByRefinement(refinement, turn, maxDofs);
    if (obstacle) return yield lastTurn(turn, obstacle, plan, marking);
    yield (last = { ...turn, refinement });
    marking.took?.(refinement!.share);
  }
}
