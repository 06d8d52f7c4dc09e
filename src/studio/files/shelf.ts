import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Revision } from '../store/document.ts';

/** A study as the browser keeps it. */
export interface Kept extends Revision {
  readonly keptAt: number;
  /** Only the user's own work stays on the shelf: a study that was merely looked at gives way to the next. */
  readonly edited: boolean;
}

interface Shelf extends DBSchema {
  studies: { key: string; value: Kept };
}

/** Raise it, and convert the records in `upgrade`, whenever `Kept` changes. */
const SHELF_VERSION = 1;

let opening: Promise<IDBPDatabase<Shelf>> | undefined;

function shelf(): Promise<IDBPDatabase<Shelf>> {
  return (opening ??= openDB<Shelf>('meshwright', SHELF_VERSION, {
    upgrade: (database) => void database.createObjectStore('studies', { keyPath: 'id' }),
    // A newer page in another tab is waiting to upgrade.
    blocking: () => void opening?.then((database) => database.close()),
  }));
}

/**
 * Writes the record that `decide` makes of the one now under `id`, with no other tab's write in between. The record
 * named by `replacing` goes, unless it has been edited meanwhile.
 */
export async function keep(id: string, decide: (present?: Kept) => Kept, replacing?: string): Promise<void> {
  const { store, done } = (await shelf()).transaction('studies', 'readwrite');
  const write = async (): Promise<void> => {
    await store.put(decide(await store.get(id)));
    if (replacing && (await store.get(replacing))?.edited === false) await store.delete(replacing);
  };
  await Promise.all([write(), done]);
}

export async function discard(id: string): Promise<void> {
  await (await shelf()).delete('studies', id);
}

/** The newest first. */
export async function keptStudies(): Promise<Kept[]> {
  return (await (await shelf()).getAll('studies')).toSorted((a, b) => b.keptAt - a.keptAt);
}
