import { cutCost, HIGH, LOW, type Partition, separateSides } from './partition.ts';

/**
 * Cuts a piece without coordinates: between its components if it has several, and otherwise along a level of a
 * breadth-first search from a far node (George and Liu 1978). `queue` is scratch, as long as the piece.
 */
export function cutByLevels(partition: Partition, first: number, end: number, queue: Int32Array): void {
  const size = end - first;
  setSide(partition, partition.nodes, first, end, HIGH);
  const reached = flood(partition, partition.nodes[first], queue, 0);
  if (reached < size) return cutBetweenComponents(partition, first, end, queue, reached);

  setSide(partition, queue, 0, size, HIGH);
  queue[0] = queue[size - 1];
  partition.side[queue[0]] = LOW;
  let bestCost = Infinity;
  let bestStart = size;
  let bestEnd = size;
  for (let start = 0, stop = 1; start < stop;) {
    const cost = cutCost(stop - start, start, size - stop);
    if (cost < bestCost) {
      bestCost = cost;
      bestStart = start;
      bestEnd = stop;
    }
    const next = spread(partition, queue, start, stop);
    start = stop;
    stop = next;
  }
  setSide(partition, queue, bestStart, size, HIGH);
  for (let i = bestStart; i < bestEnd; i++) partition.separator[i - bestStart] = queue[i];
  partition.separatorSize = bestEnd - bestStart;
  partition.lowSize = bestStart;
  separateSides(partition);
}

/** Gathers whole components on the low side until it holds about half of the piece. */
function cutBetweenComponents(
  partition: Partition,
  first: number,
  end: number,
  queue: Int32Array,
  reached: number,
): void {
  const size = end - first;
  for (let i = first; 2 * reached < size; i++) {
    if (partition.side[partition.nodes[i]] === LOW) continue;
    const further = flood(partition, partition.nodes[i], queue, reached);
    if (further === size) {
      setSide(partition, queue, reached, size, HIGH);
      break;
    }
    reached = further;
  }
  partition.lowSize = reached;
  partition.separatorSize = 0;
}

function setSide({ side }: Partition, list: Int32Array, first: number, end: number, value: number): void {
  for (let i = first; i < end; i++) side[list[i]] = value;
}

/** Makes the component of `seed` low, and appends it to the queue at `start`. Returns the queue's new length. */
function flood(partition: Partition, seed: number, queue: Int32Array, start: number): number {
  queue[start] = seed;
  partition.side[seed] = LOW;
  for (let stop = start + 1; start < stop;) {
    const next = spread(partition, queue, start, stop);
    start = stop;
    stop = next;
  }
  return start;
}

/** Appends the next level to the one that ends the queue, and makes it low. Returns the queue's new length. */
function spread({ rowStart, columns, side }: Partition, queue: Int32Array, start: number, stop: number): number {
  let length = stop;
  for (let i = start; i < stop; i++) {
    for (let entry = rowStart[queue[i]], end = rowStart[queue[i] + 1]; entry < end; entry++) {
      const neighbour = columns[entry];
      if (side[neighbour] !== HIGH) continue;
      side[neighbour] = LOW;
      queue[length++] = neighbour;
    }
  }
  return length;
}
