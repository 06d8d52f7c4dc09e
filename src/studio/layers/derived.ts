import type { Band } from '../../kernel/layers/band.ts';
import { resolvePart } from '../../study/resolveStudy.ts';
import { heightsOf } from '../../study/steps/layerHeights.ts';
import { STEPS } from '../../study/steps/table.ts';

export interface Derived {
  /** The first height that the Reynolds number gives. */
  readonly fromYPlus?: number;
  /** All four numbers of a fixed band. */
  readonly band?: Band;
}

/**
 * What follows from a `layers` step as it is written. `automatic` is the first height that the mesher picks when nothing
 * gives one. A step with a fault has nothing, and the run names the fault.
 */
export function derivedFrom(written: unknown, parameters: ReadonlyMap<string, number>, automatic?: number): Derived {
  try {
    const step = resolvePart(STEPS.layers.schema, written, parameters, []);
    const { firstHeight, band } = heightsOf(step, automatic ?? NaN, []);
    const fromYPlus = step.reynolds && firstHeight;
    return band && band.total > 0 ? { fromYPlus, band } : { fromYPlus };
  } catch {
    return {};
  }
}
