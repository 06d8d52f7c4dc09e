import { zlibSync } from 'fflate';
import { nodeCount, type Mesh } from '../../kernel/mesh/mesh.ts';
import { ByteSink, NEWLINE, SPACE } from '../byteSink.ts';
import type { Tell, Writer } from '../writer.ts';
import { LAGRANGE_HEXAHEDRON } from './cellTypes.ts';
import { column, faceStream, gridCells, gridOf, tupleCount, type Column } from './grid.ts';

/** Base64 in place keeps the file valid XML, which raw appended data are not. */
type Encoding = 'base64' | 'zlib' | 'text';

const HEADER_WORD_BYTES = 8;
const BLOCK_BYTES = 1 << 20;
const VALUES_PER_LINE = 12;

const escaped = (name: string): string => name.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);

function joined(parts: readonly ArrayBufferView[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((total, part) => total + part.byteLength, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), at);
    at += part.byteLength;
  }
  return bytes;
}

function header(words: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(HEADER_WORD_BYTES * words.length));
  words.forEach((word, i) => view.setBigUint64(HEADER_WORD_BYTES * i, BigInt(word), true));
  return new Uint8Array(view.buffer);
}

const ENCODERS: Record<Encoding, (sink: ByteSink, parts: Column['parts']) => void> = {
  base64: (sink, parts) =>
    sink.base64(joined([header([parts.reduce((total, part) => total + part.byteLength, 0)]), ...parts])),
  zlib(sink, parts) {
    const bytes = joined(parts);
    const blocks = Array.from({ length: Math.ceil(bytes.length / BLOCK_BYTES) }, (_, block) =>
      zlibSync(bytes.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES), { level: 3 }),
    );
    const blockBytes = Math.min(BLOCK_BYTES, bytes.length);
    const lastBytes = bytes.length - Math.max(0, blocks.length - 1) * BLOCK_BYTES;
    sink.base64(header([blocks.length, blockBytes, lastBytes, ...blocks.map(({ length }) => length)]));
    sink.base64(joined(blocks));
  },
  text(sink, parts) {
    for (const part of parts)
      for (let i = 0; i < part.length; i++) sink.real(part[i], (i + 1) % VALUES_PER_LINE ? SPACE : NEWLINE);
  },
};

function cellColumns({ blocks }: Mesh, tell: Tell): Column[] {
  const cells = blocks.map((block) => gridCells(block, tell));
  let [end, faceEnd] = [0, 0];
  const columns = [
    column(
      'connectivity',
      cells.map(({ nodes }) => nodes),
    ),
    column(
      'offsets',
      cells.map(({ sizes }) => sizes.map((size) => (end += size))),
    ),
    column(
      'types',
      cells.map(({ sizes, type }) => new Uint8Array(sizes.length).fill(type)),
    ),
  ];
  const streams = blocks.map(({ faces }) => faces && faceStream(faces));
  if (!streams.some(Boolean)) return columns;
  const faceEnds = streams.map(
    (stream, block) => stream?.sizes.map((size) => (faceEnd += size)) ?? cells[block].sizes.map(() => -1),
  );
  return [
    ...columns,
    column(
      'faces',
      streams.flatMap((stream) => (stream ? [stream.nodes] : [])),
    ),
    column('faceoffsets', faceEnds),
  ];
}

/** VTK's XML unstructured grid. */
export function vtuWriter(encoding: Encoding): Writer {
  return (mesh, fields, tell) => {
    const sink = new ByteSink();
    const { points, fieldData, pointData, cellData } = gridOf(mesh, fields, tell);
    const cells = cellColumns(mesh, tell);
    const writeSection = (section: string, columns: readonly Column[], attributes = ''): void => {
      sink.text(`<${section}${attributes}>\n`);
      for (const own of columns) {
        const { name, components, parts } = own;
        const type = parts[0] instanceof Float64Array ? 'Float64' : parts[0] instanceof Int32Array ? 'Int32' : 'UInt8';
        const size =
          section === 'FieldData'
            ? ` NumberOfTuples="${tupleCount(own)}"`
            : components > 1
              ? ` NumberOfComponents="${components}"`
              : '';
        sink.text(
          `<DataArray type="${type}" Name="${escaped(name)}"${size} format="${encoding === 'text' ? 'ascii' : 'binary'}">\n`,
        );
        ENCODERS[encoding](sink, parts);
        sink.text('\n</DataArray>\n');
      }
      sink.text(`</${section}>\n`);
    };

    // VTK takes the Lagrange hexahedra of an earlier version to be in its old order, and meshio refuses a later one.
    const version = cells[2].parts.some((types) => types[0] === LAGRANGE_HEXAHEDRON) ? '2.2' : '1.0';
    const compressor = encoding === 'zlib' ? ' compressor="vtkZLibDataCompressor"' : '';
    sink.text('<?xml version="1.0" encoding="UTF-8"?>\n');
    sink.text(
      `<VTKFile type="UnstructuredGrid" version="${version}" byte_order="LittleEndian" header_type="UInt64"${compressor}>\n`,
    );
    sink.text('<UnstructuredGrid>\n');
    writeSection('FieldData', fieldData);
    sink.text(`<Piece NumberOfPoints="${nodeCount(mesh)}" NumberOfCells="${tupleCount(cells[2])}">\n`);
    writeSection('Points', [points]);
    writeSection('Cells', cells);
    // A viewer colours by the active scalars as soon as it opens the file.
    const active = pointData.find(({ components }) => components === 1);
    writeSection('PointData', pointData, active ? ` Scalars="${escaped(active.name)}"` : '');
    writeSection('CellData', cellData);
    sink.text('</Piece>\n</UnstructuredGrid>\n</VTKFile>\n');
    return sink.bytes();
  };
}
