import type { Work } from './work.ts';

/** In milliseconds: half of the longest wait that a driver should have, since the next items may cost more. */
const STRETCH = 5;

/**
 * Calls `run` on successive ranges of `count` items, each as long as suits the pace of `Work`, and yields between them.
 * The share done goes from `first` to `last`.
 */
export function* inStretches(
  activity: string,
  count: number,
  run: (from: number, to: number) => void,
  [first, last]: readonly [number, number] = [0, 1],
): Work<void> {
  let lastYield = performance.now();
  for (let from = 0, length = 1; from < count;) {
    const to = Math.min(count, from + length);
    const start = performance.now();
    run(from, to);
    const end = performance.now();
    length = end - start > STRETCH / 2 ? Math.ceil(length / 2) : Math.min(2 * length, 2048);
    from = to;
    if (end - lastYield < STRETCH) continue;
    yield { activity, share: first + ((last - first) * to) / count };
    lastYield = performance.now();
  }
}

/** `inStretches` for items that cost far more than a call. */
export function oneByOne(
  activity: string,
  count: number,
  visit: (item: number) => void,
  shares?: readonly [number, number],
): Work<void> {
  return inStretches(
    activity,
    count,
    (from, to) => {
      for (let item = from; item < to; item++) visit(item);
    },
    shares,
  );
}
