import { cellAt, groupNames, nodeNumber } from '../../src/formats/report/cells.ts';
import { nodesOfCell } from '../../src/kernel/mesh/cellNodes.ts';
import { SHAPES, type Field, type Mesh } from '../../src/kernel/mesh/mesh.ts';
import type { Spot } from '../../src/kernel/quality/inspection.ts';
import { spotOfCells } from '../../src/kernel/quality/spots.ts';
import { placeOfCell } from '../cellPlace.ts';
import type { CellFacts } from './requests.ts';

export function cellName(mesh: Mesh, cell: number): string {
  const { block, number } = cellAt(mesh, cell);
  return `${block.shape} ${number}`;
}

/** A flaw's place by the file's own numbers: its first two cells, and its nodes if they are no more than an edge's. */
export function placeName(mesh: Mesh, { cells, nodes, element }: Spot): string {
  const owners = element === undefined ? cells.slice(0, 2).map((cell) => cellName(mesh, cell)) : [`element ${element}`];
  const numbers = nodes.length > 2 && owners.length > 0 ? [] : nodes.slice(0, 4).map((node) => nodeNumber(mesh, node));
  const listed = numbers.length > 0 && `${numbers.length > 1 ? 'nodes' : 'node'} ${numbers.join(', ')}`;
  return [owners.join(', '), listed].filter(Boolean).join('; ');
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
