import { cellAt, groupNames, nodeNumber } from '../../src/formats/report/cells.ts';
import { nodesOfCell } from '../../src/kernel/mesh/cellNodes.ts';
import { SHAPES, type Field, type Mesh } from '../../src/kernel/mesh/mesh.ts';
import { spotOfCells } from '../../src/kernel/quality/spots.ts';
import { placeOfCell } from '../cellPlace.ts';
import type { CellFacts } from './requests.ts';

export function cellName(mesh: Mesh, cell: number): string {
  const { block, number } = cellAt(mesh, cell);
  return `${block.shape} ${number}`;
}

export function factsOf(mesh: Mesh, fields: readonly Field[], cell: number): Omit<CellFacts, 'measures'> {
  const { block, index, nodes } = nodesOfCell(mesh, cell);
  const { points, dimension } = mesh;
  const own = SHAPES[block.shape].dimension;
  return {
    ...spotOfCells(mesh, cell),
    name: cellName(mesh, cell),
    height: dimension === 2 && own === 2 ? placeOfCell(mesh, cell).height : Infinity,
    groups: groupNames(mesh, own).get(block.entities[index]) ?? [],
    corners: Array.from(nodes, (node) => ({
      number: nodeNumber(mesh, node),
      point: [...points.subarray(dimension * node, dimension * (node + 1))],
    })),
    fields: fields
      .filter(({ location }) => location === 'cell')
      .map(({ name, values, components = 1 }) => ({
        name,
        values: [...values.subarray(components * cell, components * (cell + 1))],
      })),
  };
}
