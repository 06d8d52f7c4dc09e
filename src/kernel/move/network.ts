import type { Work } from '../base/work.ts';
import { dissect } from '../linear/dissect.ts';
import type { SparsePattern } from '../linear/sparse.ts';
import { analyse, type Fronts } from '../linear/symbolic.ts';
import { incidenceOf } from '../mesh/incidence.ts';
import type { Mesh } from '../mesh/mesh.ts';
import { springsOf, type Springs } from './springs.ts';

/** Stands for the unknowns of a node whose place is given. */
export const HELD = -1;

/** The springs that pull on free nodes, and all of their equations that does not depend on where the nodes are. */
export interface Network {
  readonly springs: Springs;
  /** For each node, its unknown for x, which that for y follows; or `HELD`. */
  readonly unknowns: Int32Array;
  /** The two rows of a node have the same columns, in pairs. */
  readonly pattern: SparsePattern;
  /** For each corner and each of its 3 × 3 pairs of free nodes, the entry that couples their unknowns for x. */
  readonly entries: Int32Array;
  readonly fronts: Fronts;
}

const LINKING = { activity: 'linking springs' };
const NODES_PER_STRETCH = 32_768;

function cornersOnFreeNodes(corners: Int32Array, isFree: Uint8Array): Int32Array {
  const kept = new Int32Array(corners.length);
  let count = 0;
  for (let i = 0; i < corners.length; i += 3) {
    if (!(isFree[corners[i]] | isFree[corners[i + 1]] | isFree[corners[i + 2]])) continue;
    for (let k = i; k < i + 3; k++) kept[count++] = corners[k];
  }
  return kept.slice(0, count);
}

export function* networkOf(mesh: Mesh, allCorners: Int32Array, isFree: Uint8Array): Work<Network> {
  const { points } = mesh;
  const corners = cornersOnFreeNodes(allCorners, isFree);
  const springs = springsOf(corners, mesh);
  yield LINKING;
  let size = 0;
  const unknowns = Int32Array.from(isFree, (free) => (free ? (size += 2) - 2 : HELD));
  const { start, slots } = incidenceOf(corners, isFree.length);
  const rowStart = new Int32Array(size + 1);
  // A node has at most three neighbours for each cell, which is three of its slots, and each pair has four entries.
  const columns = new Int32Array(4 * (slots.length + isFree.length));
  const entries = new Int32Array(3 * corners.length);
  const positions = new Float64Array(2 * size);
  const latest = new Int32Array(isFree.length).fill(-1);

  const link = (node: number, row: number): void => {
    let filled = rowStart[row];
    for (let i = start[node]; i < start[node + 1]; i++) {
      const first = slots[i] - (slots[i] % 3);
      for (let k = 0; k < 3; k++) {
        const other = corners[first + k];
        if (unknowns[other] === HELD) continue;
        if (latest[other] < rowStart[row]) {
          latest[other] = filled;
          columns[filled++] = unknowns[other];
          columns[filled++] = unknowns[other] + 1;
        }
        entries[3 * slots[i] + k] = latest[other];
      }
    }
    columns.copyWithin(filled, rowStart[row], filled);
    rowStart[row + 1] = filled;
    rowStart[row + 2] = 2 * filled - rowStart[row];
    for (let i = 0; i < 4; i++) positions[2 * row + i] = points[2 * node + (i & 1)];
  };
  for (let node = 0; node < isFree.length; node++) {
    if (isFree[node]) link(node, unknowns[node]);
    if (node % NODES_PER_STRETCH === 0) yield LINKING;
  }

  const pattern = { size, rowStart, columns: columns.slice(0, rowStart[size]) };
  const fronts = yield* analyse(pattern, yield* dissect(pattern, { points: positions, dimension: 2 }));
  return { springs, unknowns, pattern, entries, fronts };
}
