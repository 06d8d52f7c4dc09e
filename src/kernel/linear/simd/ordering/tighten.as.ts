// Replaces a separator by the smallest one within a band around it. By Menger's theorem that is as large as the most
// paths that cross the band without sharing a node, and the last, failed search for one more path finds it.

import { cutCost, HIGH, highSize, LOW, Partition, SEPARATOR, siteAt } from './partition.as';

/** The band's layers on each side of the separator. */
const DEPTH = 3;
/** What a member on the low rim of the band is fed by, once a path starts there. */
const OUTSIDE = -1;

/** A node of the band. Members are numbered by layer: the separator, the low layers, the high layers. */
@unmanaged
class Member {
  node: i32;
  /** Negative on the low side. */
  layer: i32;
  firstEdge: i32;
  endEdge: i32;
  /** The member before this one on its path, or the member itself if it is on no path. */
  fedBy: i32;
  /** The latest round of searches that entered the member. */
  round: i32;
  /** The edge that the search in hand is following from here. */
  edge: i32;
  side: i32;
}

/** Members are as large as sites, and borrow the spare room for them. */
function memberAt(partition: Partition, index: i32): Member {
  return changetype<Member>(siteAt(partition.spareSites, index));
}

export function tightenSeparator(partition: Partition): void {
  const separatorSize = partition.separatorSize;
  for (let i = 0; i < separatorSize; i++) admit(partition, i, partition.separator[i], 0);
  const lowEnd = growLayers(partition, separatorSize, LOW, partition.lowSize / 3);
  const count = growLayers(partition, lowEnd, HIGH, highSize(partition) / 3);
  if (lowEnd > separatorSize && count > lowEnd) {
    linkMembers(partition, count);
    const lowRim = memberAt(partition, lowEnd - 1).layer;
    const highRim = memberAt(partition, count - 1).layer;
    let round = 0;
    for (let found = true; found;) {
      found = false;
      round++;
      for (let start = lowEnd - 1; memberAt(partition, start).layer == lowRim; start--) {
        if (addPath(partition, start, highRim, round)) found = true;
      }
    }
    adoptCut(partition, count, round);
  }
  for (let i = 0; i < count; i++) partition.placeInBand[memberAt(partition, i).node] = 0;
}

function admit(partition: Partition, index: i32, node: i32, layer: i32): void {
  const member = memberAt(partition, index);
  member.node = node;
  member.layer = layer;
  member.fedBy = index;
  member.round = 0;
  member.side = HIGH;
  partition.placeInBand[node] = index + 1;
}

/** Adds whole layers on one side, up to the first that passes `most` members. Returns the new number of members. */
function growLayers(partition: Partition, count: i32, wanted: u8, most: i32): i32 {
  const columns = partition.columns;
  const side = partition.side;
  const placeInBand = partition.placeInBand;
  const limit = count + most;
  for (let depth = 1, first = 0, end = partition.separatorSize; depth <= DEPTH && count < limit; depth++) {
    const layerStart = count;
    for (let i = first; i < end; i++) {
      const node = memberAt(partition, i).node;
      for (let entry = partition.rowStart[node], stop = partition.rowStart[node + 1]; entry < stop; entry++) {
        const neighbour = columns[entry];
        if (i32(side[neighbour] == wanted) & i32(placeInBand[neighbour] == 0)) {
          admit(partition, count++, neighbour, wanted == LOW ? -depth : depth);
        }
      }
    }
    first = layerStart;
    end = count;
  }
  return count;
}

/** Lists each member's neighbours, itself included. Those in the next layer come first, so that paths run straight. */
function linkMembers(partition: Partition, count: i32): void {
  const columns = partition.columns;
  const placeInBand = partition.placeInBand;
  const edges = partition.bandColumns;
  const others = partition.queue;
  let length = 0;
  for (let i = 0; i < count; i++) {
    const member = memberAt(partition, i);
    const layer = member.layer;
    member.firstEdge = length;
    let otherCount = 0;
    for (let entry = partition.rowStart[member.node], end = partition.rowStart[member.node + 1]; entry < end; entry++) {
      const neighbour = placeInBand[columns[entry]] - 1;
      if (neighbour < 0) continue;
      const ahead = i32(memberAt(partition, neighbour).layer > layer);
      edges[length] = neighbour;
      others[otherCount] = neighbour;
      length += ahead;
      otherCount += 1 - ahead;
    }
    for (let other = 0; other < otherCount; other++) edges[length++] = others[other];
    member.endEdge = length;
  }
}

/**
 * Searches depth first for one more path from `start` to the high rim. Entering a member that is on a path displaces
 * the member that feeds it, which must then find another way on. Searches of one round do not cross each other's tracks.
 */
function addPath(partition: Partition, start: i32, highRim: i32, round: i32): bool {
  const edges = partition.bandColumns;
  const trail = partition.queue;
  let length = 0;
  let entered = memberAt(partition, start);
  if (entered.round == round) return false;
  for (;;) {
    entered.round = round;
    if (entered.fedBy != OUTSIDE) {
      const displaced = memberAt(partition, entered.fedBy);
      if (displaced.layer == highRim) break;
      displaced.edge = displaced.firstEdge;
      trail[length++] = entered.fedBy;
    }
    for (; length > 0; length--) {
      const member = memberAt(partition, trail[length - 1]);
      let edge = member.edge;
      while (edge < member.endEdge && memberAt(partition, edges[edge]).round == round) edge++;
      member.edge = edge;
      if (edge < member.endEdge) break;
    }
    if (length == 0) return false;
    entered = memberAt(partition, edges[memberAt(partition, trail[length - 1]).edge]);
  }
  memberAt(partition, start).fedBy = OUTSIDE;
  for (let i = 0; i < length; i++) memberAt(partition, edges[memberAt(partition, trail[i]).edge]).fedBy = trail[i];
  return true;
}

/** Members that the last round passed through are low, and those that it entered but could not leave are the cut. */
function adoptCut(partition: Partition, count: i32, round: i32): void {
  for (let i = 0; i < count; i++) {
    const member = memberAt(partition, i);
    if (member.round != round) continue;
    if (member.side == HIGH) member.side = SEPARATOR;
    if (member.fedBy != OUTSIDE) memberAt(partition, member.fedBy).side = LOW;
  }
  let low = partition.lowSize;
  let separatorSize = 0;
  for (let i = 0; i < count; i++) {
    const member = memberAt(partition, i);
    low += i32(member.side == LOW) - i32(member.layer < 0);
    separatorSize += i32(member.side == SEPARATOR);
  }
  const cost = cutCost(separatorSize, low, partition.pieceSize - low - separatorSize);
  if (cost >= cutCost(partition.separatorSize, partition.lowSize, highSize(partition))) return;

  partition.lowSize = low;
  partition.separatorSize = 0;
  for (let i = 0; i < count; i++) {
    const member = memberAt(partition, i);
    partition.side[member.node] = <u8>member.side;
    if (member.side == SEPARATOR) partition.separator[partition.separatorSize++] = member.node;
  }
}
