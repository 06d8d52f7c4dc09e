import type { Study } from '../../study/schema.ts';
import type { StudyFiles } from '../../study/storedStudy.ts';

/** In base 64 this comes to what a study may have when it is opened. */
export const MOST_CARRIED_MEGABYTES = 47;

/** Whether the study starts from a mesh, and not from shapes. */
export function loadsMesh({ steps }: Study): boolean {
  return steps[0]?.type === 'load';
}

/** Whether a saved study, or the browser's storage, takes the files along. Outlines have a limit of their own. */
export function canCarry({ study, files }: { readonly study: Study; readonly files: StudyFiles }): boolean {
  const bytes = [...new Set(files.values())].reduce((sum, file) => sum + file.length, 0);
  return !loadsMesh(study) || bytes <= MOST_CARRIED_MEGABYTES * 2 ** 20;
}
