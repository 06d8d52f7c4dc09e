import type { StudyPath } from '../../kernel/base/fault.ts';
import type { Study } from '../../study/schema.ts';
import { valueAt } from '../../study/valueAt.ts';
import { editStudy, useDocument } from './document.ts';

type Container = Record<string | number, unknown>;

export function useValueAt(path: StudyPath): unknown {
  return useDocument(({ study }) => valueAt(study, path));
}

/** Sets one value of the study. `undefined` removes the key, or the item of a list. */
export function setValueAt(path: StudyPath, value: unknown): void {
  editStudy((draft) => {
    const parent = valueAt(draft, path.slice(0, -1)) as Container | undefined;
    const key = path.at(-1)!;
    if (!parent) return;
    if (value !== undefined) parent[key] = value;
    else if (Array.isArray(parent)) parent.splice(Number(key), 1);
    else delete parent[key];
  });
}

export function startsWith(path: StudyPath | undefined, prefix: StudyPath): boolean {
  return path !== undefined && prefix.every((key, i) => path[i] === key);
}

/** The record with one key renamed in its place. */
export function withKeyRenamed<Value>(record: Record<string, Value>, from: string, to: string): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key === from ? to : key, value]));
}

/** Swaps an item of a list, or an entry of a record, with its neighbour. */
export function moveAt(draft: Study, path: StudyPath, direction: 1 | -1): void {
  const parent = valueAt(draft, path.slice(0, -1)) as Container;
  const swap = (items: unknown[], index: number): void => {
    if (index + direction >= 0) items.splice(index + direction, 0, ...items.splice(index, 1));
  };
  if (Array.isArray(parent)) return swap(parent, Number(path.at(-1)));
  const entries = Object.entries(parent);
  swap(entries, Object.keys(parent).indexOf(String(path.at(-1))));
  (valueAt(draft, path.slice(0, -2)) as Container)[path.at(-2)!] = Object.fromEntries(entries);
}
