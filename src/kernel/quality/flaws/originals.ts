import type { Work } from '../../base/work.ts';
import { typesOfCells } from '../../mesh/elements.ts';
import { matchSets } from '../../mesh/matchSets.ts';
import { cellBlocks, cellCount, nodeCount, type Mesh } from '../../mesh/mesh.ts';
import { roomFor } from '../cellFrame.ts';
import { cellLoader } from '../eachCell.ts';
import { CHECKING } from './checking.ts';

/** Each gives a cell for each cell: as a rule, itself. */
export interface Originals {
  /** The first that has the same corners. */
  readonly firsts: Int32Array;
  /** The first of those that also has the same element type. A deck may well lay a membrane on a shell. */
  readonly originals: Int32Array;
}

export function* originalsOf(mesh: Mesh): Work<Originals> {
  const load = cellLoader(mesh);
  const rooms = cellBlocks(mesh).map(roomFor);
  const cornersOf = (cell: number, into: Int32Array): number => {
    const { nodes, skeleton } = load(cell);
    for (let i = 0; i < skeleton.corners; i++) into[i] = nodes[i];
    return skeleton.corners;
  };
  const sets = { count: cellCount(mesh), mostCorners: Math.max(0, ...rooms), cornersOf };
  const rings = yield* matchSets(CHECKING, sets, nodeCount(mesh));
  const firsts = new Int32Array(rings.length).fill(-1);
  for (let cell = 0; cell < rings.length; cell++) {
    if (firsts[cell] < 0) firsts[cell] = cell;
    if (rings[cell] > cell) firsts[rings[cell]] = firsts[cell];
  }
  const types = typesOfCells(mesh);
  if (!types) return { firsts, originals: firsts };
  const overlays = new Map<string, number>();
  const originals = firsts.map((first, cell) => {
    if (types[first] === types[cell]) return first;
    const key = `${first} ${types[cell]}`;
    if (!overlays.has(key)) overlays.set(key, cell);
    return overlays.get(key)!;
  });
  return { firsts, originals };
}
