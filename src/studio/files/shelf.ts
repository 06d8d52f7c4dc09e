import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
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

/** Tells the lists of every tab that a record has changed. */
const CHANNEL = 'meshwright.shelf';

type Writing = IDBPTransaction<Shelf, ['studies', 'files'], 'readwrite'>;

let opening: Promise<IDBPDatabase<Shelf>> | undefined;
const stamps = new WeakMap<StudyFiles, number>();

function shelf(): Promise<IDBPDatabase<Shelf>> {
  const forget = (): void => void (opening = undefined);
  if (opening) return opening;
  opening = openDB<Shelf>('meshwright', SHELF_VERSION, {
    upgrade(database, oldVersion) {
      if (oldVersion >= 1) return;
      database.createObjectStore('studies', { keyPath: 'id' });
      database.createObjectStore('files');
    },
    // A newer page in another tab is waiting to upgrade.
    blocking: () => void opening?.then((database) => database.close()).then(forget),
    terminated: forget,
  });
  opening.catch(forget);
  return opening;
}

/** Makes all of the writes or none, with no other tab's in between. */
async function change(write: (transaction: Writing) => Promise<unknown>): Promise<void> {
  const transaction: Writing = (await shelf()).transaction(['studies', 'files'], 'readwrite');
  // A request that fails ends the transaction by itself, but one that throws would let those before it stand.
  const writing = write(transaction).catch((error: unknown) => {
    if (!transaction.error) transaction.abort();
    throw error;
  });
  await Promise.all([writing, transaction.done]).catch((error: unknown) => {
    throw transaction.error ?? error;
  });
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage(undefined);
  channel.close();
}

/** Calls back after each write by any tab. Returns the function that stops it. */
export function watchShelf(onChange: () => void): () => void {
  const channel = Object.assign(new BroadcastChannel(CHANNEL), { onmessage: onChange });
  return () => channel.close();
}

/** Why the shelf refused, as a sentence. */
export function shelfTrouble(error: unknown): string {
  const name = error instanceof DOMException ? error.name : undefined;
  if (name === 'QuotaExceededError') return "This browser's storage is full.";
  if (name === 'VersionError') return "A newer Meshwright has taken over this browser's storage.";
  return 'This browser does not let the page keep studies.';
}

export function fileSizesOf(files: StudyFiles): Entry['fileSizes'] {
  return [...files].map(([path, bytes]) => [path, bytes.length]);
}

/**
 * Writes the record that `decide` makes of the one now under `id`, with no other tab's write in between. The record
 * named by `replacing` goes, unless it has been edited meanwhile.
 */
export function keep(id: string, decide: (present?: Entry) => Kept, replacing?: string): Promise<void> {
  return change(async (transaction) => {
    const [studies, fileStore] = [transaction.objectStore('studies'), transaction.objectStore('files')];
    const present = await studies.get(id);
    const { files, ...rest } = decide(present);
    const filesStamp = stamps.get(files) ?? Math.random();
    stamps.set(files, filesStamp);
    await studies.put({ ...rest, fileSizes: fileSizesOf(files), filesStamp });
    if (rest.id !== id || present?.filesStamp !== filesStamp) await fileStore.put(files, rest.id);
    if (replacing && (await studies.get(replacing))?.edited === false) await remove(transaction, replacing);
  });
}

async function remove(transaction: Writing, id: string): Promise<void> {
  await Promise.all([transaction.objectStore('studies').delete(id), transaction.objectStore('files').delete(id)]);
}

async function read(
  transaction: IDBPTransaction<Shelf, ['studies', 'files'], IDBTransactionMode>,
  id: string,
): Promise<Kept | undefined> {
  const entry = await transaction.objectStore('studies').get(id);
  if (!entry) return undefined;
  const files = (await transaction.objectStore('files').get(id)) ?? new Map<string, Uint8Array>();
  stamps.set(files, entry.filesStamp);
  return { id, study: entry.study, keptAt: entry.keptAt, edited: entry.edited, files };
}

/** Resolves to the record as it was at that moment, so that it can be put back. */
export async function discard(id: string): Promise<Kept | undefined> {
  let gone: Kept | undefined;
  await change(async (transaction) => {
    gone = await read(transaction, id);
    await remove(transaction, id);
  });
  return gone;
}

export function retitle(id: string, title: string | undefined): Promise<void> {
  return change(async (transaction) => {
    const studies = transaction.objectStore('studies');
    const entry = await studies.get(id);
    if (entry) await studies.put({ ...entry, study: { ...entry.study, title } });
  });
}

export async function keptStudy(id: string): Promise<Kept | undefined> {
  return read((await shelf()).transaction(['studies', 'files']), id);
}

/** The newest first, and without their files. */
export async function shelfEntries(): Promise<Entry[]> {
  return (await (await shelf()).getAll('studies')).toSorted((a, b) => b.keptAt - a.keptAt);
}
