import { create } from 'zustand';
import { showDialog } from '../store/dialog.ts';
import { openDocument, useDocument, type Revision } from '../store/document.ts';
import { notify } from '../store/notices.ts';
import { structureFaults } from '../store/structure.ts';
import { keep, keptStudies, type Kept } from './shelf.ts';
import { recall, remember } from './tabMemory.ts';

export const useAutosave = create<{ state: 'saved' | 'saving' | 'not saved' }>(() => ({ state: 'saved' }));

const editedIds = new Set<string>();
/** The one record that was only looked at. */
let glanced: string | undefined;
let writes = 0;
let hasWarned = false;

async function save({ id, study, files }: Revision): Promise<void> {
  const write = ++writes;
  const edited = editedIds.has(id);
  const replacing = glanced !== id && glanced && !editedIds.has(glanced) ? glanced : undefined;
  glanced = edited ? undefined : id;
  try {
    await keep({ id, study, files, edited, keptAt: Date.now() }, replacing);
    if (write === writes && !useDocument.getState().beforeGesture) useAutosave.setState({ state: 'saved' });
  } catch {
    if (edited && !hasWarned) notify('error', 'This browser cannot keep your work. Use Save to keep it as a file.');
    hasWarned ||= edited;
    useAutosave.setState({ state: 'not saved' });
  }
}

/** Every finished edit is written at once, so that closing the tab loses nothing. A gesture is written at its end. */
export function startAutosave(): void {
  useDocument.subscribe((now, before) => {
    const isChanged = now.study !== before.study || now.files !== before.files;
    if (now.id !== before.id) remember('study', now.id);
    else if (isChanged) editedIds.add(now.id);
    if (isChanged) useAutosave.setState({ state: 'saving' });
    if (!now.beforeGesture && useAutosave.getState().state === 'saving') void save(now);
  });
}

export function reopen({ id, study, files, edited }: Kept): void {
  if (edited) editedIds.add(id);
  if (structureFaults(study).length === 0) return openDocument(study, files, id);
  showDialog({
    name: 'source',
    file: { name: 'the kept study', text: JSON.stringify(study, undefined, 2), companions: files },
  });
}

/** What this tab last showed, or else what any tab last changed. */
export async function lastStudy(): Promise<Kept | undefined> {
  const kept = await keptStudies().catch(() => []);
  glanced ??= kept.find(({ edited }) => !edited)?.id;
  return kept.find(({ id }) => id === recall('study')) ?? kept.at(0);
}
