import { inputFault, within, type StudyPath } from '../../kernel/base/fault.ts';
import type { Remark } from '../../kernel/base/remark.ts';
import { bandOf, DEFAULT_GROWTH, SKIN_DEPTHS, type Band } from '../../kernel/layers/band.ts';
import { firstHeightFor } from '../../kernel/layers/yPlus.ts';
import type { LayersStep } from './layersSchema.ts';

/** Below this the spacing along the walls could not change, and layers would never thin out. */
const LEAST_FILLING_GROWTH = 1.02;

export interface Heights {
  readonly firstHeight: number;
  readonly growth: number;
  readonly band?: Band;
  /** On numbers that were given and do not hold. */
  readonly remarks: readonly Remark[];
}

/** What a `layers` step's numbers come to. `fallback` is the first height where nothing gives one. */
export function heightsOf(step: LayersStep, fallback: number, path: StudyPath): Heights {
  const { reynolds, yPlus, referenceLength: length, yPlusAt: at, skinDepth, count } = step;
  const refuseBoth = (key: string, other: string, what: string): never => {
    throw inputFault(`Both this and "${other}" give ${what}.`, { path: [...path, key] }, 'Leave one of them out.');
  };
  if (reynolds !== undefined && step.firstHeight !== undefined)
    refuseBoth('reynolds', 'firstHeight', 'the first height');
  if (skinDepth !== undefined && step.total !== undefined) refuseBoth('skinDepth', 'total', "the band's thickness");
  const remarks: Remark[] = [];
  if (reynolds === undefined && (yPlus !== 1 || length !== 1 || at !== 'node'))
    remarks.push({ text: 'Without a Reynolds number, the options for y+ have no effect on the first height.' });
  const firstHeight = reynolds === undefined ? step.firstHeight : firstHeightFor({ reynolds, yPlus, length, at });
  const total = skinDepth === undefined ? step.total : SKIN_DEPTHS * skinDepth;
  if (count !== undefined || total !== undefined) {
    const place = { path: total === undefined ? path : [...path, skinDepth === undefined ? 'total' : 'skinDepth'] };
    const band = within(place, () => bandOf({ firstHeight, growth: step.growth, count, total }, fallback));
    if (total !== undefined && band.total > 1.01 * total) {
      const reached = Number(band.total.toPrecision(3));
      remarks.push({ text: `The band is ${reached} thick, since no whole number of such layers makes ${total}.` });
    }
    return { firstHeight: band.firstHeight, growth: band.growth, band, remarks };
  }
  const { growth = DEFAULT_GROWTH } = step;
  if (growth >= LEAST_FILLING_GROWTH) return { firstHeight: firstHeight ?? fallback, growth, remarks };
  throw inputFault(
    `Layers that fill the domain need a growth of at least ${LEAST_FILLING_GROWTH}.`,
    { path: [...path, 'growth'] },
    'Raise it, or give a "count" for a fixed band.',
  );
}
