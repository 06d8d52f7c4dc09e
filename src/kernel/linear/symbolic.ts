import type { Work } from '../base/work.ts';
import type { Ordering } from './dissect.ts';
import type { SparsePattern } from './sparse.ts';

/**
 * The pattern of a triangular factor. Each block of the ordering is one supernode, and its front is the dense matrix on
 * its own unknowns, the pivots, followed by its border: the later unknowns that eliminating the pivots touches.
 */
export interface Fronts extends Ordering {
  /** The step at which each unknown is eliminated: the inverse of `order`. */
  readonly stepOf: Int32Array;
  readonly borderStart: Int32Array;
  /** The steps of each front's border, ascending. */
  readonly border: Int32Array;
  /** For each entry of `border`, the row that the same unknown has in the parent's front. */
  readonly rowInParent: Int32Array;
}

/** For each step, the blocks that have it in their border. */
interface Touches {
  readonly start: Int32Array;
  blocks: Int32Array;
  /** The latest step that was found in each block's border. */
  readonly latest: Int32Array;
  /** The size of each block's border, stored one place up, ready to be summed into starts. */
  readonly counts: Int32Array;
}

const BLOCKS_PER_STRETCH = 16_384;
const ANALYSING = { activity: 'analysing' };

/** Finds the pattern of the factor, in time proportional to the matrix and the borders rather than to the factor. */
export function* analyse(pattern: SparsePattern, ordering: Ordering): Work<Fronts> {
  const blockCount = ordering.parent.length;
  const stepOf = new Int32Array(pattern.size);
  const blockOf = new Int32Array(pattern.size);
  invert(ordering, stepOf, blockOf);

  const touches: Touches = {
    start: new Int32Array(pattern.size + 1),
    blocks: new Int32Array(4 * pattern.size),
    latest: new Int32Array(blockCount).fill(-1),
    counts: new Int32Array(blockCount + 1),
  };
  yield* overBlocks(blockCount, (block) => findTouches(pattern, ordering, blockOf, block, touches));

  const borderStart = accumulate(touches.counts);
  const border = new Int32Array(borderStart[blockCount]);
  const { order, blockStart, parent } = ordering;
  const fronts = { order, blockStart, parent, stepOf, borderStart, border, rowInParent: new Int32Array(border.length) };
  const filled = new Int32Array(blockCount);
  yield* overBlocks(blockCount, (block) => appendToBorders(fronts, block, touches, filled));
  return fronts;
}

function* overBlocks(count: number, visit: (block: number) => void): Work<void> {
  for (let first = 0; first < count; first += BLOCKS_PER_STRETCH) {
    if (count > BLOCKS_PER_STRETCH) yield ANALYSING;
    for (let block = first, end = Math.min(first + BLOCKS_PER_STRETCH, count); block < end; block++) visit(block);
  }
}

function accumulate(counts: Int32Array): Int32Array {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}

function invert({ order, blockStart }: Ordering, stepOf: Int32Array, blockOf: Int32Array): void {
  for (let step = 0, block = 0; step < order.length; step++) {
    if (step === blockStart[block + 1]) block++;
    stepOf[order[step]] = step;
    blockOf[order[step]] = block;
  }
}

/** An unknown is in the border of every block on the paths that lead up the tree from its earlier neighbours to it. */
function findTouches(
  pattern: SparsePattern,
  ordering: Ordering,
  blockOf: Int32Array,
  block: number,
  touches: Touches,
): void {
  const { rowStart, columns } = pattern;
  const { order, blockStart, parent } = ordering;
  const { start, latest, counts } = touches;
  const isLeaf = block === 0 || parent[block - 1] !== block;
  let count = start[blockStart[block]];
  for (let step = blockStart[block]; step < blockStart[block + 1]; step++) {
    if (!isLeaf) {
      if (count + block > touches.blocks.length) touches.blocks = grown(touches.blocks, count + block);
      const { blocks } = touches;
      for (let entry = rowStart[order[step]], end = rowStart[order[step] + 1]; entry < end; entry++) {
        for (let below = blockOf[columns[entry]]; below < block && latest[below] !== step; below = parent[below]) {
          if (below < 0) throw new Error('The pattern of the matrix is not symmetric.');
          latest[below] = step;
          counts[below + 1]++;
          blocks[count++] = below;
        }
      }
    }
    start[step + 1] = count;
  }
}

function grown(list: Int32Array, needed: number): Int32Array {
  const longer = new Int32Array(2 * needed);
  longer.set(list);
  return longer;
}

/** Steps arrive in ascending order, so the borders come out sorted. */
function appendToBorders(fronts: Fronts, block: number, { start, blocks }: Touches, filled: Int32Array): void {
  const { blockStart, parent, borderStart, border, rowInParent } = fronts;
  for (let step = blockStart[block]; step < blockStart[block + 1]; step++) {
    const end = start[step + 1];
    for (let touch = start[step]; touch < end; touch++) {
      const below = blocks[touch];
      border[borderStart[below] + filled[below]++] = step;
    }
    for (let touch = start[step]; touch < end; touch++) {
      const below = blocks[touch];
      const above = parent[below];
      const row = above === block ? step : blockStart[above + 1] + filled[above] - 1;
      rowInParent[borderStart[below] + filled[below] - 1] = row - blockStart[above];
    }
  }
}
