import { inputFault } from '../../kernel/base/fault.ts';
import type { Work } from '../../kernel/base/work.ts';
import { SHAPES } from '../../kernel/mesh/mesh.ts';
import { MeshBuilder } from '../reading/builder.ts';
import type { CellKind } from '../reading/cellKind.ts';
import { Reals } from '../reading/growing.ts';
import { endsInNumber, OPEN_LAST_LINE } from '../reading/lastLine.ts';
import type { Reader } from '../reading/reader.ts';
import { kindOfRow } from './orders.ts';
import { Table } from './table.ts';

/** More would be a damaged header. */
const MOST_ATTRIBUTES = 10_000;

function attributeLists(table: Table, count: number): Reals[] {
  if (count < 0 || count > MOST_ATTRIBUTES)
    throw table.fault(`The header counts ${count} attributes, where 0 to ${MOST_ATTRIBUTES} are read.`);
  return Array.from({ length: count }, () => new Reals());
}

/** Gives the dimension. */
function* readNodes(table: Table, builder: MeshBuilder): Work<number> {
  const [count, dimension = 2, attributes = 0, markers = 0] = table.header('points');
  if (dimension !== 2 && dimension !== 3)
    throw table.fault(`The header gives a point ${dimension} coordinates, where 2 or 3 are read.`);
  const lists = attributeLists(table, attributes);
  yield* table.rows(count, 1 + dimension + attributes, 'a point', (row) => {
    const node = builder.addNode(row[0], row[1], row[2], dimension === 3 ? row[3] : 0);
    lists.forEach((list, i) => list.push(row[1 + dimension + i]));
    const marker = row[1 + dimension + attributes];
    if (markers > 0 && marker) builder.addNodeSet(`marker ${marker}`, [node]);
  });
  table.end(builder);
  lists.forEach((list, i) => builder.addField(`attribute ${i + 1}`, 'node', 1, list.done()));
  return dimension;
}

/** The last attribute is the region's, where it is a whole number. Gives the others, and whether the cells are quadratic. */
function* readCells(
  table: Table,
  builder: MeshBuilder,
  dimension: number,
): Work<{ lists: Reals[]; isQuadratic: boolean }> {
  const [count, nodes = dimension + 1, attributes = 0] = table.header('elements');
  const shape = nodes === 3 || nodes === 6 ? 'triangle' : 'tetra';
  if (![3, 6, ...(dimension === 3 ? [4, 10] : [])].includes(nodes))
    throw table.fault(`The header gives an element ${nodes} nodes, which no simplex has in ${dimension} dimensions.`);
  const lists = attributeLists(table, attributes);
  let kind: CellKind | undefined;
  yield* table.rows(count, 1 + nodes + attributes, 'an element', (row) => {
    builder.addCell((kind ??= kindOfRow(builder, shape, row.slice(1, 1 + nodes))), row, row[0], 0, 1);
    lists.forEach((list, i) => list.push(row[1 + nodes + i]));
  });
  table.end(builder);
  const regions = new Map<number, number[]>();
  const last = lists.at(-1)?.done();
  if (last?.every(Number.isInteger))
    last.forEach((region, cell) => regions.get(region)?.push(cell) ?? regions.set(region, [cell]));
  for (const [region, cells] of regions) builder.groups.nameCells(`region ${region}`, cells, region);
  if (regions.size > 0) lists.pop();
  return { lists, isQuadratic: nodes > 4 };
}

/** Such a file may list every face or edge. Those within the mesh have the marker 0. */
function* readMarked(table: Table, builder: MeshBuilder, shape: 'line' | 'triangle', isQuadratic: boolean): Work<void> {
  const thing = shape === 'line' ? 'edge' : 'face';
  const { corners, dimension } = SHAPES[shape];
  const [count, markers = 0] = table.header(`${thing}s`);
  let kind: CellKind | undefined;
  let nodes = 0;
  yield* table.rows(count, 1 + corners + Math.sign(markers), `${shape === 'line' ? 'an' : 'a'} ${thing}`, (row) => {
    const full = (corners * (corners + 1)) / 2;
    nodes ||= isQuadratic && row.length > full + 1 ? full : corners;
    const marker = markers > 0 ? Math.round(row[1 + nodes] ?? 0) : 0;
    if (marker === 0) return builder.skip(`${thing} without a marker`, 1, `${thing}s without a marker`);
    builder.addCell((kind ??= kindOfRow(builder, shape, row.slice(1, 1 + nodes))), row, row[0], marker, 1);
  });
  if (endsInNumber(table.bytes)) builder.note(OPEN_LAST_LINE);
  for (const { dimension: own, tag } of builder.groups.usedTags())
    if (own === dimension && tag !== 0) builder.groups.nameTag(`marker ${tag}`, own, tag, tag);
}

/** The mesh of Triangle or TetGen, from any of its files. */
export const readTriangle: Reader = async function* (source) {
  const { bytes, fileName } = source;
  const [, stem, given] = /^(.*\.)(node|ele|face|edge)$/is.exec(fileName) ?? [];
  const open = async (extension: string): Promise<Table | undefined> => {
    if (extension === given.toLowerCase()) return new Table(bytes);
    for (const file of [stem + extension, stem + extension.toUpperCase()]) {
      const found = await source.companion(file);
      if (found) return new Table(found, file);
    }
    return undefined;
  };
  const [nodes, cells] = [await open('node'), await open('ele')];
  if (!nodes || !cells) {
    const [what, extension] = nodes ? ['elements', 'ele'] : ['points', 'node'];
    const advice = nodes ? 'Open the two together or, for an outline, open the .poly file.' : 'Open the two together.';
    throw inputFault(`The ${what} are in "${stem}${extension}", which must come with it.`, {}, advice);
  }
  const builder = new MeshBuilder('triangle', nodes);
  const dimension = yield* readNodes(nodes, builder);
  builder.locator = cells;
  const { lists, isQuadratic } = yield* readCells(cells, builder, dimension);
  const faces = dimension === 3 ? await open('face') : undefined;
  let edges = await open('edge');
  if (!edges && dimension === 2) {
    // Triangle writes the mesh's segments to a .poly file that has no points of its own.
    const segments = await open('poly');
    if (segments?.header('points')[0] === 0) edges = segments;
  }
  if (faces) yield* readMarked((builder.locator = faces), builder, 'triangle', isQuadratic);
  if (edges) yield* readMarked((builder.locator = edges), builder, 'line', isQuadratic);
  builder.locator = cells;
  for (const [i, list] of lists.entries()) {
    while (list.length < builder.cellCount) list.push(NaN);
    builder.addField(`attribute ${i + 1}`, 'cell', 1, list.done());
  }
  return builder.finish();
};
