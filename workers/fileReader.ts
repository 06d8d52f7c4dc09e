import { inputFault } from '../src/kernel/base/fault.ts';
import type { StudyFiles } from '../src/study/storedStudy.ts';

/** A page has no file system: it reads only what the user has handed to it. */
export function fileReader(files: StudyFiles): (path: string) => Uint8Array {
  return (path) => {
    const bytes = files.get(path);
    if (!bytes) throw inputFault('The study does not carry this file.', { file: path }, 'Drop it on the page.');
    return bytes;
  };
}
