import type { Study } from '../../study/schema.ts';
import { withKeyRenamed } from './paths.ts';

export function renameOutput(draft: Study, from: string, to: string): void {
  draft.outputs = withKeyRenamed(draft.outputs ?? {}, from, to);
  for (const step of draft.steps) if (step.type === 'adapt' && step.output === from) step.output = to;
}

/** A step that converged it goes back to the error in the energy norm. */
export function removeOutput(draft: Study, name: string): void {
  delete draft.outputs?.[name];
  const isLast = Object.keys(draft.outputs ?? {}).length === 0;
  for (const step of draft.steps) {
    if (step.type !== 'adapt' || (step.output !== name && !isLast)) continue;
    delete step.output;
    if (step.estimator === 'goal') delete step.estimator;
  }
}
