import { nodeCount, SHAPES, type Field, type Mesh } from '../kernel/mesh/mesh.ts';
import { ByteSink, NEWLINE, SPACE } from './byteSink.ts';
import { cellTypeOf, type CellTypes } from './cellTypes.ts';
import { valuesByBlock } from './cellValues.ts';
import { exportMarkers, type Markers } from './markers.ts';
import { distinctNames } from './names.ts';
import type { Tell } from './writer.ts';

const CELL_TYPES: CellTypes = { line: [1, 8, 26, 27], triangle: [2, 9, 21, 23], quad: [3, 10, 36, 37] };

/** Gmsh holds 127 bytes of a name; this leaves room for a number that tells two apart. */
const NAME_BYTES = 120;

/** The format has no escapes: a name is what stands between two quotes on one line. */
function clean(name: string): string {
  const plain = name
    .replace(/\p{Cc}/gu, ' ')
    .replaceAll('"', "'")
    .replaceAll('\\', '/');
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(NAME_BYTES));
  return plain.slice(0, read);
}

/** The cells of one block that lie on one entity. Elements are numbered through these in order, from 1. */
interface Run {
  readonly block: number;
  readonly dimension: number;
  readonly type: number;
  /** Gmsh's number for the entity, and that of its physical group. */
  readonly entity: number;
  readonly physical: number;
  readonly cells: readonly number[];
}

function runsOf(mesh: Mesh, markers: Markers): Run[] {
  const runs = mesh.blocks.flatMap((cells, block) => {
    const common = { block, dimension: SHAPES[cells.shape].dimension, type: cellTypeOf(cells, CELL_TYPES, 'Gmsh') };
    const lists = new Map([...markers.tags[block].keys()].map((entity) => [entity, [] as number[]]));
    for (let cell = 0; cell < cells.entities.length; cell++) lists.get(cells.entities[cell])!.push(cell);
    return [...lists].map(([entity, list]) => {
      return { ...common, entity: entity + 1, physical: markers.tags[block].get(entity)!, cells: list };
    });
  });
  return runs.toSorted((a, b) => a.dimension - b.dimension || a.entity - b.entity);
}

const elementCount = (runs: readonly Run[]): number => runs.reduce((total, run) => total + run.cells.length, 0);

function writeHeader(sink: ByteSink, version: string, { list }: Markers): void {
  sink.text(`$MeshFormat\n${version} 0 8\n$EndMeshFormat\n$PhysicalNames\n${list.length}\n`);
  for (const { dimension, tag, name } of list) sink.text(`${dimension} ${tag} "${name}"\n`);
  sink.text('$EndPhysicalNames\n');
}

function writePoint(sink: ByteSink, { points, dimension }: Mesh, node: number): void {
  sink.real(points[dimension * node], SPACE);
  sink.real(points[dimension * node + 1], SPACE);
  sink.real(dimension === 3 ? points[3 * node + 2] : 0, NEWLINE);
}

/** A line for each cell of the run: its number, then `tags`, then its nodes. */
function writeElements(sink: ByteSink, mesh: Mesh, run: Run, firstNumber: number, tags: readonly number[]): void {
  const { nodes, nodesPerCell } = mesh.blocks[run.block];
  for (let i = 0; i < run.cells.length; i++) {
    sink.count(firstNumber + i, SPACE);
    for (const tag of tags) sink.count(tag, SPACE);
    const first = run.cells[i] * nodesPerCell;
    for (let k = 0; k < nodesPerCell; k++) sink.count(nodes[first + k] + 1, k + 1 < nodesPerCell ? SPACE : NEWLINE);
  }
}

function inElementOrder(mesh: Mesh, runs: readonly Run[], values: Float64Array): Float64Array {
  const byBlock = valuesByBlock(mesh, values);
  const ordered = new Float64Array(elementCount(runs));
  let at = 0;
  for (const { block, cells } of runs) for (const cell of cells) ordered[at++] = byBlock[block][cell];
  return ordered;
}

function writeFields(sink: ByteSink, mesh: Mesh, runs: readonly Run[], fields: readonly Field[], tell: Tell): void {
  const names = distinctNames(
    fields.map((field) => field.name),
    { clean },
    tell,
  );
  for (const [index, field] of fields.entries()) {
    const section = field.location === 'node' ? 'NodeData' : 'ElementData';
    const values = field.location === 'node' ? field.values : inElementOrder(mesh, runs, field.values);
    // One name; one time; then the time step, the components and the count of values.
    sink.text(`$${section}\n1\n"${names[index]}"\n1\n0\n3\n0\n1\n${values.length}\n`);
    for (let i = 0; i < values.length; i++) {
      sink.count(i + 1, SPACE);
      sink.real(values[i], NEWLINE);
    }
    sink.text(`$End${section}\n`);
  }
}

/** The three least coordinates, then the three greatest. */
function boundsOf({ points, dimension, blocks }: Mesh, runs: readonly Run[]): number[] {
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

/** A face with both triangles and quads has two runs, and is one entity. */
function writeEntities(sink: ByteSink, mesh: Mesh, runs: readonly Run[]): void {
  const entities: Run[][] = [];
  for (const run of runs) {
    const last = entities.at(-1);
    if (last?.[0].dimension === run.dimension && last[0].entity === run.entity) last.push(run);
    else entities.push([run]);
  }
  const counts = [0, 1, 2, 3].map((dimension) => entities.filter(([run]) => run.dimension === dimension).length);
  sink.text(`$Entities\n${counts.join(' ')}\n`);
  for (const own of entities) sink.text(`${own[0].entity} ${boundsOf(mesh, own).join(' ')} 1 ${own[0].physical} 0\n`);
  sink.text('$EndEntities\n');
}

/** Gmsh's format 4.1, as text. The nodes form one block, so that they keep the mesh's order in every reader. */
export function writeMsh41(mesh: Mesh, fields: readonly Field[], tell: Tell): Uint8Array<ArrayBuffer> {
  const sink = new ByteSink();
  const markers = exportMarkers(mesh, { clean }, tell);
  const runs = runsOf(mesh, markers);
  const [nodes, elements] = [nodeCount(mesh), elementCount(runs)];
  writeHeader(sink, '4.1', markers);
  writeEntities(sink, mesh, runs);

  const owner = runs.at(-1)!;
  sink.text(`$Nodes\n1 ${nodes} 1 ${nodes}\n${owner.dimension} ${owner.entity} 0 ${nodes}\n`);
  for (let node = 0; node < nodes; node++) sink.count(node + 1, NEWLINE);
  for (let node = 0; node < nodes; node++) writePoint(sink, mesh, node);

  sink.text(`$EndNodes\n$Elements\n${runs.length} ${elements} 1 ${elements}\n`);
  let next = 1;
  for (const run of runs) {
    sink.text(`${run.dimension} ${run.entity} ${run.type} ${run.cells.length}\n`);
    writeElements(sink, mesh, run, next, []);
    next += run.cells.length;
  }
  sink.text('$EndElements\n');
  writeFields(sink, mesh, runs, fields, tell);
  return sink.bytes();
}

/** Gmsh's format 2.2, as text. */
export function writeMsh22(mesh: Mesh, fields: readonly Field[], tell: Tell): Uint8Array<ArrayBuffer> {
  const sink = new ByteSink();
  const markers = exportMarkers(mesh, { clean }, tell);
  const runs = runsOf(mesh, markers);
  const nodes = nodeCount(mesh);
  writeHeader(sink, '2.2', markers);

  sink.text(`$Nodes\n${nodes}\n`);
  for (let node = 0; node < nodes; node++) {
    sink.count(node + 1, SPACE);
    writePoint(sink, mesh, node);
  }

  sink.text(`$EndNodes\n$Elements\n${elementCount(runs)}\n`);
  let next = 1;
  for (const run of runs) {
    writeElements(sink, mesh, run, next, [run.type, 2, run.physical, run.entity]);
    next += run.cells.length;
  }
  sink.text('$EndElements\n');
  writeFields(sink, mesh, runs, fields, tell);
  return sink.bytes();
}
