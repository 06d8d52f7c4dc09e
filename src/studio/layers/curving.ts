import type { Study, WrittenStep } from '../../study/schema.ts';

export const CURVINGS = {
  straight: { label: 'Straight', help: 'Cells of order 1.' },
  boundary: { label: 'Boundary only', help: 'Bends only the edges on the boundary, which can fold thin cells.' },
  'vector-adding': { label: 'Vector-Added', help: 'Carries the bend of the wall out along each pipe.' },
};

export type Curving = keyof typeof CURVINGS;

const isCurve = (step: WrittenStep): step is WrittenStep & { type: 'curve' } => step.type === 'curve';

export function curvingOf({ steps }: Study): Curving {
  const step = steps.findLast(isCurve);
  return !step || step.order === 1 ? 'straight' : (step.method ?? 'vector-adding');
}

/** Edits the last `curve` step, or adds one after the mesher. Straight cells get `order` when they are curved again. */
export function setCurving({ steps }: Study, curving: Curving, order: number | string): void {
  if (!steps.some(isCurve)) {
    if (curving === 'straight') return;
    steps.splice(steps.findLastIndex(({ type }) => type === 'layers' || type === 'mesh') + 1, 0, {
      type: 'curve',
      order,
    });
  }
  const step = steps.findLast(isCurve)!;
  if (curving === 'straight') step.order = 1;
  else if (step.order === 1) step.order = order;
  if (curving === 'boundary') step.method = curving;
  else delete step.method;
}
