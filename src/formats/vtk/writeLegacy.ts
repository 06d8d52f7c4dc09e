import { inputFault } from '../../kernel/base/fault.ts';
import { SHAPES, type Field, type Mesh } from '../../kernel/mesh/mesh.ts';
import { NEWLINE, SPACE } from '../byteSink.ts';
import { NumberSink } from '../numberSink.ts';
import { byCorners, type MeshWithFields } from '../plainCells.ts';
import type { Tell, Writer } from '../writer.ts';
import { faceStream, gridCells, gridOf, tupleCount, type Column, type GridCells } from './grid.ts';

interface Layout {
  readonly isBinary?: boolean;
  /** Version 5.1 lists offsets, where 4.2 puts a count before each cell. */
  readonly hasOffsets?: boolean;
  readonly isPolydata?: boolean;
}

/** By dimension. */
const POLYDATA = ['VERTICES', 'LINES', 'POLYGONS'];
/** VTK reads a name into 256 bytes. */
const LONGEST_NAME = 250;

function encoded(name: string): string {
  const bytes = Array.from(new TextEncoder().encode(name), (byte) =>
    byte > 32 && byte < 127 && !'%"#'.includes(String.fromCharCode(byte))
      ? String.fromCharCode(byte)
      : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
  );
  return bytes.join('').slice(0, LONGEST_NAME).replace(/%.?$/, '');
}

function writeValues(sink: NumberSink, { parts, components }: Column, isWide = false): void {
  for (const part of parts) {
    if (part instanceof Float64Array)
      for (let first = 0; first < part.length; first += components) sink.doubles(part, first, components);
    else if (isWide) for (const value of part) sink.long(value, NEWLINE);
    else for (const value of part) sink.int(value, NEWLINE);
  }
  sink.endData();
}

/** Whole numbers are wide in version 5.1, where meshio takes an `int` for eight bytes and VTK for four. */
function writeArrays(sink: NumberSink, heading: string, columns: readonly Column[], isWide: boolean, tell: Tell): void {
  if (columns.length > 0) sink.text(`${heading}FIELD FieldData ${columns.length}\n`);
  for (const own of columns) {
    if (!sink.isBinary && !own.parts.every((part) => part.every(Number.isFinite)))
      tell(`"${own.name}" has values that are no finite numbers, which VTK reads from a binary file only.`);
    sink.text(
      `${encoded(own.name)} ${own.components} ${tupleCount(own)} ${own.parts[0] instanceof Float64Array ? 'double' : isWide ? 'vtktypeint64' : 'int'}\n`,
    );
    writeValues(sink, own, isWide);
  }
}

function writeCells(sink: NumberSink, keyword: string, cells: readonly GridCells[], hasOffsets: boolean): void {
  const count = cells.reduce((total, { sizes }) => total + sizes.length, 0);
  const entries = cells.reduce((total, { nodes }) => total + nodes.length, 0);
  if (count === 0) return;
  if (hasOffsets) {
    sink.text(`${keyword} ${count + 1} ${entries}\nOFFSETS vtktypeint64\n`);
    let end = 0;
    sink.long(end, NEWLINE);
    for (const { sizes } of cells) for (const size of sizes) sink.long((end += size), NEWLINE);
    sink.endData();
    sink.text('CONNECTIVITY vtktypeint64\n');
    for (const { nodes } of cells) for (const node of nodes) sink.long(node, NEWLINE);
  } else {
    sink.text(`${keyword} ${count} ${count + entries}\n`);
    for (const { nodes, sizes } of cells) {
      for (let cell = 0, at = 0; cell < sizes.length; cell++) {
        sink.int(sizes[cell]);
        for (let left = sizes[cell]; left > 0; left--) sink.int(nodes[at++], left > 1 ? SPACE : NEWLINE);
      }
    }
  }
  sink.endData();
}

/** Straight cells, from the lowest dimension up, as cell data follow them. */
function asPolydata(mesh: Mesh, fields: readonly Field[], tell: Tell): MeshWithFields {
  const blocks = mesh.blocks.toSorted((a, b) => SHAPES[a.shape].dimension - SHAPES[b.shape].dimension);
  if (SHAPES[blocks.at(-1)!.shape].dimension === 3)
    throw inputFault('Polydata hold no solids.', {}, 'Write the format vtk or vtu.');
  if (blocks.some(({ order }) => order > 1))
    tell('Polydata hold straight cells, so these are written by their corners.');
  return byCorners({ mesh: { ...mesh, blocks }, fields });
}

/** VTK's legacy format. */
export function legacyWriter({ isBinary = false, hasOffsets = false, isPolydata = false }: Layout): Writer {
  return (given, givenFields, tell) => {
    const { mesh, fields } = isPolydata ? asPolydata(given, givenFields, tell) : { mesh: given, fields: givenFields };
    const sink = new NumberSink(isBinary ? 'binary' : 'text', false);
    // VTK stops reading a text file at a NaN.
    const { points, fieldData, pointData, cellData } = gridOf(mesh, fields, tell, isBinary ? NaN : 0);
    const cells = mesh.blocks.map((block) => ({
      ...gridCells(block, tell, !hasOffsets),
      ...(block.faces && faceStream(block.faces)),
    }));
    const count = cells.reduce((total, { sizes }) => total + sizes.length, 0);
    sink.text(
      `# vtk DataFile Version ${hasOffsets ? '5.1' : '4.2'}\nWritten by Meshwright\n${isBinary ? 'BINARY' : 'ASCII'}\n`,
    );
    sink.text(`DATASET ${isPolydata ? 'POLYDATA' : 'UNSTRUCTURED_GRID'}\n`);
    writeArrays(sink, '', fieldData, hasOffsets, tell);
    sink.text(`POINTS ${tupleCount(points)} double\n`);
    writeValues(sink, points);
    if (isPolydata) {
      for (const [dimension, keyword] of POLYDATA.entries())
        writeCells(
          sink,
          keyword,
          cells.filter((_, block) => SHAPES[mesh.blocks[block].shape].dimension === dimension),
          hasOffsets,
        );
    } else {
      writeCells(sink, 'CELLS', cells, hasOffsets);
      sink.text(`CELL_TYPES ${count}\n`);
      writeValues(sink, { name: '', components: 1, parts: cells.map(({ sizes, type }) => sizes.map(() => type)) });
    }
    writeArrays(sink, `POINT_DATA ${tupleCount(points)}\n`, pointData, hasOffsets, tell);
    writeArrays(sink, `CELL_DATA ${count}\n`, cellData, hasOffsets, tell);
    return sink.bytes();
  };
}
