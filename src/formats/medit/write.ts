import { cellTypeName, nodeCount, SHAPES, type CellBlock, type Mesh } from '../../kernel/mesh/mesh.ts';
import { latticeOf } from '../../kernel/mesh/topology.ts';
import { NEWLINE, SPACE } from '../byteSink.ts';
import { exportMarkers, tellOfOverlaps, type Markers } from '../markers.ts';
import type { Encoding } from '../numberSink.ts';
import { byCorners, withoutPolygons } from '../plainCells.ts';
import { lagrangeNodeCount } from '../reading/cellKind.ts';
import { numberedName } from '../reading/grouping.ts';
import { listed, tellOfOrigin, type Tell, type Writer } from '../writer.ts';
import {
  CELL_KEYWORDS,
  FLAGS,
  hasSettledOrder,
  meditKind,
  referenceSetName,
  VERTICES,
  type CellKeyword,
} from './keywords.ts';
import { MeditSink } from './sink.ts';
import { writeSolution } from './writeSolution.ts';

/** Only where the order of the nodes is settled, or can be given. */
function keywordOf(block: CellBlock): CellKeyword | undefined {
  const keyword = CELL_KEYWORDS.find(({ shape, order }) => shape === block.shape && order === block.order);
  const isComplete = block.nodesPerCell === lagrangeNodeCount(block.shape, block.order);
  return isComplete && (hasSettledOrder(block) || keyword?.ordering) ? keyword : undefined;
}

const referenceOf = (nodeSet: string): number | undefined => {
  const reference = Number(/\d{1,9}$/.exec(nodeSet)?.[0]);
  return nodeSet === referenceSetName(reference) ? reference : undefined;
};

/** A cell that is a point gives its vertex its reference. */
function writeVertices(sink: MeditSink, mesh: Mesh, { tags }: Markers): void {
  const { points, dimension, blocks, origin } = mesh;
  const references = new Int32Array(nodeCount(mesh));
  for (const { name, nodes } of origin?.nodeSets ?? []) {
    const reference = referenceOf(name);
    if (reference) for (const node of nodes) references[node] = reference;
  }
  for (const [block, { shape, nodes, entities }] of blocks.entries())
    if (shape === 'vertex')
      nodes.forEach((node, cell) => (references[node] = tags[block].get(entities[cell])![0] ?? 0));
  sink.open(VERTICES, references.length);
  for (let node = 0; node < references.length; node++) {
    for (let axis = 0; axis < dimension; axis++) sink.double(points[dimension * node + axis]);
    sink.int(references[node], NEWLINE);
  }
}

function writeCells(sink: MeditSink, block: CellBlock, tags: ReadonlyMap<number, readonly number[]>): void {
  const { shape, order, nodes, nodesPerCell, entities } = block;
  const [keyword, { taken }] = [keywordOf(block)!, meditKind(block)];
  if (!hasSettledOrder(block)) {
    sink.open(keyword.ordering!, nodesPerCell);
    for (const [i, j, k] of latticeOf(block)) {
      const isBarycentric = shape === 'triangle' || shape === 'tetra';
      const indices = [...(isBarycentric ? [order - i - j - k] : []), ...[i, j, k].slice(0, SHAPES[shape].dimension)];
      indices.forEach((index, axis) => sink.int(index, axis + 1 < indices.length ? SPACE : NEWLINE));
    }
  }
  sink.open(keyword, entities.length);
  for (let cell = 0; cell < entities.length; cell++) {
    for (let i = 0; i < nodesPerCell; i++) sink.int(nodes[cell * nodesPerCell + taken[i]] + 1);
    sink.int(tags.get(entities[cell])![0] ?? 0, NEWLINE);
  }
}

function writeFlags(sink: MeditSink, { blocks, groups, origin }: Mesh): void {
  for (const flag of FLAGS) {
    const entities = new Set(
      groups.find(({ name, dimension }) => name === flag.name && dimension === SHAPES[flag.shape ?? 'vertex'].dimension)
        ?.entities,
    );
    const cells = blocks.find(({ shape }) => shape === flag.shape && entities.size > 0)?.entities ?? [];
    const indices = flag.shape
      ? [...cells.keys()].filter((cell) => entities.has(cells[cell]))
      : (origin?.nodeSets.find(({ name }) => name === flag.name)?.nodes ?? []);
    if (indices.length > 0) sink.open(flag, indices.length);
    for (const index of indices) sink.int(index + 1, NEWLINE);
  }
}

function referencesOf(mesh: Mesh, tell: Tell): Markers {
  const groups = mesh.groups.filter(({ name }) => !FLAGS.some((flag) => flag.shape && flag.name === name));
  const markers = exportMarkers({ ...mesh, groups }, { clean: (name) => name, mayLack: true }, tell);
  const named = markers.list.filter(({ name, dimension, tag }) => name !== numberedName(dimension, tag));
  const meanings = [...new Set(named.map(({ name, tag }) => `"${name}" is ${tag}`))];
  if (meanings.length > 0) tell(`Medit has numbers in place of names: ${listed(meanings, 40)}.`);
  tellOfOverlaps(markers, tell);
  return markers;
}

/** A `.mesh` or `.meshb` file, with any fields in a `.sol` or `.solb` file beside it. */
export function meditWriter(encoding: Encoding): Writer {
  return (given, givenFields, tell, attach) => {
    const plain = withoutPolygons({ mesh: given, fields: givenFields }, 'Medit', tell);
    const unheld = plain.mesh.blocks.filter((block) => block.shape !== 'vertex' && !keywordOf(block));
    if (unheld.length > 0)
      tell(`Medit cannot hold ${listed(unheld.map(cellTypeName))} cells, so all are written by their corners.`);
    const { mesh, fields } = unheld.length > 0 ? byCorners(plain) : plain;
    const markers = referencesOf(mesh, tell);
    tellOfOrigin(
      mesh,
      tell,
      (name) => referenceOf(name) !== undefined || FLAGS.some((flag) => !flag.shape && flag.name === name),
    );
    const sink = new MeditSink(encoding, mesh.dimension);
    writeVertices(sink, mesh, markers);
    for (const [index, block] of mesh.blocks.entries()) {
      if (block.shape === 'vertex') tell('Cells that are points are written as references of their vertices.');
      else if (block.entities.length > 0) writeCells(sink, block, markers.tags[index]);
    }
    writeFlags(sink, mesh);
    if (fields.length > 0) attach(encoding === 'text' ? '.sol' : '.solb', writeSolution(mesh, fields, encoding, tell));
    return sink.finish();
  };
}
