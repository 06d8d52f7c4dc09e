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

/**
 * For each entity, what each of several lists holds for it; nothing where none holds anything. Entities that agree in
 * all share one row, so that `splitRegion` keeps them together.
 */
export function rowsByEntity<Item>(lists: readonly (readonly Item[])[]): (readonly Item[] | undefined)[] {
  const numbers = new Map<Item, number>();
  const numberOf = (item: Item): number => numbers.get(item) ?? numbers.set(item, numbers.size).size - 1;
  const rows = new Map<string, Item[]>();
  return Array.from({ length: Math.max(0, ...lists.map((list) => list.length)) }, (_, entity) => {
    const row = lists.map((list) => list[entity]);
    if (row.every((item) => item === undefined)) return undefined;
    const key = row.map(numberOf).join();
    return rows.get(key) ?? rows.set(key, row).get(key);
  });
}
