/** 0.123 reads `12 %`. */
export function percent(share: number): string {
  return `${Number((100 * share).toPrecision(2))} %`;
}

/** 1200 reads `1,200`. */
export const countText = (count: number): string => count.toLocaleString('en-US');

/** `1 cell has`, or `1,200 cells have`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${countText(count)} ${count === 1 ? one : many}`;
}

/** To a number of significant digits, without trailing zeros. */
export const toDigits = (value: number, digits = 6): number => Number(value.toPrecision(digits));

/** To six digits of `scale`, so that rounding reads as 0. */
export function pointText(point: readonly number[], scale: number): string {
  const step = 10 ** (Math.floor(Math.log10(scale)) - 5);
  return `(${point.map((value) => toDigits(Math.round(value / step) * step, 15)).join(', ')})`;
}
