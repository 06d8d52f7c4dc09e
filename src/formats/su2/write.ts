import { inputFault } from '../../kernel/base/fault.ts';
import { counted } from '../../kernel/base/wording.ts';
import { ALONE, facetsOf } from '../../kernel/mesh/facets.ts';
import {
  cellBlocks,
  cellCount,
  nodeCount,
  SHAPES,
  type CellBlock,
  type Field,
  type Mesh,
} from '../../kernel/mesh/mesh.ts';
import { mirrorOf } from '../../kernel/mesh/topology.ts';
import { ByteSink, NEWLINE, SPACE } from '../byteSink.ts';
import { cellsBeside } from '../cellValues.ts';
import { boundaryParts, motionOf, type BoundaryPart } from '../couples.ts';
import { straightMesh } from '../flowMesh.ts';
import { cellsByMarker, exportMarkers, tellOfOverlaps } from '../markers.ts';
import { distinctNames, plainWord, type NameRules } from '../names.ts';
import { listedNames, tellOfOrigin, type Tell } from '../writer.ts';
import { SU2_KINDS } from './cellTypes.ts';

/** A marker must stand in a list of a configuration file, which blanks, brackets and most punctuation would part. */
const NAMES: NameRules = { clean: (name) => plainWord(name, /[^\w.-]+/g), reserved: ['NONE', 'SEND_RECEIVE'] };

/** Gives a function that writes one cell of the block. SU2's wedges mirror Gmsh's. */
function rowWriter(sink: ByteSink, block: CellBlock): (cell: number, after: number) => void {
  const { shape, nodes, nodesPerCell } = block;
  const [type, kind] = [...SU2_KINDS].find(([, own]) => own.shape === shape)!;
  const places = shape === 'wedge' ? Int32Array.from(mirrorOf(block)) : kind.taken;
  return (cell, after) => {
    sink.count(type, SPACE);
    for (let i = 0; i < nodesPerCell; i++)
      sink.count(nodes[cell * nodesPerCell + places[i]], i + 1 < nodesPerCell ? SPACE : after);
  };
}

function writeCells(sink: ByteSink, mesh: Mesh): void {
  sink.text(`NELEM= ${cellCount(mesh)}\n`);
  let number = 0;
  for (const block of cellBlocks(mesh)) {
    const writeRow = rowWriter(sink, block);
    for (let cell = 0; cell < block.entities.length; cell++) {
      writeRow(cell, SPACE);
      sink.count(number++, NEWLINE);
    }
  }
}

/** SU2 takes the motions between periodic markers from its configuration file, so the mesh has that line as a comment. */
function writeCouples(sink: ByteSink, parts: readonly BoundaryPart[], names: readonly string[], tell: Tell): void {
  const entries = parts.flatMap(({ couple }, index) => {
    if (!couple?.isFirst) return [];
    const { degrees, centre, shift } = motionOf(couple.map);
    return [names[index], names[couple.other], ...centre, 0, 0, 0, degrees, ...shift, 0];
  });
  if (entries.length === 0) return;
  const setting = `MARKER_PERIODIC= ( ${entries.join(', ')} )`;
  sink.text(`% ${setting}\n`);
  tell(`For the matched sides, put this in SU2's configuration: ${setting}`);
}

function writeMarkers(sink: ByteSink, mesh: Mesh, tell: Tell): void {
  const dimension = mesh.dimension - 1;
  const blocks = mesh.blocks.filter(({ shape }) => SHAPES[shape].dimension === dimension);
  const facets = blocks.flatMap((block) => {
    const [writeRow, { counts }] = [rowWriter(sink, block), cellsBeside(mesh, block)];
    return Array.from(block.entities, (entity, cell) => ({ entity, cell, writeRow, sides: counts[cell] }));
  });
  const [one, many] = dimension === 1 ? ['line', 'Lines'] : ['face', 'Faces'];
  const outer = facets.filter(({ sides }) => sides === 1);
  if (facets.some(({ sides }) => sides > 1))
    tell(`${many} inside the domain get no marker, as SU2 would want a condition on them.`);
  if (facets.some(({ sides }) => sides === 0)) tell(`${many} that bound no cell are left out.`);
  if (mesh.origin) {
    const unmarked = facetsOf(mesh).across.reduce((count, other) => count + Number(other === ALONE), 0) - outer.length;
    if (unmarked > 0)
      tell(`SU2 needs markers all round, and the mesh lacks them on ${counted(unmarked, `boundary ${one}`)}.`);
    tellOfOverlaps(
      exportMarkers({ ...mesh, blocks }, NAMES, () => {}),
      tell,
    );
  }
  const chosen = [...facets.keys()].filter((facet) => facets[facet].sides === 1);
  const entities = facets.map(({ entity }) => entity);
  const parts: BoundaryPart[] = mesh.matching
    ? boundaryParts(mesh, chosen, () => true, tell)
    : [...cellsByMarker(mesh, dimension, entities, chosen)].map(([name, lines]) => ({ name, lines }));
  const names = distinctNames(
    parts.map(({ name }) => name),
    NAMES,
    tell,
  );
  sink.text(`NMARK= ${parts.length}\n`);
  for (const [index, { lines: own }] of parts.entries()) {
    sink.text(`MARKER_TAG= ${names[index]}\nMARKER_ELEMS= ${own.length}\n`);
    for (const facet of own) facets[facet].writeRow(facets[facet].cell, NEWLINE);
  }
  writeCouples(sink, parts, names, tell);
}

/** SU2's own text format, as one zone of straight cells with a marker for each named part of the boundary. */
export function writeSu2(given: Mesh, fields: readonly Field[], tell: Tell): Uint8Array<ArrayBuffer> {
  const { dimension } = given;
  if (SHAPES[cellBlocks(given)[0].shape].dimension !== dimension)
    throw inputFault('SU2 takes a plane mesh or a solid one, and this has only surfaces in space, or lines.');
  const mesh = straightMesh(given, fields, 'SU2', tell);
  const entities = [...new Set(cellBlocks(mesh).flatMap((block) => [...new Set(block.entities)]))];
  const regions = [...cellsByMarker(mesh, dimension, entities).keys()];
  if (regions.length > 1) tell(`The regions ${listedNames(regions)} form one zone.`);
  if (mesh.blocks.some(({ shape }) => SHAPES[shape].dimension < dimension - 1))
    tell(`${dimension === 2 ? 'Points' : 'Points and lines'} that are cells of their own are left out.`);
  tellOfOrigin(mesh, tell);

  const sink = new ByteSink();
  sink.text(`NDIME= ${dimension}\n`);
  writeCells(sink, mesh);
  const nodes = nodeCount(mesh);
  sink.text(`NPOIN= ${nodes}\n`);
  for (let node = 0; node < nodes; node++) {
    for (let axis = 0; axis < dimension; axis++) sink.real(mesh.points[dimension * node + axis], SPACE);
    sink.count(node, NEWLINE);
  }
  writeMarkers(sink, mesh, tell);
  return sink.bytes();
}
