const LEVELS = 18;

/**
 * Pieces of evenly spaced level lines, straight across each cell. `corners` and `values` have four entries for each cell,
 * and the levels span the values within `width` by `height` about the origin.
 */
export function levelLinesOf(corners: Float32Array, values: Float64Array, width: number, height: number): Float32Array {
  const inSight = values.filter(
    (_, i) => Math.abs(corners[2 * i]) <= width / 2 && Math.abs(corners[2 * i + 1]) <= height / 2,
  );
  const least = inSight.reduce((a, b) => Math.min(a, b), Infinity);
  const step = (inSight.reduce((a, b) => Math.max(a, b), -Infinity) - least) / LEVELS;
  const ends: number[] = [];
  for (let first = 0; step > 0 && first < values.length; first += 4) {
    const heights = Array.from(values.subarray(first, first + 4), (value) => (value - least) / step - 0.5);
    const [lowest, highest] = [Math.max(-LEVELS, Math.min(...heights)), Math.min(2 * LEVELS, Math.max(...heights))];
    for (let level = Math.ceil(lowest); level < highest; level++) {
      for (const [from, own] of heights.entries()) {
        const to = (from + 1) % 4;
        if (own > level === heights[to] > level) continue;
        const share = (level - own) / (heights[to] - own);
        for (const axis of [0, 1])
          ends.push((1 - share) * corners[2 * (first + from) + axis] + share * corners[2 * (first + to) + axis]);
      }
    }
  }
  return Float32Array.from(ends);
}
