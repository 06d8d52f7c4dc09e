import type { Remark } from '../base/remark.ts';
import { diagonal, type Affine, type Box, type Point } from '../math/plane.ts';
import type { Group } from '../mesh/mesh.ts';
import type { Curve } from './curve.ts';
import type { Stroke } from './figure.ts';

/** Stands for the outside where an edge names the faces beside it. */
export const NO_FACE = -1;

/** A stretch of one curve between two corners. It crosses no other edge, but the two faces of a crack lie on one another. */
export interface ModelEdge {
  readonly curve: Curve;
  /** The curve's parameters at `start` and at `end`; `from` is the larger where the edge runs against its curve. */
  readonly from: number;
  readonly to: number;
  /** Indices of corners, equal for a closed edge. */
  readonly start: number;
  readonly end: number;
  /** The face on the left, which is never the outside. */
  readonly left: number;
  /** `NO_FACE` on the boundary. */
  readonly right: number;
  /** Parameters from `from` to `to`, such that the chords of all edges cross nowhere and enclose the same faces. */
  readonly chords: readonly number[];
  /** For an edge of a mirrored or patterned mesh, the map that brought it here from the drawing. */
  readonly copiedBy?: Affine;
}

/** A connected piece of the domain that the same shapes cover. */
export interface ModelFace {
  /** Good to about four digits where the outline is curved. */
  readonly area: number;
}

/** Curves that are no part of the domain, for controls to refer to: a whole shape, or one of its sides. */
export interface Guide {
  readonly name: string;
  readonly strokes: readonly Stroke[];
}

/** The exact geometry that a mesh lies on, as plain data. A cell's entity is an index into `edges` or `faces`. */
export interface Model {
  readonly corners: readonly Point[];
  readonly edges: readonly ModelEdge[];
  readonly faces: readonly ModelFace[];
  /** Corners on no edge, which must still become nodes. */
  readonly looseCorners: readonly number[];
  /**
   * Every shape and side that has a part in the model, in the order of the shapes, then the user's groups. The entities
   * of a point's group are corners.
   */
  readonly groups: readonly Group[];
  /** Each also has an empty group of the kind `guide`, which keeps its name taken. */
  readonly guides: readonly Guide[];
  readonly box: Box;
  /** Points and curves closer than this were merged. */
  readonly tolerance: number;
  readonly remarks: readonly Remark[];
}

/** Several steps of the rounding of coordinates in a box. */
export function roundingIn(box: Box): number {
  return 16 * Number.EPSILON * Math.max(...box.map(Math.abs));
}

/**
 * Points of a geometry in this box are, as a rule, the same point when they are closer than this: a billionth of its size, or,
 * far from the origin, the coordinates' own rounding.
 */
export function toleranceOf(box: Box): number {
  return Math.max(1e-9 * diagonal(box), roundingIn(box));
}

/** Stands in where there is no geometry, as under a mesh from a file that has no plane outline. */
export function emptyModel(): Model {
  const nothing = { corners: [], edges: [], faces: [], looseCorners: [], groups: [], guides: [], remarks: [] };
  return { ...nothing, box: [0, 0, 0, 0], tolerance: 0 };
}

export function domainArea({ faces }: Model): number {
  return faces.reduce((sum, { area }) => sum + area, 0);
}
