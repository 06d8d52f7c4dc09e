import type { Study } from '../../study/schema.ts';
import { notify } from '../store/notices.ts';
import { conditionsIn } from '../store/physics.ts';

function amountOf(count: number, noun: string): string[] {
  return count > 0 ? [count === 1 ? `a ${noun}` : `${count} ${noun}s`] : [];
}

const countIn = ({ steps }: Study, key: 'controls' | 'motions'): number =>
  steps.reduce((sum, step) => sum + ((Reflect.get(step, key) as unknown[] | undefined)?.length ?? 0), 0);

/** Says which conditions, controls, motions, outputs and groups an edit has taken away with their last side. */
export function tellLosses(before: Study, after: Study): void {
  const fewer = (count: (study: Study) => number): number => count(before) - count(after);
  const groups = Object.keys(before.groups ?? {}).filter((name) => !Object.hasOwn(after.groups ?? {}, name));
  const outputs = Object.keys(before.outputs ?? {}).filter((name) => !Object.hasOwn(after.outputs ?? {}, name));
  const lost = [
    ...amountOf(
      fewer((study) => conditionsIn(study).length),
      'condition',
    ),
    ...amountOf(
      fewer((study) => countIn(study, 'controls')),
      'mesh control',
    ),
    ...amountOf(
      fewer((study) => countIn(study, 'motions')),
      'motion',
    ),
    ...outputs.map((name) => `the output “${name}”`),
    ...(groups.length > 3 ? amountOf(groups.length, 'group') : groups.map((name) => `the group “${name}”`)),
  ];
  if (lost.length > 0 && after.geometry?.length !== 0)
    notify('info', `Left without a side, and removed: ${new Intl.ListFormat('en-GB').format(lost)}.`);
}
