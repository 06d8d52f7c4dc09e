import { inputFault } from '../../kernel/base/fault.ts';
import { markersOf } from '../../kernel/mesh/groups.ts';
import {
  cellBlocks,
  cellCount,
  nodeCount,
  SHAPES,
  type CellBlock,
  type Field,
  type Mesh,
} from '../../kernel/mesh/mesh.ts';
import { ByteSink } from '../byteSink.ts';
import { layoutOf, nodeCountsOf, placesIn } from '../decks/layouts.ts';
import { listed, listedNames, type Writer } from '../writer.ts';
import { triangleLayouts } from './orders.ts';

/** For each entity, its group's number: the one that it had in its file, where no other has it. */
function markerNumbers(mesh: Mesh, dimension: number, legend: string[]): Map<number, number> {
  const markers = markersOf(mesh.groups, dimension);
  const groups = [...new Set(markers.values())];
  const own = groups.map(({ number }) => number ?? 0);
  const keepsOwn = new Set([0, ...own]).size > own.length;
  const numbers = new Map(groups.map((group, index) => [group, keepsOwn ? own[index] : index + 1]));
  for (const [{ name }, number] of numbers) legend.push(`${number} for "${name}"`);
  return new Map(Array.from(markers, ([entity, group]) => [entity, numbers.get(group)!]));
}

const valuesOf = (fields: readonly Field[], index: number): number[] =>
  fields.flatMap(({ components = 1, values }) =>
    Array.from(values.subarray(components * index, components * (index + 1)), (value) =>
      Number.isFinite(value) ? value : 0,
    ),
  );

function fileOf(
  header: readonly number[],
  rows: (row: (values: readonly number[]) => void) => void,
): Uint8Array<ArrayBuffer> {
  const sink = new ByteSink();
  let count = 0;
  sink.text(`${header.join(' ')}\n`);
  rows((values) => sink.text(`${++count} ${values.join(' ')}\n`));
  sink.text('# Written by Meshwright\n');
  return sink.bytes();
}

/** The `.ele` file, with `.node`, and `.edge` or `.face`. Fields are attributes, and groups are regions and markers. */
export const writeTriangle: Writer = (mesh, fields, tell, attach) => {
  const { dimension, points } = mesh;
  const [shape, facet] = dimension === 2 ? (['triangle', 'line'] as const) : (['tetra', 'triangle'] as const);
  const cells = cellBlocks(mesh).filter(({ entities }) => entities.length > 0);
  if (cells.some((block) => block.shape !== shape))
    throw inputFault('Triangle takes only triangles in a plane, and TetGen only tetrahedra.');
  const isQuadratic = cells.every(({ order }) => order === 2);
  if (!isQuadratic && cells.some(({ order }) => order > 1))
    tell('Only cells of order 1 or 2 throughout can be held, so these are written by their corners.');
  const eachCell = (
    blocks: readonly CellBlock[],
    count: number,
    take: (nodes: number[], entity: number) => void,
  ): void => {
    for (const block of blocks) {
      const places = placesIn(layoutOf(block.shape, count), triangleLayouts(block.shape, count)[0]);
      block.entities.forEach((entity, cell) =>
        take(
          places.map((place) => block.nodes[block.nodesPerCell * cell + place] + 1),
          entity,
        ),
      );
    }
  };
  const [ofNodes, ofCells] = ['node', 'cell'].map((where) => fields.filter(({ location }) => location === where));
  const nodeFile = fileOf([nodeCount(mesh), dimension, valuesOf(ofNodes, 0).length, 0], (row) => {
    for (let node = 0; node < nodeCount(mesh); node++)
      row([...points.subarray(dimension * node, dimension * (node + 1)), ...valuesOf(ofNodes, node)]);
  });
  attach('.node', nodeFile);

  const legends: [string[], string[]] = [[], []];
  const [regions, markers] = legends.map((legend, i) => markerNumbers(mesh, dimension - i, legend));
  const facets = mesh.blocks.filter((block) => block.shape === facet);
  const facetCount = facets.reduce((sum, { entities }) => sum + entities.length, 0);
  if (facetCount > 0) {
    const file = fileOf([facetCount, 1], (row) =>
      eachCell(facets, dimension, (nodes, entity) => row([...nodes, markers.get(entity) ?? 0])),
    );
    attach(dimension === 2 ? '.edge' : '.face', file);
  }
  if (regions.size > 0) tell(`The last attribute of an element is its region: ${listed(legends[0])}.`);
  if (markers.size > 0) tell(`The markers are ${listed(legends[1])}.`);
  if (fields.length > 0)
    tell(
      `The attributes are, in turn, ${listedNames([...ofNodes, ...ofCells].map(({ name }) => name))}, with 0 where a value is missing.`,
    );
  if (mesh.blocks.some((block) => SHAPES[block.shape].dimension < dimension - 1))
    tell('Cells below the dimension of the boundary are left out.');

  const count = nodeCountsOf(shape)[isQuadratic ? 1 : 0];
  let cell = 0;
  return fileOf([cellCount(mesh), count, valuesOf(ofCells, 0).length + Math.sign(regions.size)], (row) =>
    eachCell(cells, count, (nodes, entity) =>
      row([...nodes, ...valuesOf(ofCells, cell++), ...(regions.size > 0 ? [regions.get(entity) ?? 0] : [])]),
    ),
  );
};
