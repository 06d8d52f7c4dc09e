import type { Report } from '../src/study/frame.ts';
import type { Study } from '../src/study/schema.ts';

/** Uniform refinement multiplies the unknowns by about this much. */
const GROWTH = 4;
/** Keeps the baseline a small errand, however large the run was. */
const MOST_DOFS = 120_000;
/** An error bar takes a solve of the next higher order, which costs about so many times as much. */
const COST_OF_BARS = 3;

/**
 * The study with its last `adapt` step made uniform, carried a little past the unknowns that the run ended with.
 * There is none where the step is uniform already, or where not even one refinement would fit.
 */
export function baselineOf(study: Study, reports: readonly Report[], converged?: string): Study | undefined {
  const index = study.steps.findLastIndex((step) => step.type === 'adapt');
  const step = study.steps[index];
  const dofs = reports.flatMap((report) => (report.step === index ? (report.dofs ?? []) : []));
  if (step?.type !== 'adapt' || step.method === 'uniform' || dofs.length < 2) return undefined;
  const most = converged === undefined ? MOST_DOFS : MOST_DOFS / COST_OF_BARS;
  if (GROWTH * dofs[0] > most) return undefined;
  const maxDofs = Math.min(most, Math.max(GROWTH * dofs.at(-1)!, GROWTH ** 2 * dofs[0]));
  const uniform = { ...step, method: 'uniform', maxDofs } as const;
  const steps = [...study.steps.slice(0, index), uniform];
  if (converged !== undefined) return { ...study, outputs: { [converged]: study.outputs![converged] }, steps };
  // An output that could not be converged left the tolerance to the energy.
  const estimator = step.estimator === 'goal' ? 'zz' : step.estimator;
  return { ...study, outputs: {}, steps: steps.with(index, { ...uniform, estimator, output: undefined }) };
}
