import { inputFault } from '../base/fault.ts';
import { countText } from '../base/wording.ts';

/** Layers whose heights form a geometric series: total = firstHeight · (growthᶜᵒᵘⁿᵗ − 1) / (growth − 1). */
export interface Band {
  readonly firstHeight: number;
  readonly growth: number;
  readonly count: number;
  readonly total: number;
}

export const DEFAULT_GROWTH = 1.2;
/** A band for a skin effect is this many depths thick. */
export const SKIN_DEPTHS = 3;
export const MOST_GROWTH = 3;
export const MOST_LAYERS = 1000;
/** The layers of a band of which only the total is known. */
const DEFAULT_COUNT = 6;
/** Four given numbers agree if they miss by less than this share, which allows for their being rounded. */
const AGREEMENT = 0.01;

/** The total over the first height. */
function seriesSum(growth: number, count: number): number {
  return growth === 1 ? count : Math.expm1(count * Math.log(growth)) / (growth - 1);
}

function growthFor(firstHeight: number, count: number, total: number): number {
  const [least, most] = [1, MOST_GROWTH].map((growth) => firstHeight * seriesSum(growth, count));
  if (total < least * (1 - 1e-12) || total > most * (1 + 1e-12)) {
    const [bound, limit] = total < least ? ['at least', least] : ['at most', most];
    throw inputFault(
      `With a first height of ${firstHeight} and a count of ${count}, the total is ${bound} ${Number(limit.toPrecision(4))}.`,
      {},
      `The growth must lie between 1 and ${MOST_GROWTH}: change the total or the count.`,
    );
  }
  let [low, high] = [1, MOST_GROWTH];
  for (let round = 0; round < 60; round++) {
    if (firstHeight * seriesSum((low + high) / 2, count) < total) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}

/** The fewest layers that reach the total. */
function countFor(firstHeight: number, growth: number, total: number): number {
  const ratio = total / firstHeight;
  const exact = growth === 1 ? ratio : Math.log1p(ratio * (growth - 1)) / Math.log(growth);
  const count = Math.max(1, Math.ceil(exact - 1e-9));
  if (count <= MOST_LAYERS) return count;
  throw inputFault(
    `This band would have ${countText(count)} layers; the limit is ${MOST_LAYERS}.`,
    {},
    'Raise the growth or the first height.',
  );
}

/**
 * Completes a band from any three of its numbers. A count that follows from the others is rounded up, and the growth is
 * then lowered so that the total holds, or to 1. With fewer than three, the growth is 1.2, and then the count is 6. Where only a
 * count is given, `fallbackHeight` is the first height.
 */
export function bandOf(given: Partial<Band>, fallbackHeight = NaN): Band {
  const { total, growth = DEFAULT_GROWTH } = given;
  if (total === undefined) {
    const { firstHeight = fallbackHeight, count = DEFAULT_COUNT } = given;
    return { firstHeight, growth, count, total: firstHeight * seriesSum(growth, count) };
  }
  const { firstHeight, count } = given;
  if (firstHeight === undefined) {
    const layers = count ?? DEFAULT_COUNT;
    return { firstHeight: total / seriesSum(growth, layers), growth, count: layers, total };
  }
  if (total < firstHeight)
    throw inputFault(
      `A band ${total} thick cannot start with a height of ${firstHeight}.`,
      {},
      'Lower the first height.',
    );
  if (count === undefined) {
    const layers = countFor(firstHeight, growth, total);
    // Where not even equal layers fit that often, the total gives way.
    if (layers * firstHeight >= total) return { firstHeight, growth: 1, count: layers, total: layers * firstHeight };
    return { firstHeight, growth: growthFor(firstHeight, layers, total), count: layers, total };
  }
  if (given.growth === undefined) return { firstHeight, growth: growthFor(firstHeight, count, total), count, total };
  const implied = firstHeight * seriesSum(growth, count);
  if (Math.abs(implied / total - 1) <= AGREEMENT) return { firstHeight, growth, count, total: implied };
  throw inputFault(
    `The first height, growth and count give a total of ${Number(implied.toPrecision(4))}, not ${total}.`,
    {},
    'Give any three of the four.',
  );
}
