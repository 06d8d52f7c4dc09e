import { lagrangeNodeCount, orderOf, SERENDIPITY_NODES } from '../../formats/reading/cellKind.ts';
import { inputFault, type StudyPath } from '../../kernel/base/fault.ts';
import { suggestName } from '../../kernel/base/nearestName.ts';
import { cellTypeName, SHAPES, type CellBlock, type CellShape, type Mesh } from '../../kernel/mesh/mesh.ts';

type Lists = readonly (readonly number[])[];
type Kind = Pick<CellBlock, 'shape' | 'order' | 'nodesPerCell'>;

const FIXED_SHAPES: readonly CellShape[] = ['line', 'triangle', 'quad', 'tetra', 'pyramid', 'wedge', 'hexahedron'];
const ORDERS = [1, 2, 3, 4];

const KINDS = new Map(
  FIXED_SHAPES.flatMap((shape) =>
    [...ORDERS.map((order) => lagrangeNodeCount(shape, order)), SERENDIPITY_NODES[shape] ?? []]
      .flat()
      .map((nodesPerCell): [string, Kind] => [
        cellTypeName({ shape, nodesPerCell }),
        { shape, order: orderOf(shape, nodesPerCell)!, nodesPerCell },
      ]),
  ),
);

/** A list with no type is the straight cell of its length, of the highest dimension that the points allow. */
function plainKind(length: number, dimension: number): Kind | undefined {
  const fitting = [...KINDS.values()].filter((kind) => kind.order === 1 && kind.nodesPerCell === length);
  return fitting.findLast(({ shape }) => SHAPES[shape].dimension <= dimension) ?? polygon(length);
}

const polygon = (nodesPerCell: number): Kind | undefined =>
  nodesPerCell > 2 ? { shape: 'polygon', order: 1, nodesPerCell } : undefined;

function coordinatesOf(points: Lists, path: StudyPath): Pick<Mesh, 'dimension' | 'points'> {
  const given = points[0].length;
  points.forEach(({ length }, node) => {
    if (length !== given || given < 2 || given > 3)
      throw inputFault('Every point must be [x, y], or every point [x, y, z].', { path: [...path, 'points', node] });
  });
  const dimension = given === 3 && points.some(([, , z]) => z !== points[0][2]) ? 3 : 2;
  return { dimension, points: Float64Array.from(points.flatMap((point) => point.slice(0, dimension))) };
}

/** The mesh that a `load` step spells out. Cells are numbered from 0 as they are written. */
export function writtenMesh(
  points: Lists | undefined,
  cells: Lists | Record<string, Lists> | undefined,
  path: StudyPath,
): Mesh {
  if (!points?.length || !cells || Object.values(cells).flat().length === 0)
    throw inputFault('There is nothing to load.', { path }, 'Give a "path", or "points" and "cells".');
  const coordinates = coordinatesOf(points, path);
  const blocks = new Map<string, { kind: Kind; nodes: number[]; numbers: number[] }>();
  const typed: [string | undefined, Lists][] = Array.isArray(cells) ? [[undefined, cells]] : Object.entries(cells);
  let count = 0;
  for (const [type, lists] of typed) {
    const within = [...path, 'cells', ...(type === undefined ? [] : [type])];
    if (type !== undefined && type !== 'polygon' && !KINDS.has(type))
      throw inputFault(
        `No type of cell is named "${type}".`,
        { path: within },
        suggestName(type, [...KINDS.keys(), 'polygon']),
      );
    lists.forEach((nodes, index) => {
      const place = { path: [...within, index] };
      const { length } = nodes;
      const kind = type === undefined ? plainKind(length, coordinates.dimension) : (KINDS.get(type) ?? polygon(length));
      if (kind?.nodesPerCell !== length) throw inputFault(`A ${type ?? 'cell'} cannot have ${length} nodes.`, place);
      const stray = nodes.find((node) => !Number.isInteger(node) || node < 0 || node >= points.length);
      if (stray !== undefined)
        throw inputFault(`There is no node ${stray}.`, place, `They run from 0 to ${points.length - 1}.`);
      if (SHAPES[kind.shape].dimension > coordinates.dimension)
        throw inputFault(`A ${type} needs points in space.`, place);
      const key = `${kind.shape} ${length}`;
      const block = blocks.get(key) ?? blocks.set(key, { kind, nodes: [], numbers: [] }).get(key)!;
      block.nodes.push(...nodes);
      block.numbers.push(count++);
    });
  }
  return {
    ...coordinates,
    blocks: [...blocks.values()].map(({ kind, nodes, numbers }) => ({
      ...kind,
      nodes: new Int32Array(nodes),
      entities: new Int32Array(numbers.length),
      numbers: new Float64Array(numbers),
    })),
    groups: [],
    origin: { format: 'study', nodeNumbers: Float64Array.from(points.keys()), nodeSets: [] },
  };
}
