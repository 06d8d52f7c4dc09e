import { nodeCount, type Field, type Mesh } from '../kernel/mesh/mesh.ts';
import { ByteSink } from './byteSink.ts';
import { cellTypeOf } from './cellTypes.ts';
import { valuesByBlock } from './cellValues.ts';
import { exportMarkers } from './markers.ts';
import { distinctNames } from './names.ts';
import { nodesForVtk, VTK_TYPES } from './vtkCells.ts';
import type { Tell } from './writer.ts';

/** The cell array that holds each cell's marker. Field data give each marker's name its tag. */
const MARKER_ARRAY = 'group';

type Values = Float64Array | Int32Array | Uint8Array;
type ValueType = 'Float64' | 'Int32' | 'UInt8';

/** XML has no way to write most control characters, nor half a surrogate pair. */
const clean = (name: string): string => name.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
const escaped = (name: string): string => name.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

/** Base64 in place keeps the file valid XML, which raw appended data are not. The parts form one array. */
function writeArray(sink: ByteSink, type: ValueType, name: string, parts: readonly Values[], more = ''): void {
  const byteLength = parts.reduce((total, part) => total + part.byteLength, 0);
  let at = BigUint64Array.BYTES_PER_ELEMENT;
  const bytes = new Uint8Array(at + byteLength);
  new DataView(bytes.buffer).setBigUint64(0, BigInt(byteLength), true);
  for (const part of parts) {
    bytes.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), at);
    at += part.byteLength;
  }
  sink.text(`<DataArray type="${type}" Name="${escaped(name)}"${more} format="binary">\n`);
  sink.base64(bytes);
  sink.text('\n</DataArray>\n');
}

function pointsInSpace(mesh: Mesh): Float64Array {
  if (mesh.dimension === 3) return mesh.points;
  const points = new Float64Array(3 * nodeCount(mesh));
  for (let node = 0; 3 * node < points.length; node++) {
    points[3 * node] = mesh.points[2 * node];
    points[3 * node + 1] = mesh.points[2 * node + 1];
  }
  return points;
}

function writeCells(sink: ByteSink, { blocks }: Mesh): void {
  let end = 0;
  const nodes = blocks.map(nodesForVtk);
  const offsets = blocks.map(({ entities, nodesPerCell }) => entities.map(() => (end += nodesPerCell)));
  const types = blocks.map((block) => new Uint8Array(block.entities.length).fill(cellTypeOf(block, VTK_TYPES, 'VTK')));
  sink.text('<Cells>\n');
  writeArray(sink, 'Int32', 'connectivity', nodes);
  writeArray(sink, 'Int32', 'offsets', offsets);
  writeArray(sink, 'UInt8', 'types', types);
  sink.text('</Cells>\n');
}

/** VTK's XML unstructured grid. */
export function writeVtu(mesh: Mesh, fields: readonly Field[], tell: Tell): Uint8Array<ArrayBuffer> {
  const sink = new ByteSink();
  const markers = exportMarkers(mesh, { clean }, tell);
  const names = distinctNames(
    fields.map((field) => field.name),
    { clean, reserved: [MARKER_ARRAY] },
    tell,
  );
  const cells = mesh.blocks.reduce((total, block) => total + block.entities.length, 0);

  sink.text('<?xml version="1.0" encoding="UTF-8"?>\n');
  sink.text('<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n');
  sink.text('<UnstructuredGrid>\n<FieldData>\n');
  for (const [name, tag] of new Map(markers.list.map((marker) => [marker.name, marker.tag])))
    writeArray(sink, 'Int32', name, [Int32Array.of(tag)], ' NumberOfTuples="1"');
  sink.text(`</FieldData>\n<Piece NumberOfPoints="${nodeCount(mesh)}" NumberOfCells="${cells}">\n<Points>\n`);
  writeArray(sink, 'Float64', 'Points', [pointsInSpace(mesh)], ' NumberOfComponents="3"');
  sink.text('</Points>\n');
  writeCells(sink, mesh);

  // A viewer colours by the active scalars as soon as it opens the file.
  const active = names.find((_, index) => fields[index].location === 'node');
  sink.text(`<PointData${active === undefined ? '' : ` Scalars="${escaped(active)}"`}>\n`);
  for (const [index, { location, values }] of fields.entries())
    if (location === 'node') writeArray(sink, 'Float64', names[index], [values]);
  sink.text('</PointData>\n<CellData>\n');
  const tags = mesh.blocks.map(({ entities }, block) => entities.map((entity) => markers.tags[block].get(entity)!));
  writeArray(sink, 'Int32', MARKER_ARRAY, tags);
  for (const [index, { location, values }] of fields.entries())
    if (location === 'cell') writeArray(sink, 'Float64', names[index], valuesByBlock(mesh, values));
  sink.text('</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n');
  return sink.bytes();
}
