import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { StudyFiles } from '../../study/storedStudy.ts';
import type { Revision } from '../store/document.ts';

/** A study as the browser keeps it. */
export interface Kept extends Revision {
  readonly keptAt: number;
  /** Only the user's own work stays on the shelf: a study that was merely looked at gives way to the next. */
  readonly edited: boolean;
}

/** Files can be large and seldom change, so they lie in a store of their own, under the study's id. */
export interface Entry extends Omit<Kept, 'files'> {
  readonly fileSizes: readonly (readonly [path: string, bytes: number])[];
  /** Differs whenever the files may. */
  readonly filesStamp: number;
}

interface Shelf extends DBSchema {
  studies: { key: string; value: Entry };
  files: { key: string; value: StudyFiles };
}

/** Raise it, and convert the records in `upgrade`, whenever what is stored changes. */
const SHELF_VERSION = 1;

let opening: Promise<IDBPDatabase<Shelf>> | undefined;
const stamps = new WeakMap<StudyFiles, number>();

function shelf(): Promise<IDBPDatabase<Shelf>> {
  return (opening ??= openDB<Shelf>('meshwright', SHELF_VERSION, {
    upgrade(database, oldVersion) {
      if (oldVersion >= 1) return;
      database.createObjectStore('studies', { keyPath: 'id' });
      database.createObjectStore('files');
    },
    // A newer page in another tab is waiting to upgrade.
    blocking: () => void opening?.then((database) => database.close()),
  }));
}

export function fileSizesOf(files: StudyFiles): Entry['fileSizes'] {
  return [...files].map(([path, bytes]) => [path, bytes.length]);
}

/**
 * Writes the record that `decide` makes of the one now under `id`, with no other tab's write in between. The record
 * named by `replacing` goes, unless it has been edited meanwhile.
 */
export async function keep(id: string, decide: (present?: Entry) => Kept, replacing?: string): Promise<void> {
  const transaction = (await shelf()).transaction(['studies', 'files'], 'readwrite');
  const [studies, fileStore] = [transaction.objectStore('studies'), transaction.objectStore('files')];
  const write = async (): Promise<void> => {
    const present = await studies.get(id);
    const { files, ...rest } = decide(present);
    const filesStamp = stamps.get(files) ?? Math.random();
    stamps.set(files, filesStamp);
    await studies.put({ ...rest, fileSizes: fileSizesOf(files), filesStamp });
    if (rest.id !== id || present?.filesStamp !== filesStamp) await fileStore.put(files, rest.id);
    if (!replacing || (await studies.get(replacing))?.edited !== false) return;
    await Promise.all([studies.delete(replacing), fileStore.delete(replacing)]);
  };
  await Promise.all([write(), transaction.done]);
}

export async function discard(id: string): Promise<void> {
  const transaction = (await shelf()).transaction(['studies', 'files'], 'readwrite');
  await Promise.all([
    transaction.objectStore('studies').delete(id),
    transaction.objectStore('files').delete(id),
    transaction.done,
  ]);
}

/** The newest first. */
export async function keptStudies(): Promise<Kept[]> {
  const transaction = (await shelf()).transaction(['studies', 'files']);
  const entries = await transaction.objectStore('studies').getAll();
  const withFiles = async ({ id, study, keptAt, edited }: Entry): Promise<Kept> => {
    const files = (await transaction.objectStore('files').get(id)) ?? new Map<string, Uint8Array>();
    return { id, study, keptAt, edited, files };
  };
  return Promise.all(entries.toSorted((a, b) => b.keptAt - a.keptAt).map(withFiles));
}
