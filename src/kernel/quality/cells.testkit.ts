import { SHAPES, type CellBlock, type CellShape, type Mesh } from '../mesh/mesh.ts';
import { latticeOf, topologyOf, type CellType } from '../mesh/topology.ts';

type Cells = Partial<Record<CellShape, number[][]>>;

/** A mesh of straight cells, with as many dimensions as its points have. */
export function meshOf(points: number[][], cells: Cells, more: Partial<Mesh> = {}): Mesh {
  const blocks = Object.entries(cells).map(([shape, rows]) => ({
    shape: shape as CellShape,
    order: 1,
    nodesPerCell: rows[0].length,
    nodes: Int32Array.from(rows.flat()),
    entities: new Int32Array(rows.length),
  }));
  return {
    dimension: points[0].length as 2 | 3,
    points: Float64Array.from(points.flat()),
    blocks,
    groups: [],
    ...more,
  };
}

export const cellOf = (shape: CellShape, points: number[][]): Mesh =>
  meshOf(points, { [shape]: [points.map((_, i) => i)] });

/** One cell, as the image of its reference cell. */
export function mappedCell(type: CellType, map: (x: number, y: number, z: number) => number[]): Mesh {
  const points = latticeOf(type).map(([i, j, k]) => map(i / type.order, j / type.order, k / type.order));
  const mesh = cellOf(type.shape, points);
  return { ...mesh, blocks: [{ ...mesh.blocks[0], order: type.order }] };
}

// prettier-ignore
const PARTS: Cells = {
  quad: [[0, 1, 3, 2]],
  triangle: [[0, 1, 3], [0, 3, 2]],
  hexahedron: [[0, 1, 3, 2, 4, 5, 7, 6]],
  wedge: [[0, 1, 3, 4, 5, 7], [0, 3, 2, 4, 7, 6]],
  tetra: [[0, 1, 3, 7], [0, 3, 2, 7], [0, 2, 6, 7], [0, 6, 4, 7], [0, 4, 5, 7], [0, 5, 1, 7]],
};

export interface Lists {
  points: number[][];
  cells: number[][];
}

/** The unit square or cube in n boxes each way, cut into cells of one shape. */
export function gridLists(shape: CellShape, n: number): Lists {
  const axes = [0, 1, 2].slice(0, SHAPES[shape].dimension);
  const places = Array.from({ length: (n + 1) ** axes.length }, (_, node) =>
    axes.map((axis) => Math.floor(node / (n + 1) ** axis) % (n + 1)),
  );
  const stepTo = (corner: number): number =>
    axes.reduce((sum, axis) => sum + ((corner >> axis) & 1) * (n + 1) ** axis, 0);
  const cells = places.flatMap((place, node) =>
    place.includes(n) ? [] : PARTS[shape]!.map((part) => part.map((corner) => node + stepTo(corner))),
  );
  return { points: places.map((place) => place.map((index) => index / n)), cells };
}

export function gridOf(shape: CellShape, n: number, map = (point: number[]): number[] => point): Mesh {
  const { points, cells } = gridLists(shape, n);
  return meshOf(points.map(map), { [shape]: cells });
}

/** Both, the second moved, sharing no node. */
export function beside(first: Lists, second: Lists, map: (point: number[]) => number[]): Lists {
  return {
    points: [...first.points, ...second.points.map(map)],
    cells: [...first.cells, ...second.cells.map((cell) => cell.map((node) => node + first.points.length))],
  };
}

/** The outward faces of the unit cube. */
export function cubeSkin(): Lists {
  const type = { shape: 'hexahedron', order: 1, nodesPerCell: 8 } as const;
  return { points: latticeOf(type), cells: topologyOf(type).faces.map((face) => [...face]) };
}

/** The same solids, given by their faces. */
export function asPolyhedra(mesh: Mesh): Mesh {
  const [block] = mesh.blocks;
  const { faces } = topologyOf(block);
  const all = [...block.entities.keys()].flatMap((cell) =>
    faces.map((face) => face.map((corner) => block.nodes[block.nodesPerCell * cell + corner])),
  );
  let end = 0;
  const polyhedra: CellBlock = {
    shape: 'polyhedron',
    order: 1,
    nodesPerCell: 0,
    nodes: new Int32Array(0),
    entities: block.entities,
    faces: {
      cellStarts: new Int32Array(block.entities.length + 1).map((_, cell) => cell * faces.length),
      faceStarts: Int32Array.from([0, ...all.map((face) => (end += face.length))]),
      nodes: Int32Array.from(all.flat()),
    },
  };
  return { ...mesh, blocks: [polyhedra] };
}
