import { transformCurve } from '../geometry/curve.ts';
import { NO_FACE, type Model, type ModelEdge } from '../geometry/model.ts';
import { applyAffine, chainAffine, IDENTITY, isReflection, type Affine, type Point } from '../math/plane.ts';
import { turnCells } from '../mend/editCells.ts';
import { nodeCount, SHAPES, type CellBlock, type Mesh } from '../mesh/mesh.ts';

/** Copies of a mesh and of its model, side by side and not yet joined. Every list holds one copy after the other. */
export interface Laid {
  readonly count: number;
  readonly points: Float64Array;
  /** The triangles and the quads. */
  readonly cells: readonly CellBlock[];
  readonly lines: CellBlock & { readonly parameters: Float64Array };
  readonly corners: readonly Point[];
  readonly edges: readonly ModelEdge[];
}

function layPoints(points: Float64Array, maps: readonly Affine[]): Float64Array {
  const laid = new Float64Array(maps.length * points.length);
  let at = 0;
  for (const [a, b, c, d, e, f] of maps) {
    for (let i = 0; i < points.length; i += 2) {
      laid[at++] = a * points[i] + c * points[i + 1] + e;
      laid[at++] = b * points[i] + d * points[i + 1] + f;
    }
  }
  return laid;
}

function setShifted(into: Int32Array, copy: number, values: Int32Array, shift: number): void {
  for (let i = 0, at = copy * values.length; i < values.length; i++) into[at++] = values[i] + copy * shift;
}

/** A reflected cell is turned over, so that it still runs anticlockwise, and a line still has the domain on its left. */
function layBlock(block: CellBlock, maps: readonly Affine[], nodesPerCopy: number, entitiesPerCopy: number): CellBlock {
  const everyCell = block.entities.map((_, cell) => cell);
  const turned = maps.some(isReflection) ? turnCells(block, everyCell) : block;
  const nodes = new Int32Array(maps.length * block.nodes.length);
  const entities = new Int32Array(maps.length * block.entities.length);
  const parameters = block.parameters && new Float64Array(maps.length * block.parameters.length);
  maps.forEach((map, copy) => {
    const own = isReflection(map) ? turned : block;
    setShifted(nodes, copy, own.nodes, nodesPerCopy);
    setShifted(entities, copy, own.entities, entitiesPerCopy);
    parameters?.set(own.parameters!, copy * own.parameters!.length);
  });
  const { shape, order, nodesPerCell } = block;
  return { shape, order, nodesPerCell, nodes, entities, parameters };
}

function layEdges({ edges, corners, faces }: Model, map: Affine, copy: number): ModelEdge[] {
  const face = (own: number): number => (own === NO_FACE ? own : own + copy * faces.length);
  return edges.map(({ curve, from, to, start, end, left, right, chords, copiedBy = IDENTITY }) => {
    const moved = {
      curve: transformCurve(curve, map),
      left: face(left),
      right: face(right),
      copiedBy: chainAffine(copiedBy, map),
    };
    const [first, last] = [start + copy * corners.length, end + copy * corners.length];
    return isReflection(map)
      ? { ...moved, from: to, to: from, start: last, end: first, chords: chords.toReversed() }
      : { ...moved, from, to, start: first, end: last, chords };
  });
}

export function layCopies(model: Model, mesh: Mesh, maps: readonly Affine[]): Laid {
  const lay = (dimension: number, entities: number): CellBlock[] =>
    mesh.blocks
      .filter(({ shape }) => SHAPES[shape].dimension === dimension)
      .map((block) => layBlock(block, maps, nodeCount(mesh), entities));
  const [lines] = lay(1, model.edges.length);
  return {
    count: maps.length,
    points: layPoints(mesh.points, maps),
    cells: lay(2, model.faces.length),
    lines: { ...lines, parameters: lines.parameters! },
    corners: maps.flatMap((map) => model.corners.map((corner) => applyAffine(map, corner))),
    edges: maps.flatMap((map, copy) => layEdges(model, map, copy)),
  };
}
