import { pointAt, type Curve } from '../geometry/curve.ts';
import type { Model } from '../geometry/model.ts';
import type { DivisionControl } from '../matching/controls.ts';
import { dividePieces } from '../matching/divide.ts';
import { pieceOf } from '../matching/pieces.ts';
import { distance } from '../math/plane.ts';
import type { Source } from './sources.ts';

export type { DivisionControl };

/** For each chord between some stations of a curve, a source of its own length. */
export function chordSources(curve: Curve, stations: readonly number[]): Source[] {
  const points = stations.map((t) => pointAt(curve, t));
  return points
    .slice(1)
    .map((b, i) => ({ a: points[i], b, sizeA: distance(points[i], b), sizeB: distance(points[i], b) }));
}

/** The sizes that a count or a sliding circle gives its sides. A match has none of its own. */
export function divisionSources(model: Model, control: DivisionControl, factor: number): Source[] {
  const divided = dividePieces(model, [control], (edge) => [pieceOf(model, edge)], factor);
  return [...divided].flatMap(([{ curve }, { stations }]) => chordSources(curve, stations));
}
