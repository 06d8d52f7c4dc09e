import { finish } from '../../base/work.ts';
import type { CellShape, Mesh, Origin } from '../../mesh/mesh.ts';
import { beside, gridLists, meshOf, type Lists } from '../cells.testkit.ts';
import { findFlaws } from './findFlaws.ts';

/** The count of each kind. */
export const flawsOf = (mesh: Mesh): Record<string, number> =>
  Object.fromEntries(finish(findFlaws(mesh)).map(({ kind, count }) => [kind, count]));

export const listed = (shape: CellShape, { points, cells }: Lists): Mesh => meshOf(points, { [shape]: cells });

/** Two unit grids that share no node, the second shifted along x. */
export const twoGrids = (shape: CellShape, first: number, second: number, shift = 1): Lists =>
  beside(gridLists(shape, first), gridLists(shape, second), ([x, ...rest]) => [x + shift, ...rest]);

export function fromFile(mesh: Mesh, more: Partial<Origin> = {}): Mesh {
  const nodeNumbers = new Float64Array(mesh.points.length / mesh.dimension).map((_, node) => 100 + node);
  return { ...mesh, origin: { format: 'gmsh', nodeNumbers, nodeSets: [], ...more } };
}

/** Two squares, each with a named line on the side where they touch. */
export function slitSquares(): Mesh {
  const { points, cells } = twoGrids('quad', 1, 1);
  // prettier-ignore
  return meshOf(points, { quad: cells, line: [[1, 3], [6, 4]] }, { groups: [{ name: 'plate', kind: 'group', dimension: 1, entities: [0] }] });
}
