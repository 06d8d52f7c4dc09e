import type { CellBlock, CellShape, Mesh } from '../../src/kernel/mesh/mesh.ts';
import type { BodyRequest } from './requests.ts';

export const WHOLE: BodyRequest = { peel: 0, shrink: 0, switches: [] };

export function blockFrom(shape: CellShape, cells: readonly number[][], entity = 0, order = 1): CellBlock {
  const entities = new Int32Array(cells.length).fill(entity);
  return { shape, order, nodesPerCell: cells[0].length, nodes: Int32Array.from(cells.flat()), entities };
}

/** Unit hexahedra, with the groups `all`, `left` for those at x = 0, and `floor` for the faces at z = 0. */
export function cubeMesh(cells: number): Mesh {
  const places = (count: number): number[][] =>
    Array.from({ length: count ** 3 }, (_, i) => [
      i % count,
      Math.floor(i / count) % count,
      Math.floor(i / count ** 2),
    ]);
  const row = cells + 1;
  const square = (i: number, j: number, k: number): number[] =>
    [0, 1, row + 1, row].map((step) => i + row * (j + row * k) + step);
  const hexahedra = blockFrom(
    'hexahedron',
    places(cells).map(([i, j, k]) => [...square(i, j, k), ...square(i, j, k + 1)]),
  );
  return {
    dimension: 3,
    points: Float64Array.from(places(row).flat()),
    blocks: [
      { ...hexahedra, entities: Int32Array.from(places(cells), ([i]) => Number(i === 0)) },
      blockFrom(
        'quad',
        places(cells).flatMap(([i, j, k]) => (k === 0 ? [square(i, j, 0)] : [])),
      ),
    ],
    groups: [
      { name: 'all', kind: 'group', dimension: 3, entities: [0, 1] },
      { name: 'left', kind: 'group', dimension: 3, entities: [1] },
      { name: 'floor', kind: 'group', dimension: 2, entities: [0] },
    ],
  };
}
