import { inputFault, type Fault } from '../../base/fault.ts';
import { pointOf, type Part } from './part.ts';

export const nothingAdded = (): Fault =>
  inputFault(
    'Nothing is there to mesh: no shape has the mode "add".',
    {},
    'Draw one, show a hidden one, or change a mode.',
  );

export function checkModes(parts: readonly Part[]): void {
  for (const part of parts) {
    const { mode, figure, place } = part;
    if (figure.fill.rule !== 'none' || (mode !== 'subtract' && mode !== 'intersect')) continue;
    throw pointOf(part)
      ? inputFault(`A point encloses nothing to ${mode}.`, place, 'Make it a "region".')
      : inputFault(`An open line encloses nothing to ${mode}.`, place, 'Make it a "region" or a "crack", or close it.');
  }
}

/** For each cell, the parts that it belongs to once the first `count` have been applied. */
function ownersAfter(parts: readonly Part[], covering: readonly (readonly number[])[], count: number): number[][] {
  const windows = [...parts.keys()].filter((part) => part < count && parts[part].mode === 'intersect');
  return covering.map((covers) => {
    const lastMissed = windows.findLast((part) => !covers.includes(part)) ?? -1;
    let own: number[] = [];
    for (const part of covers) {
      if (part < lastMissed || part >= count) continue;
      const { mode } = parts[part];
      if (mode === 'subtract') own = [];
      else if (mode === 'add' || own.length > 0) own.push(part);
    }
    return own;
  });
}

const holdsAny = (owners: readonly (readonly number[])[]): boolean => owners.some((own) => own.length > 0);

/** For each cell, the parts that it belongs to once all have been applied. A cell outside the domain has none. */
export function applyModes(parts: readonly Part[], covering: readonly (readonly number[])[]): number[][] {
  const owners = ownersAfter(parts, covering, parts.length);
  if (holdsAny(owners)) return owners;
  const emptiedBy = parts.findLast((_, part) => holdsAny(ownersAfter(parts, covering, part)));
  if (emptiedBy) {
    const deed = emptiedBy.mode === 'subtract' ? 'cuts away all that is there' : 'overlaps nothing that is there';
    throw inputFault(
      `Nothing is left to mesh: "${emptiedBy.name}" ${deed}.`,
      emptiedBy.place,
      'Move it, or change its mode.',
    );
  }
  const added = parts.find((part) => part.mode === 'add');
  if (!added) throw nothingAdded();
  throw inputFault(
    `Nothing is there to mesh: "${added.name}" encloses no area.`,
    added.place,
    'Check that its outline closes.',
  );
}
