import { create } from 'zustand';
import type { StudyPath } from '../../kernel/base/fault.ts';

/** The row of the study panel that shows its form. Shapes are apart: the selected one is open. */
export const useOpenRow = create<{ path?: StudyPath; scrollsIntoView?: boolean }>(() => ({}));

export function openRow(path: StudyPath | undefined, scrollsIntoView = true): void {
  useOpenRow.setState({ path, scrollsIntoView });
}

export function samePath(a: StudyPath | undefined, b: StudyPath): boolean {
  return a?.length === b.length && b.every((key, i) => a[i] === key);
}
