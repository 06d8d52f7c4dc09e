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
