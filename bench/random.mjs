/** A linear congruential generator of numbers from 0 to 1. */
export function generator(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  const next = () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  next();
  const between = (low, high) => low + (high - low) * next();
  return {
    between,
    whole: (low, high) => Math.floor(between(low, high + 1)),
    scale: (low, high) => low * (high / low) ** next(),
    pick: (list) => list[Math.floor(list.length * next())],
    toss: () => next() < 0.5,
  };
}
