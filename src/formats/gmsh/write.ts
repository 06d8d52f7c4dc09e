import { nodeCount, type Field, type Mesh } from '../../kernel/mesh/mesh.ts';
import { NEWLINE, SPACE } from '../byteSink.ts';
import { asScalars, valuesByBlock, withComponents, ZERO } from '../cellValues.ts';
import { exportMarkers, type Markers } from '../markers.ts';
import { distinctNames } from '../names.ts';
import { NumberSink, type Encoding } from '../numberSink.ts';
import { withoutPolygons } from '../plainCells.ts';
import { tellOfOrigin, type Tell, type Writer } from '../writer.ts';
import { writePeriodic } from './periodic.ts';
import { boundsOf, runsOf, type Run } from './runs.ts';

type Version = '2.2' | '4.1';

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

const elementCount = (runs: readonly Run[]): number => runs.reduce((total, run) => total + run.cells.length, 0);

function writeHeader(sink: NumberSink, version: Version, { list }: Markers): void {
  sink.text(`$MeshFormat\n${version} ${Number(sink.isBinary)} 8\n`);
  if (sink.isBinary) sink.int(1);
  close(sink, 'MeshFormat');
  if (list.length === 0) return;
  sink.text(`$PhysicalNames\n${list.length}\n`);
  for (const { dimension, tag, name } of list) sink.text(`${dimension} ${tag} "${name}"\n`);
  sink.text('$EndPhysicalNames\n');
}

function close(sink: NumberSink, section: string): void {
  sink.endData();
  sink.text(`$End${section}\n`);
}

function writePoint(sink: NumberSink, { points, dimension }: Mesh, node: number): void {
  sink.double(points[dimension * node]);
  sink.double(points[dimension * node + 1]);
  sink.double(dimension === 3 ? points[3 * node + 2] : 0, NEWLINE);
}

function writeSizes(sink: NumberSink, sizes: readonly number[]): void {
  sizes.forEach((size, i) => sink.long(size, i + 1 < sizes.length ? SPACE : NEWLINE));
}

/** A face with both triangles and quads has two runs, and is one entity. */
function writeEntities(sink: NumberSink, mesh: Mesh, runs: readonly Run[]): void {
  const entities: Run[][] = [];
  for (const run of runs) {
    const last = entities.at(-1);
    if (last?.[0].dimension === run.dimension && last[0].entity === run.entity) last.push(run);
    else entities.push([run]);
  }
  sink.text('$Entities\n');
  writeSizes(
    sink,
    [0, 1, 2, 3].map((dimension) => entities.filter(([run]) => run.dimension === dimension).length),
  );
  for (const own of entities) {
    const { entity, dimension, physicals } = own[0];
    sink.int(entity);
    for (const bound of boundsOf(mesh, own).slice(0, dimension === 0 ? 3 : 6)) sink.double(bound);
    sink.long(physicals.length);
    for (const physical of physicals) sink.int(physical);
    if (dimension > 0) sink.long(0, NEWLINE);
    else if (!sink.isBinary) sink.byte(NEWLINE);
  }
  close(sink, 'Entities');
}

/** The nodes form one block, so that they keep the mesh's order in every reader. */
function writeVersion4(sink: NumberSink, mesh: Mesh, runs: readonly Run[]): void {
  const [count, elements] = [nodeCount(mesh), elementCount(runs)];
  const openBlock = ({ dimension, entity }: Run, type: number, size: number): void => {
    for (const value of [dimension, entity, type]) sink.int(value);
    sink.long(size, NEWLINE);
  };
  writeEntities(sink, mesh, runs);
  sink.text('$Nodes\n');
  writeSizes(sink, [1, count, 1, count]);
  openBlock(runs.at(-1)!, 0, count);
  for (let node = 0; node < count; node++) sink.long(node + 1, NEWLINE);
  for (let node = 0; node < count; node++) writePoint(sink, mesh, node);
  close(sink, 'Nodes');

  sink.text('$Elements\n');
  writeSizes(sink, [runs.length, elements, 1, elements]);
  let number = 1;
  for (const run of runs) {
    const { nodes, nodesPerCell } = mesh.blocks[run.block];
    openBlock(run, run.type, run.cells.length);
    for (const cell of run.cells) {
      sink.long(number++);
      for (let k = 0; k < nodesPerCell; k++)
        sink.long(nodes[cell * nodesPerCell + k] + 1, k + 1 < nodesPerCell ? SPACE : NEWLINE);
    }
  }
  close(sink, 'Elements');
}

/** An element has one physical group here. As Gmsh does, this lists a cell once for each. */
function writeVersion2(sink: NumberSink, mesh: Mesh, runs: readonly Run[]): void {
  const count = nodeCount(mesh);
  sink.text(`$Nodes\n${count}\n`);
  for (let node = 0; node < count; node++) {
    sink.int(node + 1);
    writePoint(sink, mesh, node);
  }
  close(sink, 'Nodes');

  sink.text(`$Elements\n${elementCount(runs)}\n`);
  let number = 1;
  for (const { block, type, entity, physicals, cells } of runs) {
    const { nodes, nodesPerCell } = mesh.blocks[block];
    if (sink.isBinary) for (const value of [type, cells.length, 2]) sink.int(value);
    for (let i = 0; i < cells.length; i++) {
      sink.int(number++);
      if (!sink.isBinary) {
        sink.int(type);
        sink.int(2);
      }
      sink.int(physicals.length > 0 ? physicals[i % physicals.length] : 0);
      sink.int(entity);
      for (let k = 0; k < nodesPerCell; k++)
        sink.int(nodes[cells[i] * nodesPerCell + k] + 1, k + 1 < nodesPerCell ? SPACE : NEWLINE);
    }
  }
  close(sink, 'Elements');
}

function repeated(runs: readonly Run[], tell: Tell): Run[] {
  return runs.map((run) => {
    if (run.physicals.length < 2) return run;
    tell('Version 2.2 lists a cell once for each of its groups, and some solvers take those for several cells.');
    return { ...run, cells: run.cells.flatMap((cell) => run.physicals.map(() => cell)) };
  });
}

/** A view has 1, 3 or 9 components. */
function asViews(field: Field, tell: Tell): Field[] {
  const { name, components = 1 } = field;
  if ([1, 3, 9].includes(components)) return [field];
  if (components !== 2 && components !== 6) return asScalars(field, tell);
  tell(`"${name}" is filled out to ${components === 2 ? 'a vector of 3' : 'a full tensor of 9'} components.`);
  return [withComponents(field, components === 2 ? [0, 1, ZERO] : [0, 3, 5, 3, 1, 4, 5, 4, 2])];
}

function writeFields(sink: NumberSink, mesh: Mesh, runs: readonly Run[], fields: readonly Field[], tell: Tell): void {
  const names = distinctNames(
    fields.map((field) => field.name),
    { clean },
    tell,
  );
  for (const [index, field] of fields.entries()) {
    const { location, components = 1 } = field;
    const [section, count] = location === 'node' ? ['NodeData', nodeCount(mesh)] : ['ElementData', elementCount(runs)];
    // One name; one time; then the time step, the components and the count of values.
    sink.text(`$${section}\n1\n"${names[index]}"\n1\n0\n3\n0\n${components}\n${count}\n`);
    let number = 1;
    const writeRow = (values: Float64Array, row: number): void => {
      sink.int(number++);
      sink.doubles(values, components * row, components);
    };
    if (location === 'node') for (let node = 0; node < count; node++) writeRow(field.values, node);
    else {
      const byBlock = valuesByBlock(mesh, field);
      for (const { block, cells } of runs) for (const cell of cells) writeRow(byBlock[block], cell);
    }
    close(sink, section);
  }
}

export function gmshWriter(version: Version, encoding: Encoding): Writer {
  return (given, givenFields, tell) => {
    const { mesh, fields } = withoutPolygons({ mesh: given, fields: givenFields }, 'Gmsh', tell);
    const sink = new NumberSink(encoding);
    const markers = exportMarkers(mesh, { clean }, tell);
    const runs = version === '4.1' ? runsOf(mesh, markers) : repeated(runsOf(mesh, markers), tell);
    tellOfOrigin(mesh, tell);
    writeHeader(sink, version, markers);
    (version === '4.1' ? writeVersion4 : writeVersion2)(sink, mesh, runs);
    writePeriodic(sink, mesh, version === '2.2');
    writeFields(
      sink,
      mesh,
      runs,
      fields.flatMap((field) => asViews(field, tell)),
      tell,
    );
    return sink.bytes();
  };
}
