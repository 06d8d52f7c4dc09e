import { inputFault } from '../../kernel/base/fault.ts';

/** Of a file, and of all that a compressed file unpacks to. Some tens of millions of cells, and what one array can hold in a browser. */
export const MOST_FILE_BYTES = 2e9;

/** Deflate cannot pack tighter, so a file that claims to is damaged. */
export const MOST_DEFLATE_RATIO = 1032;

/** A field may cover a few nodes or cells of many. Past so many values for each byte of the file, none is filled out. */
export const VALUES_PER_BYTE = 8;

/** Refuses a size past the limit. `verb` completes "The file …". */
export function checkSize(bytes: number, verb: 'has' | 'unpacks to' = 'has'): void {
  if (bytes <= MOST_FILE_BYTES) return;
  const reason = `The file ${verb} more than ${MOST_FILE_BYTES / 1e9} GB, which is the most that is read.`;
  throw inputFault(reason, {}, 'Save the mesh in a binary format, without its results, or in parts.');
}
