import { inputFault } from '../src/kernel/base/fault.ts';

export type SentFiles = ReadonlyMap<string, Uint8Array | Blob>;

const read = new WeakMap<Blob, Uint8Array>();

/** `fileReader`, where some files have yet to be read from the user's disk. */
export function sentFileReader(files: SentFiles): (path: string) => Promise<Uint8Array> {
  return async (path) => {
    const sent = fileReader(files)(path);
    if (!(sent instanceof Blob)) return sent;
    try {
      if (!read.has(sent)) read.set(sent, new Uint8Array(await sent.arrayBuffer()));
    } catch {
      throw inputFault(
        'The file has changed since it was opened, or is too large to read.',
        { file: path },
        'Drop it again.',
      );
    }
    return read.get(sent)!;
  };
}

/** A page has no file system: it reads only what the user has handed to it. */
export function fileReader<Content>(files: ReadonlyMap<string, Content>): (path: string) => Content {
  return (path) => {
    const bytes = files.get(path);
    if (!bytes) throw inputFault('The study does not carry this file.', { file: path }, 'Drop it on the page.');
    return bytes;
  };
}
