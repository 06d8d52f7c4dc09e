import type { Work } from '../base/work.ts';
import type { Model } from '../geometry/model.ts';
import { dividerOf } from '../matching/controls.ts';
import type { Foot } from '../matching/pieces.ts';
import type { SizeField } from '../sizing/sizeField.ts';
import type { Sizing, SizingOptions } from '../sizing/sizeModel.ts';
import { spaceEdges } from './spaceEdges.ts';

/** The sizes that the inside of an outline is filled by. */
export interface OutlineSizing extends Sizing {
  /** The model edges that must keep exactly their nodes. */
  readonly held?: ReadonlySet<number>;
  /** Of those, a matched one may take a node if its images do: these, itself first. None where a count forbids it. */
  readonly imagesOf?: (edge: number, parameter: number) => readonly Pick<Foot, 'edge' | 'parameter'>[];
}

export interface SpacedOutline {
  /** For each model edge, the parameters of its nodes. */
  readonly stations: number[][];
  readonly sizing: OutlineSizing;
}

export type SpacingOptions = Pick<SizingOptions, 'controls' | 'factor' | 'maxCells'>;
/** For a matched model edge, a further bound on its spacing that the inside need not grade from. */
export type SideBound = (edge: number) => Pick<SizeField, 'at'>;

/** The nodes of a model's edges, by the sizes and by any counts, matches and sliding circles. */
export function* spaceOutline(
  model: Model,
  sizing: Sizing,
  options: SpacingOptions,
  boundOn?: SideBound,
): Work<SpacedOutline> {
  const divider = dividerOf<{ space: typeof spaceOutline }>(options.controls);
  if (divider) return yield* divider.space(model, sizing, options, boundOn);
  return { stations: yield* spaceEdges(model, sizing, options.maxCells), sizing };
}
