import type { Report } from '../src/study/frame.ts';
import type { Study } from '../src/study/schema.ts';

/** Uniform refinement multiplies the unknowns by about this much. */
const GROWTH = 4;
/** Keeps the baseline a small errand, however large the run was. */
const MOST_DOFS = 120_000;

/**
 * The study with its last `adapt` step made uniform, carried a little past the unknowns that the run ended with.
 * There is none where the step is uniform already, or where not even one refinement would fit.
 */
export function baselineOf(study: Study, reports: readonly Report[]): Study | undefined {
  const index = study.steps.findLastIndex((step) => step.type === 'adapt');
  const step = study.steps[index];
  const dofs = reports.flatMap((report) => (report.step === index ? (report.dofs ?? []) : []));
  if (step?.type !== 'adapt' || step.method === 'uniform' || dofs.length < 2) return undefined;
  if (GROWTH * dofs[0] > MOST_DOFS) return undefined;
  const maxDofs = Math.min(MOST_DOFS, Math.max(GROWTH * dofs.at(-1)!, GROWTH ** 2 * dofs[0]));
  // Only the output that the step converges is plotted.
  const outputs = Object.fromEntries(
    Object.entries(study.outputs ?? {}).filter(([name]) => name === (step as { output?: string }).output),
  );
  return { ...study, outputs, steps: [...study.steps.slice(0, index), { ...step, method: 'uniform', maxDofs }] };
}
