import type { Work } from '../base/work.ts';
import type { Model } from '../geometry/model.ts';
import type { Sizing } from '../sizing/sizeModel.ts';
import { dividerOf, type SideBound, type SpacedOutline, type SpacingOptions } from './divider.ts';
import { spaceEdges } from './spaceEdges.ts';

/** The nodes of a model's edges, by the sizes and by any counts, matches and sliding circles. */
export function* spaceOutline(
  model: Model,
  sizing: Sizing,
  options: SpacingOptions,
  boundOn?: SideBound,
): Work<SpacedOutline> {
  const divider = dividerOf(options);
  if (divider) return yield* divider.space(model, sizing, options, boundOn);
  return { stations: yield* spaceEdges(model, sizing, options.maxCells), sizing };
}
