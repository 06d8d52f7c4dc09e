import type { StudyPath } from '../kernel/base/fault.ts';

/** What a path leads to within a study or a part of one, however malformed that is. */
export function valueAt(document: unknown, path: StudyPath): unknown {
  return path.reduce<unknown>(
    (value, key) =>
      typeof value === 'object' && value !== null && Object.hasOwn(value, key) ? Reflect.get(value, key) : undefined,
    document,
  );
}
