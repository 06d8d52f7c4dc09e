import { edgesOf } from '../kernel/mesh/edges.ts';
import { blockOf, cellBlocks, cellCount, nodeCount, type Field, type Mesh } from '../kernel/mesh/mesh.ts';
import { ByteSink, NEWLINE, SPACE } from './byteSink.ts';
import { cellTypeOf, type CellTypes } from './cellTypes.ts';
import { boundaryLines, flowMesh } from './flowMesh.ts';
import { cellsByMarker } from './markers.ts';
import { distinctNames, plainWord, type NameRules } from './names.ts';
import { listedNames, type Tell } from './writer.ts';

const CELL_TYPES: CellTypes = { line: [3], triangle: [5], quad: [9] };

/** A marker must stand in a list of a configuration file, which blanks, brackets and most punctuation would part. */
const NAMES: NameRules = { clean: (name) => plainWord(name, /[^\w.-]+/g), reserved: ['NONE', 'SEND_RECEIVE'] };

function writeCells(sink: ByteSink, mesh: Mesh): void {
  sink.text(`NELEM= ${cellCount(mesh)}\n`);
  let cell = 0;
  for (const block of cellBlocks(mesh)) {
    const { nodes, nodesPerCell } = block;
    const type = cellTypeOf(block, CELL_TYPES, 'SU2');
    for (let first = 0; first < nodes.length; first += nodesPerCell) {
      sink.count(type, SPACE);
      for (let i = first; i < first + nodesPerCell; i++) sink.count(nodes[i], SPACE);
      sink.count(cell++, NEWLINE);
    }
  }
}

function writeMarkers(sink: ByteSink, mesh: Mesh, tell: Tell): void {
  const lines = blockOf(mesh, 'line');
  const type = cellTypeOf(lines, CELL_TYPES, 'SU2');
  const outer = boundaryLines(edgesOf(mesh));
  if (outer.length < lines.entities.length)
    tell('Lines inside the domain get no marker, as SU2 would want a condition on them.');
  const markers = cellsByMarker(mesh, 1, lines.entities, outer);
  const names = distinctNames([...markers.keys()], NAMES, tell);
  sink.text(`NMARK= ${markers.size}\n`);
  for (const [index, own] of [...markers.values()].entries()) {
    sink.text(`MARKER_TAG= ${names[index]}\nMARKER_ELEMS= ${own.length}\n`);
    for (const line of own) {
      sink.count(type, SPACE);
      sink.count(lines.nodes[2 * line], SPACE);
      sink.count(lines.nodes[2 * line + 1], NEWLINE);
    }
  }
}

/** SU2's own text format, as one zone of straight cells with a marker for each named part of the boundary. */
export function writeSu2(given: Mesh, fields: readonly Field[], tell: Tell): Uint8Array<ArrayBuffer> {
  const mesh = flowMesh(given, fields, 'SU2', tell);
  const faces = [...new Set(cellBlocks(mesh).flatMap(({ entities }) => [...new Set(entities)]))];
  const regions = [...cellsByMarker(mesh, 2, faces).keys()];
  if (regions.length > 1) tell(`The regions ${listedNames(regions)} form one zone.`);

  const sink = new ByteSink();
  sink.text('NDIME= 2\n');
  writeCells(sink, mesh);
  const nodes = nodeCount(mesh);
  sink.text(`NPOIN= ${nodes}\n`);
  for (let node = 0; node < nodes; node++) {
    sink.real(mesh.points[2 * node], SPACE);
    sink.real(mesh.points[2 * node + 1], SPACE);
    sink.count(node, NEWLINE);
  }
  writeMarkers(sink, mesh, tell);
  return sink.bytes();
}
