import { inputFault } from '../../kernel/base/fault.ts';
import { SHAPES, type Mesh } from '../../kernel/mesh/mesh.ts';
import type { Markers } from '../markers.ts';
import { gmshTypeOf } from './elementTypes.ts';

/** The cells of one block that lie on one entity. Elements are numbered through these in order, from 1. */
export interface Run {
  readonly block: number;
  readonly dimension: number;
  readonly type: number;
  /** Gmsh's number for the entity, and those of its physical groups. */
  readonly entity: number;
  readonly physicals: readonly number[];
  readonly cells: readonly number[];
}

export function runsOf(mesh: Mesh, markers: Markers): Run[] {
  const runs = mesh.blocks.flatMap((cells, block) => {
    const type = gmshTypeOf(cells);
    if (type === undefined) throw inputFault(`A ${cells.shape} of order ${cells.order} cannot be written as Gmsh.`);
    const common = { block, dimension: SHAPES[cells.shape].dimension, type };
    const lists = new Map([...markers.tags[block].keys()].map((entity) => [entity, [] as number[]]));
    for (let cell = 0; cell < cells.entities.length; cell++) lists.get(cells.entities[cell])!.push(cell);
    return [...lists].map(([entity, list]) => {
      return { ...common, entity: entity + 1, physicals: markers.tags[block].get(entity)!.toReversed(), cells: list };
    });
  });
  return runs.toSorted((a, b) => a.dimension - b.dimension || a.entity - b.entity);
}

/** The three least coordinates, then the three greatest. */
export function boundsOf({ points, dimension, blocks }: Mesh, runs: readonly Run[]): number[] {
  const bounds = [0, 0, 0, 0, 0, 0];
  for (let axis = 0; axis < dimension; axis++) {
    let [least, greatest] = [Infinity, -Infinity];
    for (const { block, cells } of runs) {
      const { nodes, nodesPerCell } = blocks[block];
      for (const cell of cells) {
        for (let i = cell * nodesPerCell; i < (cell + 1) * nodesPerCell; i++) {
          least = Math.min(least, points[dimension * nodes[i] + axis]);
          greatest = Math.max(greatest, points[dimension * nodes[i] + axis]);
        }
      }
    }
    [bounds[axis], bounds[axis + 3]] = [least, greatest];
  }
  return bounds;
}
