import { inputFault } from '../base/fault.ts';
import { suggestName } from '../base/nearestName.ts';

export const PLACES = ['node', 'center'] as const;

export interface WallFlow {
  /** Based on `length`. */
  readonly reynolds: number;
  /** The wall distance aimed at, in wall units; 1 unless given. */
  readonly yPlus?: number;
  /** The length that the Reynolds number is based on, such as the chord; 1 unless given. */
  readonly length?: number;
  /** Where the solver keeps its first unknown: at the first node off the wall (the default), or at the first cell's centre. */
  readonly at?: (typeof PLACES)[number];
}

/**
 * The first height that gives a y+, by the skin friction at the end of a flat plate: Blasius's 0.664 Re^(−1/2) or the
 * turbulent 0.026 Re^(−1/7), whichever is larger and so asks for the thinner cell.
 */
export function firstHeightFor({ reynolds, yPlus = 1, length = 1, at = 'node' }: WallFlow): number {
  for (const [key, value] of Object.entries({ reynolds, yPlus, length }))
    if (!(value > 0 && value < Infinity)) throw inputFault(`"${key}" must be a number above 0, but it is ${value}.`);
  if (!PLACES.includes(at)) throw inputFault(`y+ cannot be measured at "${at}".`, {}, suggestName(at, PLACES));
  const friction = Math.max(0.664 / Math.sqrt(reynolds), 0.026 / reynolds ** (1 / 7));
  const distance = (yPlus * length) / (reynolds * Math.sqrt(friction / 2));
  return at === 'center' ? 2 * distance : distance;
}
