import type { Work } from '../base/work.ts';
import { gatherCoincident, spreadOrdering } from './coincident.ts';
import type { Ordering, Positions } from './ordering.ts';
import { createWorkspace, type Workspace } from './simd/ordering/workspace.ts';
import type { SparsePattern } from './sparse.ts';

export type { Ordering, Positions };

/** Nodes visited between two yields. */
const STRETCH = 400_000;
const ORDERING = { activity: 'ordering' };
const NO_POSITIONS: Positions = { points: new Float64Array(0), dimension: 0 };

/** Nested dissection (George 1973). It cuts by `positions` where they give a good separator, and otherwise by the graph. */
export function* dissect(pattern: SparsePattern, positions: Positions = NO_POSITIONS): Work<Ordering> {
  const { size } = pattern;
  const { points, dimension } = positions;
  if (points.length < dimension * size) {
    throw new RangeError(`${size} unknowns need ${dimension * size} coordinates, not ${points.length}.`);
  }
  const nodes = gatherCoincident(pattern, positions);
  if (!nodes) return yield* dissectGraph(pattern, positions, 1);
  return spreadOrdering(nodes, yield* dissectGraph(nodes, nodes, size / nodes.size));
}

function* dissectGraph(
  pattern: SparsePattern,
  { points, dimension }: Positions,
  unknownsPerNode: number,
): Work<Ordering> {
  const { size } = pattern;
  const workspace = createWorkspace(pattern, points.subarray(0, dimension * size));
  const { kernel, partition } = workspace;
  kernel.startDissection(partition, size, dimension, unknownsPerNode);
  for (let first = 0; first < size; first += STRETCH) {
    if (size > STRETCH) yield ORDERING;
    kernel.measureReaches(partition, first, Math.min(first + STRETCH, size));
  }
  kernel.setIsolatedNodesAside(partition);
  for (;;) {
    const blockCount = kernel.cutPieces(partition, STRETCH);
    if (blockCount >= 0) return orderingOf(workspace, blockCount);
    yield ORDERING;
  }
}

/** The kernel finds blocks from the roots down, which is the reverse of their elimination. */
function orderingOf(workspace: Workspace, blockCount: number): Ordering {
  const blockStart = new Int32Array(blockCount + 1);
  blockStart.set(workspace.blockStart.subarray(0, blockCount).toReversed());
  blockStart[blockCount] = workspace.order.length;
  const parent = workspace.blockParent.subarray(0, blockCount).toReversed();
  for (let block = 0; block < blockCount; block++)
    if (parent[block] >= 0) parent[block] = blockCount - 1 - parent[block];
  return { order: workspace.order.slice(), blockStart, parent };
}
