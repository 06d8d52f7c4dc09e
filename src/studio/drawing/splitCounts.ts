import type { WrittenControl } from '../../study/controls/table.ts';
import type { Study } from '../../study/schema.ts';
import { listOfNames, writtenNames } from '../store/names.ts';
import { isMesher } from '../store/steps.ts';

type Count = Extract<WrittenControl, { type: 'count' }>;
type Spacing = Pick<Count, 'count' | 'bias' | 'toward'>;

/** The spacings of a side's halves that together come nearest to its own. None where an expression gives it. */
function halvesOf({ count = 10, bias = 1, toward = 'start' }: Count): Spacing[] | undefined {
  if (typeof count !== 'number' || typeof bias !== 'number' || count < 2) return undefined;
  const [more, fewer] = [Math.ceil(count / 2), Math.floor(count / 2)];
  if (bias === 1) return [{ count: more }, { count: fewer }];
  if (toward === 'ends' || toward === 'middle') {
    const ways = toward === 'ends' ? (['start', 'end'] as const) : (['end', 'start'] as const);
    return [more, fewer].map((own, half) => ({ count: own, bias, toward: ways[half] }));
  }
  const ratio = bias ** (1 / (count - 1));
  const toMiddle = Math.round(Math.log((ratio ** count + 1) / 2) / Math.log(ratio));
  const short = Math.max(1, Math.min(count - 1, toMiddle));
  const counts = toward === 'start' ? [short, count - short] : [count - short, short];
  return counts.map((own) => ({ count: own, bias: Number((ratio ** (own - 1)).toPrecision(3)) }));
}

/** Shares out the counts on a side that has become two. The references must be to the halves already. */
export function splitCounts(draft: Study, halves: readonly string[]): void {
  for (const step of draft.steps) {
    if (!isMesher(step) || !step.controls) continue;
    const { controls } = step;
    for (let index = controls.length - 1; index >= 0; index--) {
      const control = controls[index];
      if (control.type !== 'count') continue;
      const names = listOfNames(control.on);
      const spacings = halves.every((half) => names.includes(half)) && halvesOf(control);
      if (!spacings) continue;
      const others = names.filter((name) => !halves.includes(name));
      const shares =
        spacings[0].count === spacings[1].count && spacings[0].bias === undefined
          ? [{ ...control, ...spacings[0], on: [...halves] }]
          : spacings.map((spacing, half) => ({ ...control, ...spacing, on: halves[half] }));
      controls.splice(index, 1, ...(others.length > 0 ? [{ ...control, on: writtenNames(others) }] : []), ...shares);
    }
  }
}
