// Cuts pieces until all are small, and records separators and leaves as blocks.

import { cutAcrossAxis } from './axisCut.as';
import { cutByLevels } from './levelCut.as';
import { copySite, groupSides, highSize, Partition, siteAt } from './partition.as';
import { placeSites } from './sites.as';
import { cutAlongSurface } from './surfaceCut.as';
import { tightenSeparator } from './tighten.as';

/** A piece of this many unknowns is cheaper to treat as dense than to cut. */
const LEAF_SIZE = 16;
/** From this size on, comparing several cuts saves more arithmetic than it costs. */
const SEARCH_SIZE = 1500;
/** And from this size on, so does tightening the separator. */
const TIGHTEN_SIZE = 3000;
/** A separator this many times larger than that of a compact piece is dropped for a cut by the graph. */
const POOR_SEPARATOR: f64 = 1.35;
/** A cut by the graph takes about this many times as long as one by coordinates. */
const LEVEL_CUT_WORK = 6;
const NO_PARENT = -1;

/** Takes in a graph of `size` nodes. Its reaches must be measured next. */
export function startDissection(partition: Partition, size: i32, dimension: i32, unknownsPerNode: f32): void {
  partition.size = size;
  partition.unknownsPerNode = unknownsPerNode;
  partition.axes = min(dimension, 3);
  if (!placeSites(partition, dimension)) partition.axes = 0;
}

/** Rows with only a diagonal, such as those of fixed values, would fill with zeros in a block with others. */
export function setIsolatedNodesAside(partition: Partition): void {
  let coupled = 0;
  let isolated = partition.size;
  for (let node = 0; node < partition.size; node++) {
    if (partition.rowStart[node + 1] - partition.rowStart[node] > 1) {
      copySite(siteAt(partition.sites, coupled++), siteAt(partition.sites, node));
    } else {
      partition.order[--isolated] = node;
      addBlock(partition, isolated, NO_PARENT);
    }
  }
  if (coupled > 0) addPiece(partition, 0, coupled, NO_PARENT);
}

/** Works until it has visited about `budget` nodes. Returns the number of blocks once all is done, and −1 till then. */
export function cutPieces(partition: Partition, budget: i32): i32 {
  while (partition.pendingLength > 0) {
    if (budget <= 0) return -1;
    cutNextPiece(partition);
    budget -= partition.pieceSize * (partition.axes > 0 ? 1 : LEVEL_CUT_WORK);
  }
  return partition.blockCount;
}

function cutNextPiece(partition: Partition): void {
  partition.pendingLength -= 3;
  const first = partition.pending[partition.pendingLength];
  const end = partition.pending[partition.pendingLength + 1];
  let parent = partition.pending[partition.pendingLength + 2];
  partition.piece = siteAt(partition.sites, first);
  partition.pieceSize = end - first;
  if (i32(<f32>(end - first - 1) * partition.unknownsPerNode) < LEAF_SIZE || !findSeparator(partition)) {
    for (let step = first; step < end; step++) partition.order[step] = siteAt(partition.sites, step).node;
    addBlock(partition, first, parent);
    return;
  }
  groupSides(partition);
  const separatorStart = end - partition.separatorSize;
  for (let step = separatorStart; step < end; step++)
    partition.order[step] = partition.separator[step - separatorStart];
  if (separatorStart < end) parent = addBlock(partition, separatorStart, parent);
  addPiece(partition, first, first + partition.lowSize, parent);
  addPiece(partition, first + partition.lowSize, separatorStart, parent);
}

function addPiece(partition: Partition, first: i32, end: i32, parent: i32): void {
  partition.pending[partition.pendingLength] = first;
  partition.pending[partition.pendingLength + 1] = end;
  partition.pending[partition.pendingLength + 2] = parent;
  partition.pendingLength += 3;
}

function addBlock(partition: Partition, start: i32, parent: i32): i32 {
  partition.blockStart[partition.blockCount] = start;
  partition.blockParent[partition.blockCount] = parent;
  return partition.blockCount++;
}

/** Returns false if the piece is so tightly knit that it is best left whole. */
function findSeparator(partition: Partition): bool {
  const size = partition.pieceSize;
  // The arithmetic that a better cut saves grows quickly with the unknowns at each node.
  const worth = i64(<f32>size * partition.unknownsPerNode * partition.unknownsPerNode);
  if (partition.axes == 0) {
    cutByLevels(partition);
  } else {
    if (worth < SEARCH_SIZE) cutAcrossAxis(partition);
    else cutAlongSurface(partition);
    if (size > 2 * LEAF_SIZE && isPoorCut(partition)) cutByLevels(partition);
  }
  if (min(partition.lowSize, highSize(partition)) == 0) return false;
  if (worth >= TIGHTEN_SIZE) tightenSeparator(partition);
  return true;
}

/** Coordinates mislead where points coincide, or where cells are stretched along a curve or a slant. */
function isPoorCut(partition: Partition): bool {
  if (16 * min(partition.lowSize, highSize(partition)) < partition.pieceSize) return true;
  // A compact piece of n nodes has a separator of about √n of them in a plane, and ∛n² in space.
  const width = <f64>partition.separatorSize / POOR_SEPARATOR;
  const size = <f64>partition.pieceSize;
  return partition.axes < 3 ? width * width > size : width * width * width > size * size;
}
