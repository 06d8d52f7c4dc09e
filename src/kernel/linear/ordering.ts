/** The coordinates of each unknown, `dimension` numbers at a time. */
export interface Positions {
  readonly points: Float64Array;
  readonly dimension: number;
}

/**
 * An order of elimination, in blocks that form a forest. A block follows its descendants directly, and the matrix couples
 * it only with them and with its ancestors.
 */
export interface Ordering {
  /** The unknown that is eliminated at each step. */
  readonly order: Int32Array;
  /** The first step of each block, and then the number of steps. */
  readonly blockStart: Int32Array;
  /** The parent of each block, or −1 for a root. */
  readonly parent: Int32Array;
}
