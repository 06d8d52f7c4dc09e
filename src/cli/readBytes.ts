import { open, type FileHandle } from 'node:fs/promises';
import { MOST_FILE_BYTES } from '../formats/reading/limits.ts';
import { Fault, inputFault } from '../kernel/base/fault.ts';
import { causeOf } from './systemError.ts';

const FIRST_ROOM = 1 << 16;

/** A file's size is known, so it is read straight into place. The room for a pipe's content doubles. */
async function readAll(handle: FileHandle, check: (size: number) => void, most: number): Promise<Uint8Array> {
  const { size } = await handle.stat();
  check(size);
  // The byte to spare lets the last read find the end.
  let bytes = new Uint8Array(size > 0 ? size + 1 : FIRST_ROOM);
  for (let filled = 0; ;) {
    const { bytesRead } = await handle.read(bytes, filled, bytes.length - filled);
    if (bytesRead === 0) return bytes.subarray(0, filled);
    filled += bytesRead;
    check(filled);
    if (filled < bytes.length) continue;
    const larger = new Uint8Array(Math.min(2 * filled, most + 1));
    larger.set(bytes);
    bytes = larger;
  }
}

/** The bytes of a file, a pipe or a device, in memory that they share with nothing. `file` is its name in a fault. */
export async function readBytes(path: string, file: string, most = MOST_FILE_BYTES): Promise<Uint8Array> {
  const check = (size: number): void => {
    if (size > most)
      throw inputFault(`The file is over ${most >= 1e9 ? `${most / 1e9} GB` : `${most / 1e6} MB`}.`, { file });
  };
  let handle;
  try {
    handle = await open(path);
    return await readAll(handle, check, most);
  } catch (error) {
    throw error instanceof Fault ? error : inputFault(`The file cannot be read: ${causeOf(error)}.`, { file });
  } finally {
    await handle?.close();
  }
}
