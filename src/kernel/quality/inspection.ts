import type { FlawName, Severity } from './flawKinds.ts';
import type { MeasureName } from './measures.ts';

/** Where to look for something in a mesh. */
export interface Spot {
  /** With as many coordinates as the mesh's points. */
  readonly center: readonly number[];
  /** From the centre to the farthest node concerned. */
  readonly radius: number;
  /** Of the highest dimension, numbered through `cellBlocks`. */
  readonly cells: readonly number[];
  readonly nodes: readonly number[];
  /** The file's number for a cell of lower dimension, which `cells` cannot name. */
  readonly element?: number;
}

/** One kind of defect that a mesh has. */
export interface Flaw {
  /** A key of `FLAWS`, such as `inverted`. */
  readonly kind: FlawName;
  /** A solver refuses an `error` or gets it wrong; a `warning` may be meant, as a crack may; a `note` is a convention. */
  readonly severity: Severity;
  readonly count: number;
  /** A sentence with the count. */
  readonly text: string;
  /** Of inverted cells, how many only have their nodes the wrong way round, if any do. */
  readonly reversed?: number;
  /** The first hundred at most. */
  readonly spots: readonly Spot[];
  /** All the cells concerned, to light up. */
  readonly cells: Int32Array;
}

export interface MeasureSummary {
  /** The edges of the bins, one more than the counts. The outer bins also hold whatever lies beyond. */
  readonly edges: readonly number[];
  /** Whether the edges grow by a factor, not by a step. */
  readonly logarithmic: boolean;
  readonly counts: readonly number[];
  readonly least: number;
  readonly mean: number;
  readonly most: number;
  /** The preset's limit, where it has one for this measure, and the cells beyond it. */
  readonly limit?: number;
  readonly beyondLimit?: number;
  /** Worst first. */
  readonly worst: readonly (Spot & { readonly value: number })[];
}

/** All that is found out about a mesh, as plain data. */
export interface Inspection {
  readonly nodes: number;
  /** Counts by meshio's names, of every dimension. */
  readonly cells: Readonly<Record<string, number>>;
  /** The cells in each group. */
  readonly groups: Readonly<Record<string, number>>;
  /** Of the cells proper: 1, 2 or 3. */
  readonly dimension: number;
  /** Their length, area or volume, by their corners. */
  readonly measure: number;
  readonly inverted: number;
  /** The least of each coordinate, then the greatest. */
  readonly box: readonly number[];
  readonly preset: 'structural' | 'flow';
  /** Of the measures that were asked for and that apply. */
  readonly measures: Readonly<Partial<Record<MeasureName, MeasureSummary>>>;
  /** A sentence on the elements of a deck that no measure covers, where there are any. */
  readonly unmeasured?: string;
  readonly flaws: readonly Flaw[];
}
