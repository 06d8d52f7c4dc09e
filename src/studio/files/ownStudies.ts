// What the list of studies does to the shelf.

import { fileStem } from '../../study/fileStem.ts';
import { textCarrying } from '../../study/storedStudy.ts';
import { newerVersionFault } from '../../study/version.ts';
import { newId, openDocument, useDocument } from '../store/document.ts';
import { setValueAt } from '../store/paths.ts';
import { reopen, useAutosave } from './autosave.ts';
import { download, saveToFile } from './saving.ts';
import { keep, keptStudy, retitle, shelfEntries, type Entry, type Kept } from './shelf.ts';

/** A row of the list. One without a time is held by this tab alone. */
export interface Listed extends Pick<Entry, 'id' | 'study'> {
  readonly keptAt?: number;
  readonly bytes: number;
}

/** A kept study may be damaged, or of another version, so nothing in it is taken on trust. */
export function titleOf({ study }: Pick<Entry, 'study'>): string {
  return typeof study?.title === 'string' && study.title ? study.title : 'Untitled';
}

const unsavedWith = (id: string) => useAutosave.getState().unsaved.find((held) => held.id === id);
const isOpen = (id: string): boolean => useDocument.getState().id === id;

/** The user's own work, the newest first. */
export async function listedStudies(): Promise<Listed[]> {
  const entries = await shelfEntries().catch(() => []);
  const bytesOf = (study: Entry['study'], sizes: number[]): number =>
    sizes.reduce((sum, size) => sum + size, JSON.stringify(study).length);
  return [
    ...useAutosave.getState().unsaved.map(({ id, study, files }) => ({
      id,
      study,
      bytes: bytesOf(
        study,
        [...files.values()].map(({ length }) => length),
      ),
    })),
    ...entries
      .filter(({ id, edited }) => edited && !unsavedWith(id))
      .map(({ id, study, keptAt, fileSizes }) => ({
        id,
        study,
        keptAt,
        bytes: bytesOf(
          study,
          fileSizes.map(([, size]) => size),
        ),
      })),
  ];
}

export async function openListed(id: string): Promise<void> {
  if (isOpen(id)) return;
  const held = unsavedWith(id);
  if (held) return openDocument(held.study, held.files, id);
  const kept = await keptStudy(id);
  if (kept) reopen(kept);
}

export async function renameListed(id: string, title: string | undefined): Promise<void> {
  if (isOpen(id)) setValueAt(['title'], title);
  else await retitle(id, title);
}

export async function duplicateListed(id: string): Promise<void> {
  const original = await keptStudy(id);
  if (!original) return;
  const study = { ...original.study, title: `${titleOf(original)} (copy)` };
  const copy = { ...original, id: newId(), study, keptAt: Date.now() };
  await keep(copy.id, () => copy);
}

export async function downloadListed(id: string): Promise<void> {
  const record = unsavedWith(id) ?? (await keptStudy(id));
  if (!record) return;
  // Only a newer Meshwright knows which of its files such a study needs.
  if (!newerVersionFault(record.study)) return saveToFile(record);
  download(await textCarrying(record.study, record.files), `${fileStem(titleOf(record))}.json`);
}

/** Another tab may have gone on with the study since it was deleted. Both are then kept. */
export function putBack(kept: Kept): Promise<void> {
  return keep(kept.id, (present) => (present ? { ...kept, id: newId() } : kept));
}
