import type { SentFiles } from '../../../workers/fileReader.ts';
import type { StudyFiles } from '../../study/storedStudy.ts';

/** Copying more than this to a worker would stall the page. */
export const LARGE_BYTES = 2 ** 26;

const originals = new WeakMap<Uint8Array, File>();

export async function bytesOf(file: File): Promise<Uint8Array> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (file.size > LARGE_BYTES) originals.set(bytes, file);
  return bytes;
}

const known = new WeakMap<StudyFiles, SentFiles>();

/** A large file goes as the browser's handle to it, for the worker to read by itself. The same files give the same map. */
export function toSend(files: StudyFiles): SentFiles {
  if (!known.has(files))
    known.set(files, new Map([...files].map(([path, bytes]) => [path, originals.get(bytes) ?? bytes])));
  return known.get(files)!;
}
