import { blockOf, SHAPES, type CellBlock, type CellShape, type Mesh } from '../mesh/mesh.ts';
import { onChord } from '../mesh/reference.ts';
import type { Space } from './space.ts';

/** Some cells of one shape, to integrate over. The straight ones are kept apart, since they need fewer points. */
export interface Region {
  readonly space: Space;
  readonly block: CellBlock;
  readonly straight: Int32Array;
  readonly curved: Int32Array;
}

/** A node within this share of its coordinates from its place on a chord was put there, and then rounded. */
const ROUNDING = 2 * Number.EPSILON;

/** The nodes inside a cell follow its sides, so those decide. */
export function isCurved({ points }: Mesh, { nodes, nodesPerCell, order, shape }: CellBlock, cell: number): boolean {
  if (order === 1) return false;
  const { corners } = SHAPES[shape];
  const first = nodesPerCell * cell;
  for (let side = 0, slot = first + corners; side < (shape === 'line' ? 1 : corners); side++) {
    const from = 2 * nodes[first + side];
    const to = 2 * nodes[first + (side + 1 === corners ? 0 : side + 1)];
    for (let step = 1; step < order; step++, slot++) {
      const offX = points[2 * nodes[slot]] - onChord(points[from], points[to], step, order);
      const offY = points[2 * nodes[slot] + 1] - onChord(points[from + 1], points[to + 1], step, order);
      if (offX === 0 && offY === 0) continue;
      const size =
        Math.abs(points[from]) + Math.abs(points[from + 1]) + Math.abs(points[to]) + Math.abs(points[to + 1]);
      if (Math.abs(offX) + Math.abs(offY) > ROUNDING * size) return true;
    }
  }
  return false;
}

export function regionOf(space: Space, shape: CellShape, includes: (cell: number) => boolean = () => true): Region {
  const block = blockOf(space.mesh, shape);
  const cells = new Int32Array(block.entities.length);
  let [straightCount, firstCurved] = [0, cells.length];
  for (let cell = 0; cell < cells.length; cell++) {
    if (includes(cell)) cells[isCurved(space.mesh, block, cell) ? --firstCurved : straightCount++] = cell;
  }
  return { space, block, straight: cells.subarray(0, straightCount), curved: cells.subarray(firstCurved) };
}

/** Splits a region by what its cells' entities hold, such as a material. Cells whose entity holds nothing are left out. */
export function splitRegion<Datum>(region: Region, byEntity: readonly (Datum | undefined)[]): [Datum, Region][] {
  const distinct = [...new Set(byEntity)];
  const { space, block } = region;
  const { entities } = block;
  const among = (cells: Int32Array, datum: Datum): Int32Array =>
    distinct.length === 1 ? cells : cells.filter((cell) => byEntity[entities[cell]] === datum);
  return distinct
    .filter((datum) => datum !== undefined)
    .map((datum) => [
      datum,
      { space, block, straight: among(region.straight, datum), curved: among(region.curved, datum) },
    ]);
}
