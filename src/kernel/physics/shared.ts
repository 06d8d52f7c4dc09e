import { rowsByEntity } from '../fem/region.ts';

// Entities that hold the very same object are integrated together, so what is made of their data must stay shared.

/** Maps each distinct item once. */
export function mapShared<Item, Result>(items: readonly Item[], map: (item: Item) => Result): Result[] {
  const results = new Map([...new Set(items)].map((item) => [item, map(item)]));
  return items.map((item) => results.get(item)!);
}

/** Combines what several lists hold for each entity, once for each distinct combination. */
export function combineShared<Row extends readonly unknown[], Result>(
  lists: { readonly [Index in keyof Row]: readonly Row[Index][] },
  combine: (...row: Row) => Result,
): Result[] {
  const rows = rowsByEntity<unknown>(lists) as (Row | undefined)[];
  return mapShared(rows, (row) => combine(...(row ?? (lists.map(() => undefined) as unknown as Row))));
}
