/** The items in lots of the same key, in the order in which the keys first come. */
export function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string | number): Item[][] {
  const lots = new Map<string | number, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (lots.has(key)) lots.get(key)!.push(item);
    else lots.set(key, [item]);
  }
  return [...lots.values()];
}
