// Air and copies make a mesh larger than its drawing, by an amount that only the run can tell.

import type { Box } from '../../kernel/math/plane.ts';
import type { Study, WrittenStep } from '../../study/schema.ts';
import { useDocument } from '../store/document.ts';
import { useRun } from '../store/run.ts';

export const isCopying = (step: WrittenStep): step is WrittenStep & { type: 'mirror' | 'pattern' } =>
  step.type === 'mirror' || step.type === 'pattern';

const causesOf = ({ air, steps }: Study): unknown[] => [...(air ? [air] : []), ...steps.filter(isCopying)];

/** The bounds of the newest mesh, if the study makes more than is drawn. */
export function grownBox(): Box | undefined {
  return causesOf(useDocument.getState().study).length > 0 ? useRun.getState().frames.at(-1)?.picture.box : undefined;
}

/**
 * Calls back as the frames come that follow the opening of such a study, or an edit of its air or its copies. An edit of
 * the shapes does not, since the view must hold still under a drag. Returns the function that stops it.
 */
export function followGrowth(onGrown: () => void): () => void {
  let isAwaited = causesOf(useDocument.getState().study).length > 0;
  const stopEdits = useDocument.subscribe((now, before) => {
    const [causes, former] = [causesOf(now.study), now.opened === before.opened ? causesOf(before.study) : []];
    isAwaited ||= JSON.stringify(causes) !== JSON.stringify(former);
  });
  const stopFrames = useRun.subscribe((now, before) => {
    const [box, former] = [now, before].map(({ frames }) => frames.at(-1)?.picture.box);
    if (isAwaited && box && String(box) !== String(former)) onGrown();
    if (now.status === 'done' && before.status === 'running') isAwaited = false;
  });
  return () => {
    stopEdits();
    stopFrames();
  };
}
