import { create } from 'zustand';
import { showDialog } from '../store/dialog.ts';
import { forkDocument, openDocument, useDocument, type Revision } from '../store/document.ts';
import { canCarry } from '../store/loading.ts';
import { notify } from '../store/notices.ts';
import { structureFaults } from '../store/structure.ts';
import { fileSizesOf, keep, keptStudies, type Entry, type Kept } from './shelf.ts';
import { recall, remember } from './tabMemory.ts';

export const useAutosave = create<{ state: 'saved' | 'saving' | 'not saved' | 'saved without its file' }>(() => ({
  state: 'saved',
}));

const NO_FILES: Revision['files'] = new Map();
const editedIds = new Set<string>();
/** The one record that was only looked at. */
let glanced: string | undefined;
let writes = 0;
let hasWarned = false;

/** What this tab last read or wrote under each id. Anything else on the shelf is the work of another tab. */
const lastSeen = new Map<string, string>();
/** Where the writes that were already on their way go, once their document has been forked. */
const forks = new Map<string, string>();

function contentOf(record: Revision | Entry): string {
  return JSON.stringify([record.study, 'files' in record ? fileSizesOf(record.files) : record.fileSizes]);
}

/** The record for a revision: under its own id, or as a copy where that would overwrite another tab's edits. */
function recordOf(revision: Revision, present?: Entry): Kept {
  const content = contentOf(revision);
  const isForeign = present?.edited && ![content, lastSeen.get(revision.id)].includes(contentOf(present));
  if (isForeign && !forks.has(revision.id)) {
    const fork = forkDocument(revision.id);
    forks.set(revision.id, fork);
    editedIds.add(fork);
    notify('info', 'Another tab has changed this study, so this tab now edits a copy. Both are under Examples.');
  }
  const id = forks.get(revision.id) ?? revision.id;
  lastSeen.set(id, content);
  return { ...revision, id, edited: editedIds.has(id) || Boolean(present?.edited), keptAt: Date.now() };
}

async function save({ id, study, files: all }: Revision): Promise<void> {
  const files = canCarry({ study, files: all }) ? all : NO_FILES;
  const write = ++writes;
  const edited = editedIds.has(id);
  const replacing = glanced === id ? undefined : glanced;
  glanced = edited ? undefined : id;
  try {
    await keep(id, (present) => recordOf({ id, study, files }, present), replacing);
    if (write === writes && !useDocument.getState().beforeGesture)
      useAutosave.setState({ state: files === all ? 'saved' : 'saved without its file' });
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

export function reopen(kept: Kept): void {
  const { id, study, files, edited } = kept;
  lastSeen.set(id, contentOf(kept));
  forks.delete(id);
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
