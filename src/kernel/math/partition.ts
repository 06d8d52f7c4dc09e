/** Hoare's selection: reorders items so that none before `rank` has a larger value than any from there on. */
export function partitionAt(items: Int32Array, values: Float64Array, rank: number): void {
  let low = 0;
  let high = items.length - 1;
  let seed = 1;
  while (low < high) {
    // Points along a curve rise and fall in turn, which any fixed choice of pivot can fall foul of.
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 1;
    const pivot = values[items[low + (seed % (high - low + 1))]];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[items[left]] < pivot) left++;
      while (values[items[right]] > pivot) right--;
      if (left > right) break;
      const item = items[left];
      items[left++] = items[right];
      items[right--] = item;
    }
    if (rank <= right) high = right;
    else if (rank >= left) low = left;
    else return;
  }
}
