import { cutCost, HIGH, LOW, Partition, separateSides, siteAt } from './partition.as';

/**
 * Cuts a piece without coordinates: between its components if it has several, and otherwise along a level of a
 * breadth-first search from a far node (George and Liu 1978).
 */
export function cutByLevels(partition: Partition): void {
  const size = partition.pieceSize;
  const queue = partition.queue;
  for (let i = 0; i < size; i++) partition.side[siteAt(partition.piece, i).node] = HIGH;
  const reached = flood(partition, partition.piece.node, 0);
  if (reached < size) {
    cutBetweenComponents(partition, reached);
    return;
  }

  makeHigh(partition, 0, size - 1);
  queue[0] = queue[size - 1];
  let bestCost: f64 = Infinity;
  let bestStart = size;
  let bestEnd = size;
  for (let start = 0, stop = 1; start < stop;) {
    const cost = cutCost(stop - start, start, size - stop);
    if (cost < bestCost) {
      bestCost = cost;
      bestStart = start;
      bestEnd = stop;
    }
    const next = spread(partition, start, stop);
    start = stop;
    stop = next;
  }
  makeHigh(partition, bestStart, size);
  for (let i = bestStart; i < bestEnd; i++) partition.separator[i - bestStart] = queue[i];
  partition.separatorSize = bestEnd - bestStart;
  partition.lowSize = bestStart;
  separateSides(partition);
}

/** Gathers whole components on the low side until it holds about half of the piece. */
function cutBetweenComponents(partition: Partition, reached: i32): void {
  const size = partition.pieceSize;
  for (let site = partition.piece; 2 * reached < size; site = siteAt(site, 1)) {
    if (partition.side[site.node] == LOW) continue;
    const further = flood(partition, site.node, reached);
    if (further == size) {
      makeHigh(partition, reached, size);
      break;
    }
    reached = further;
  }
  partition.lowSize = reached;
  partition.separatorSize = 0;
}

function makeHigh(partition: Partition, first: i32, end: i32): void {
  for (let i = first; i < end; i++) partition.side[partition.queue[i]] = HIGH;
}

/** Makes the component of `seed` low, and appends it to the queue at `start`. Returns the queue's new length. */
function flood(partition: Partition, seed: i32, start: i32): i32 {
  partition.queue[start] = seed;
  partition.side[seed] = LOW;
  for (let stop = start + 1; start < stop;) {
    const next = spread(partition, start, stop);
    start = stop;
    stop = next;
  }
  return start;
}

/** Appends the next level to the one that ends the queue, and makes it low. Returns the queue's new length. */
function spread(partition: Partition, start: i32, stop: i32): i32 {
  const columns = partition.columns;
  const side = partition.side;
  const queue = partition.queue;
  let length = stop;
  for (let i = start; i < stop; i++) {
    const node = queue[i];
    for (let entry = partition.rowStart[node], end = partition.rowStart[node + 1]; entry < end; entry++) {
      const neighbour = columns[entry];
      const own = side[neighbour];
      // Branch-free: a high node joins the queue and turns low, and the others stay as they are.
      queue[length] = neighbour;
      length += own & HIGH;
      side[neighbour] = own & ~HIGH;
    }
  }
  return length;
}
