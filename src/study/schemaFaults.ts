import type * as z from 'zod';
import type { FaultReport, StudyPath } from '../kernel/base/fault.ts';
import { suggestName } from '../kernel/base/nearestName.ts';
import { valueAt } from './valueAt.ts';

const KINDS: Record<string, string | undefined> = {
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
  string: 'text in quotes',
  number: 'a number',
  boolean: 'true or false',
};

/** True for the branch of a union that failed on the kind of value itself, rather than on something inside it. */
function missesKind(issues: readonly z.core.$ZodIssue[]): boolean {
  return issues.some(
    (issue) =>
      issue.path.length === 0 &&
      (issue.code === 'invalid_type' || (issue.code === 'invalid_union' && issue.errors.every(missesKind))),
  );
}

/** How far a value is from a branch of a union: the keys that do not belong, and half as much those that are missing. */
function misfit(issues: readonly z.core.$ZodIssue[], given: unknown): number {
  const costOf = (issue: z.core.$ZodIssue): number => {
    if (issue.path.length === 0) return issue.code === 'unrecognized_keys' ? 2 * issue.keys.length : 0;
    const isMissing = valueAt(given, issue.path as StudyPath) === undefined;
    return Number(isMissing || missesKind([{ ...issue, path: issue.path.slice(1) }]));
  };
  return issues.reduce((sum, issue) => sum + costOf(issue), 0);
}

/** Puts what zod found into the product's own words. */
export function faultsOfIssues(
  issues: readonly z.core.$ZodIssue[],
  document: unknown,
  base: StudyPath = [],
): FaultReport[] {
  // A mistyped key also leaves the right one missing; the former is the cause.
  const causesFirst = issues.toSorted(
    (a, b) => Number(b.code === 'unrecognized_keys') - Number(a.code === 'unrecognized_keys'),
  );
  return causesFirst.flatMap((issue): FaultReport[] => {
    const path = [...base, ...(issue.path as StudyPath)];
    const given = valueAt(document, path);
    const fault = (reason: string, advice?: string, at = path): FaultReport[] => [
      { kind: 'input', reason, advice, place: { path: at } },
    ];
    const notAmong = (choices: readonly unknown[]): FaultReport[] => {
      const known = choices.map(String);
      if (given === undefined)
        return fault('This key is missing.', `Give ${known.length > 1 ? 'one of ' : ''}${known.join(', ')}.`);
      if (typeof given === 'string' && known.includes(given)) return fault(`Write ${given} without quotes.`);
      const shown = JSON.stringify(given).slice(0, 80);
      return fault(`${shown} is not known here.`, suggestName(typeof given === 'string' ? given : shown, known));
    };

    if (issue.code === 'unrecognized_keys')
      return fault(`Unknown key "${issue.keys[0]}".`, issue.message, [...path, issue.keys[0]]);
    if (issue.code === 'invalid_value') return notAmong(issue.values);
    if (issue.code === 'invalid_union' && 'options' in issue && issue.options) return notAmong(issue.options);
    if (given === undefined && path.length > 0 && issue.code !== 'custom') return fault('This key is missing.');
    if (issue.code === 'invalid_union') {
      const [meant] = issue.errors
        .filter((branch) => !missesKind(branch))
        .sort((a, b) => misfit(a, given) - misfit(b, given));
      if (meant) return faultsOfIssues(meant, document, path);
    }
    if (issue.code === 'invalid_type' && issue.message.startsWith('Invalid input')) {
      return fault(`${path.length > 0 ? 'This' : 'A study'} must be ${KINDS[issue.expected] ?? issue.expected}.`);
    }
    return fault(issue.message);
  });
}
