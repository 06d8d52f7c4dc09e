import type { CellShape } from '../../kernel/mesh/mesh.ts';
import { layoutOf, placesIn, type Layout } from '../decks/layouts.ts';
import type { MeshBuilder } from '../reading/builder.ts';
import { cellKind, type CellKind } from '../reading/cellKind.ts';

/** The mid-edge nodes as Triangle and today's TetGen list them, and then as TetGen did before 1.5 and does in `.face` files. */
const ORDERS: Partial<Record<CellShape, readonly string[]>> = {
  line: ['01'],
  triangle: ['12 02 01', '01 12 02'],
  tetra: ['23 03 01 12 13 02', '01 12 02 03 13 23'],
};

export const triangleLayouts = (shape: CellShape, count: number): Layout[] =>
  ORDERS[shape]!.map((order) => layoutOf(shape, count, { [shape]: order }));

/** No file says which version wrote it, so the order is the one that puts a cell's nodes nearest to the middles of its edges. */
export function kindOfRow(builder: MeshBuilder, shape: CellShape, numbers: readonly number[]): CellKind {
  const coordinate = (place: number, axis: number): number =>
    builder.points.values[3 * builder.nodeNumbered(numbers[place]) + axis];
  const misfit = ({ masks }: Layout): number =>
    masks.reduce((sum, mask, place) => {
      const [a, b] = [31 - Math.clz32(mask), 31 - Math.clz32(mask & -mask)];
      return (
        sum +
        Math.hypot(...[0, 1, 2].map((axis) => coordinate(a, axis) + coordinate(b, axis) - 2 * coordinate(place, axis)))
      );
    }, 0);
  const best = triangleLayouts(shape, numbers.length).reduce((one, other) =>
    misfit(other) < misfit(one) ? other : one,
  );
  return cellKind(shape, placesIn(best, layoutOf(shape, numbers.length)));
}
