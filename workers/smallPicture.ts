/** A mesh reduced to what a small picture needs. */
export interface Thumbnail {
  /** Four corners for each cell, as x and y from the picture's centre. A triangle returns to its first. */
  readonly corners: Float32Array;
  readonly width: number;
  readonly height: number;
  /** For each cell, the solution there from 0 to 1. Absent where the study solves nothing. */
  readonly shades?: Float32Array;
  /** The values that the shades 0 and 1 stand for, where they have both signs. */
  readonly signedSpan?: readonly [number, number];
  /** Pieces of streamlines or flux lines, each as its two ends. */
  readonly lines?: Float32Array;
  /** Where the cells are triangles of a skin, to be drawn in order: the light on each, and its `FLAGS` for edges. */
  readonly solid?: { readonly lights: Float32Array; readonly edges: Uint8Array };
}
