import type { Field, Mesh } from '../src/kernel/mesh/mesh.ts';
import type { Note, Report } from '../src/study/frame.ts';
import type { Picture } from './picture.ts';

/** A frame as the page receives it: a copy whose buffers belong to the page, with all that drawing it needs. */
export interface DrawnFrame {
  /** The number of the run that made it. */
  readonly run: number;
  /** Index into the study's steps. */
  readonly step: number;
  /** Absent from the mesher's snapshots of unfinished work. */
  readonly report?: Report;
  readonly mesh: Mesh;
  readonly fields: readonly Field[];
  readonly marks?: Uint8Array;
  readonly notes: readonly Note[];
  readonly picture: Picture;
}
