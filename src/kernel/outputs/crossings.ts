import { distance, length, type Point } from '../math/plane.ts';
import { CellMap } from '../mesh/cellMap.ts';
import { cellBlocks, SHAPES, type Mesh } from '../mesh/mesh.ts';

/** Of a segment: a shorter stretch within a cell only touches it. */
export const TOUCHING = 1e-10;
/** Of the spread of its nodes: how far a curved cell may reach beyond them. */
const BULGE = 0.25;
/** For each order of a side: the parts in which it is searched for a crossing. */
const PARTS_PER_ORDER = 2;
const HALVINGS = 48;

export interface Crossing {
  readonly cell: number;
  /** As fractions of the segment. */
  readonly enters: number;
  readonly leaves: number;
}

/** The cells that a segment crosses, in order. It goes by their true sides, since a thin cell may lie far off its chords. */
export function crossings(mesh: Mesh, from: Point, to: Point): Crossing[] {
  const { points } = mesh;
  const map = new CellMap(mesh);
  const span = distance(from, to);
  const [alongX, alongY] = [(to[0] - from[0]) / span, (to[1] - from[1]) / span];
  const offsetOf = (x: number, y: number): number => alongX * (y - from[1]) - alongY * (x - from[0]);
  const slack = TOUCHING * span + 4 * Number.EPSILON * length(...from);
  /** Which hand of the line a point of a side is on; 0 on the line. It leaves the map there. */
  const handAt = (side: number, fraction: number, within = slack): number => {
    map.moveTo(map.onSide(side, fraction));
    const offset = offsetOf(map.x, map.y);
    return Math.abs(offset) <= within ? 0 : Math.sign(offset);
  };
  const fractionHere = (): number => (alongX * (map.x - from[0]) + alongY * (map.y - from[1])) / span;
  const meetings = (side: number, parts: number): number[] =>
    Array.from({ length: parts }, (_, part) => {
      let [low, high] = [part / parts, (part + 1) / parts];
      const [last, first] = [handAt(side, high), handAt(side, low)];
      if (first !== 0 && first !== -last) return [];
      for (let halving = 0; first !== 0 && halving < HALVINGS; halving++) {
        if (handAt(side, (low + high) / 2, 0) === first) low = (low + high) / 2;
        else high = (low + high) / 2;
      }
      return fractionHere();
    }).flat();

  const found: Crossing[] = [];
  let [cell, side] = [0, 0];
  for (const { nodes, nodesPerCell, shape, order } of cellBlocks(mesh)) {
    const { corners } = SHAPES[shape];
    for (let first = 0; first < nodes.length; first += nodesPerCell, cell++, side += corners) {
      let least = Infinity;
      let most = -Infinity;
      for (let slot = first; slot < first + nodesPerCell; slot++) {
        const offset = offsetOf(points[2 * nodes[slot]], points[2 * nodes[slot] + 1]);
        least = Math.min(least, offset);
        most = Math.max(most, offset);
      }
      const reach = slack + (order > 1 ? BULGE * (most - least) : 0);
      if (least > reach || most < -reach) continue;
      const met = Array.from({ length: corners }, (_, k) => meetings(side + k, PARTS_PER_ORDER * order)).flat();
      const [enters, leaves] = [Math.max(0, Math.min(...met)), Math.min(1, Math.max(...met))];
      if (leaves - enters > TOUCHING) found.push({ cell, enters, leaves });
    }
  }
  // A segment along a side meets the cells on both hands of it.
  let covered = 0;
  return found
    .sort((a, b) => a.enters - b.enters)
    .filter(({ leaves }) => {
      const isNew = leaves > covered + TOUCHING;
      covered = Math.max(covered, leaves);
      return isNew;
    });
}
