/** Stands for the parent, or the level, of a node that no front made. */
export const UNLAYERED = -1;

/**
 * How a mesh grew from its walls. All node numbers are of corners, which come first among a mesh's nodes and keep their
 * numbers at any order. A step that changes the connectivity leaves this behind.
 */
export interface Layering {
  /** For each corner: the corner that it was extruded from, which has a lower level, or `UNLAYERED`. */
  readonly parents: Int32Array;
  /** For each corner: 0 on a wall, k on the k-th front, or `UNLAYERED`. */
  readonly levels: Int32Array;
  /**
   * The edges across the pipes, as pairs of nodes with the next cell on their left, from the wall outward. Between two
   * successive rungs lies a quad or its two triangles, or one triangle where the rungs share a node.
   */
  readonly rungs: Int32Array;
  /** Pipe p has the rungs from `pipeStarts[p]` up to `pipeStarts[p + 1]`, and at least one. */
  readonly pipeStarts: Int32Array;
  /** The first pipes start on the walls, one for each side of a wall edge that grows layers. The rest start in fans and splits. */
  readonly wallPipes: number;
  /** The height asked of the cells on the walls. */
  readonly firstHeight: number;
  /** The springs, as pairs of nodes. */
  readonly springs: Int32Array;
  /** The force left in each spring, as a share of its stiffness: from −1, stretched, to 1, compressed. */
  readonly forces: Float32Array;
  /** The edges that still advance, as pairs of nodes. Only a snapshot of unfinished work has any. */
  readonly front: Int32Array;
}

/** The edges that layers grow from, as pairs of nodes with the first cell on their left. */
export function wallRungs({ rungs, pipeStarts, wallPipes }: Layering): [number, number][] {
  return Array.from(pipeStarts.subarray(0, wallPipes), (rung) => [rungs[2 * rung], rungs[2 * rung + 1]]);
}
