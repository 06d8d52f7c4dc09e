import type { Study, WrittenCondition } from '../../study/schema.ts';
import { subjectOf } from '../store/physics.ts';
import { kindOf } from './conditionKinds.ts';
import { unitsIn } from './units.ts';

const LONGEST_EXPRESSION = 18;

function brief(given: unknown = 0): string {
  if (Array.isArray(given)) return `(${given.map((part) => (part === null ? 'free' : brief(part))).join(', ')})`;
  const rounded = typeof given === 'number' ? Number(given.toPrecision(6)) : given;
  const isLarge = typeof rounded === 'number' && Math.abs(rounded) >= 1e6;
  const text = (isLarge ? rounded.toExponential().replace('+', '') : String(rounded)).replaceAll('-', '−');
  return text.length > LONGEST_EXPRESSION ? `${text.slice(0, LONGEST_EXPRESSION - 1).trimEnd()}…` : text;
}

/** How much a condition gives, with its unit. Empty where its kind says it all. */
export function amountText(study: Study, condition: WrittenCondition): string {
  const { keys, name } = kindOf(subjectOf(study), condition);
  const units = unitsIn(study, condition.at !== undefined);
  const [amount = '', second] = keys.map((key) => [brief(condition[key]), units[key] ?? []].flat().join(' '));
  return name === 'transfer' ? `${amount} to ${second}` : amount;
}

/** A condition in a few words, as the sketch labels it. */
export function conditionText(study: Study, condition: WrittenCondition | undefined): string {
  const { name, label, keys, prefix = label.toLowerCase() } = kindOf(subjectOf(study), condition);
  if (!condition) return label.toLowerCase();
  if (name === 'periodic')
    return `${condition.anti ? 'anti' : ''}periodic${condition.jump ? `, jump ${brief(condition.jump)}` : ''}`;
  // The arrows tell a pair of formulas better than their first letters could.
  const isLong =
    [condition[keys[0]]].flat().join().length > 2 * LONGEST_EXPRESSION && Array.isArray(condition[keys[0]]);
  const hasProfile = name === 'inlet' && condition.velocity?.some((part) => typeof part === 'string');
  return isLong || hasProfile ? label.toLowerCase() : `${prefix} ${amountText(study, condition)}`.trim();
}
