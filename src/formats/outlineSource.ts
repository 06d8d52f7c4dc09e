import type { Row } from './rows.ts';

/** Gives the bytes of a file that belongs with another, by a path in the same terms as that file's name. */
export type ReadCompanion = (path: string) => Uint8Array | Promise<Uint8Array>;

/** A text file, as the readers of outlines see it. */
export interface OutlineSource {
  readonly fileName: string;
  readonly rows: readonly Row[];
  readonly readCompanion: ReadCompanion;
}
