import type { Shade } from '../pictureShade.ts';

export type Vector = readonly [x: number, y: number, z: number];

/** Triangles or segments. `corners` and `values` fill whole rows of a texture. */
export interface Pieces {
  readonly count: number;
  /** For each: three vertices, of which a segment repeats its last, and its flags. */
  readonly corners: Int32Array;
  /** For each: its cell's texel, or `UNMEASURED`. */
  readonly values: Float32Array;
  /** For each: the cell that it belongs to, or −1 where that is of a lower dimension than the mesh. */
  readonly cells: Int32Array;
  /** For each: that cell's number in its file. */
  readonly numbers: Float64Array;
}

/**
 * A piece's flags. The lowest three bits tell which sides of a triangle, by the corner opposite, are edges of its cell.
 * The higher fields hold the pieces along such an edge, and the piece's group counted from 1.
 */
export const FLAGS = { feature: 8, splitsShift: 4, groupShift: 8 } as const;

/** What can be seen of some cells, as the GPU takes it. */
export interface Skin {
  /** What `points` are measured from. */
  readonly origin: Vector;
  /** Two texels for each vertex: its position in single precision with its node's texel, then what the rounding lost. */
  readonly points: Float32Array;
  /** For each vertex: its node's number in the file, or NaN for one that only splits a curved face. */
  readonly nodeNumbers: Float64Array;
  readonly triangles: Pieces;
  readonly segments: Pieces;
  /** The cells that it wraps. */
  readonly cellCount: number;
}

/** The extremes of the values that a skin is coloured by, over the whole mesh. */
export type Spread = Omit<Shade, 'texels'>;
