import { type Partition, separateSides } from './partition.ts';
import { REACH, SITE_LENGTH } from './sites.ts';

/** The separator is taken from the high side, so the cut is moved this share of the mean reach toward the low one. */
const SEPARATOR_ALLOWANCE = 0.5;

/** The quick cut for small pieces: through the centroid, across the axis along which the piece is most cells long. */
export function cutAcrossAxis(
  partition: Partition,
  sites: Float64Array,
  axes: number,
  first: number,
  end: number,
): void {
  const { nodes, side, separator } = partition;
  const size = end - first;
  let bestAxis = 0;
  let bestLength = -1;
  let threshold = 0;
  for (let axis = 0; axis < axes; axis++) {
    const origin = sites[SITE_LENGTH * nodes[first] + axis];
    let sum = 0;
    let squares = 0;
    let reach = 0;
    for (let i = first; i < end; i++) {
      const at = SITE_LENGTH * nodes[i] + axis;
      const offset = sites[at] - origin;
      sum += offset;
      squares += offset * offset;
      reach += sites[at + REACH];
    }
    const length = (size * squares - sum * sum) / (reach * reach);
    if (length > bestLength) {
      bestLength = length;
      bestAxis = axis;
      threshold = origin + (sum - SEPARATOR_ALLOWANCE * reach) / size;
    }
  }

  let highSize = 0;
  let candidates = 0;
  for (let i = first; i < end; i++) {
    const node = nodes[i];
    const at = SITE_LENGTH * node + bestAxis;
    const height = sites[at] - threshold;
    const high = Number(height > 0);
    side[node] = high;
    highSize += high;
    separator[candidates] = node;
    candidates += high & Number(height <= sites[at + REACH]);
  }
  partition.lowSize = size - highSize;
  partition.separatorSize = candidates;
  separateSides(partition);
}
