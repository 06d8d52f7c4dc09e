import type { Remark } from '../base/remark.ts';
import type { Dressed } from './editCells.ts';

/** What a pass leaves: the very mesh that it was given, if it changed nothing. */
export interface Mended extends Dressed {
  readonly remarks: readonly Remark[];
}

export interface MendOptions {
  readonly weld: boolean;
  /** A share of the shortest edge at either node. */
  readonly tolerance: number;
  readonly acrossParts: boolean;
  readonly closeSlits: boolean;
  readonly orient: boolean;
  readonly dropUnused: boolean;
  readonly dropDuplicates: boolean;
}
