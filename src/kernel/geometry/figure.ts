import type { Remark } from '../base/remark.ts';
import { applyAffine, type Affine, type Point } from '../math/plane.ts';
import { transformCurve, type Curve } from './curve.ts';

/** A part of a figure's outline. */
export interface Stroke {
  readonly curve: Curve;
  /** The curve's parameters at its ends, with `from` below `to`. It runs from `from` to `to`. */
  readonly from: number;
  readonly to: number;
  /** The side that it belongs to, such as `left` or `3`. Several strokes may share one; a circle has none. */
  readonly side?: string;
  /** Bounds nothing, and is kept as mesh edges where it lies inside its figure. */
  readonly isInner?: boolean;
}

/** How strokes enclose an area. */
export type Fill =
  /** The strokes close into loops, and a point is inside where a ray from it crosses an odd number of them. */
  | { readonly rule: 'even-odd' }
  /** The strokes close into loops, and a point is inside where they wind round it on balance. */
  | { readonly rule: 'nonzero' }
  /** As in a `.poly` file: all that the strokes enclose, less the parts that hold a hole's seed. Every stroke is kept. */
  | { readonly rule: 'seeds'; readonly holes: readonly Point[]; readonly regions: readonly NamedSeed[] }
  /** An open line, which encloses nothing. */
  | { readonly rule: 'none' };

/** Names the enclosed part in which it lies. */
export interface NamedSeed {
  readonly name: string;
  readonly point: Point;
}

/** One shape by itself, as exact curves. Its strokes may cross, touch and overlap. */
export interface Figure {
  readonly strokes: readonly Stroke[];
  readonly fill: Fill;
  /** Points that must become nodes where they lie in the domain. */
  readonly points?: readonly Point[];
  /** What reading it from a file left out or mended. */
  readonly remarks?: readonly Remark[];
}

export function transformFigure({ strokes, fill, points, remarks }: Figure, map: Affine): Figure {
  const move = (point: Point): Point => applyAffine(map, point);
  return {
    strokes: strokes.map((stroke) => ({ ...stroke, curve: transformCurve(stroke.curve, map) })),
    fill:
      fill.rule === 'seeds'
        ? { ...fill, holes: fill.holes.map(move), regions: fill.regions.map((r) => ({ ...r, point: move(r.point) })) }
        : fill,
    points: points?.map(move),
    remarks: remarks?.map(({ text, point }) => (point ? { text, point: move([point[0], point[1]]) } : { text })),
  };
}
