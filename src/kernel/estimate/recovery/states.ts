import type { Work } from '../../base/work.ts';
import { INWARD } from '../../fem/inward.ts';
import { pointArray } from '../../fem/samples.ts';
import { dofsOf, type FiniteFunction } from '../../fem/space.ts';
import { incidenceOf } from '../../mesh/incidence.ts';
import { cellBlocks, nodeCount, SHAPES, type CellBlock, type Mesh } from '../../mesh/mesh.ts';
import { Basis, latticePoints, referenceCell } from '../../mesh/reference.ts';
import type { PointStates, Solution } from '../../physics/equation.ts';
import { recoveredStrains } from './recovered.ts';

const BATCHES_PER_YIELD = 100;

/** Some nodes of one block and one face, each by a cell that has it, with some functions' values there. */
class NodeBatch {
  count = 0;
  readonly x = pointArray();
  readonly y = pointArray();
  readonly nodes = new Int32Array(this.x.length);
  readonly values: Float64Array[];
  private readonly slots = new Int32Array(this.x.length);
  private readonly points: Float64Array;
  private readonly block: CellBlock;
  private readonly functions: readonly FiniteFunction[];
  /** For each function, its basis at a cell's nodes, unless those are its own. */
  private readonly bases: (Float64Array | undefined)[];

  constructor(mesh: Mesh, block: CellBlock, functions: readonly FiniteFunction[]) {
    const reference = referenceCell(block.shape);
    const lattice = latticePoints(reference, block.order);
    this.points = mesh.points;
    this.block = block;
    this.functions = functions;
    this.values = functions.map(pointArray);
    this.bases = functions.map(({ space: { order } }) =>
      order === block.order ? undefined : new Basis(reference, order).tabulate(lattice).values,
    );
  }

  /** Takes the nodes of cells that the face has not yet had, from one cell on and until it is full. Returns the next cell. */
  load(cells: Int32Array, first: number, face: number, lastFaceOf: Int32Array): number {
    const { points, slots, x, y } = this;
    const { nodes, nodesPerCell, shape } = this.block;
    const { corners } = SHAPES[shape];
    let count = 0;
    let next = first;
    for (; next < cells.length && count + nodesPerCell <= slots.length; next++) {
      const start = nodesPerCell * cells[next];
      for (let slot = start; slot < start + nodesPerCell; slot++) {
        const node = nodes[slot];
        if (lastFaceOf[node] === face) continue;
        lastFaceOf[node] = face;
        let towardX = 0;
        let towardY = 0;
        for (let corner = start; corner < start + corners; corner++) {
          towardX += points[2 * nodes[corner]] - points[2 * node];
          towardY += points[2 * nodes[corner] + 1] - points[2 * node + 1];
        }
        x[count] = points[2 * node] + (INWARD / corners) * towardX;
        y[count] = points[2 * node + 1] + (INWARD / corners) * towardY;
        this.nodes[count] = node;
        slots[count++] = slot;
      }
    }
    this.count = count;
    for (let k = 0; k < this.functions.length; k++) this.read(this.functions[k], this.bases[k], this.values[k]);
    return next;
  }

  private read({ space, values }: FiniteFunction, basis: Float64Array | undefined, out: Float64Array): void {
    const { slots, count } = this;
    const { nodesPerCell, shape } = this.block;
    const { perCell, indices } = dofsOf(space, shape);
    if (!basis) for (let i = 0; i < count; i++) out[i] = values[indices[slots[i]]];
    for (let i = 0; basis && i < count; i++) {
      const cell = (slots[i] / nodesPerCell) | 0;
      const row = perCell * (slots[i] - nodesPerCell * cell);
      let sum = 0;
      for (let j = 0; j < perCell; j++) sum += basis[row + j] * values[indices[perCell * cell + j]];
      out[i] = sum;
    }
  }
}

/**
 * Calls back with the states at the mesh's nodes, in batches, face by face, and with the recovered strains. A node between
 * faces comes for each. The arrays are used again for the next batch.
 */
export function* nodalStates(solution: Solution, visit: (states: PointStates, nodes: Int32Array) => void): Work<void> {
  const { mesh, unknowns, equation } = solution;
  const functions = [...unknowns, ...(yield* recoveredStrains(solution))];
  const faceCount = equation.model.faces.length;
  const lastFaceOf = new Int32Array(nodeCount(mesh)).fill(-1);
  const blocks = cellBlocks(mesh).map((block) => ({
    batch: new NodeBatch(mesh, block, functions),
    byFace: incidenceOf(block.entities, faceCount),
  }));
  let batches = 0;
  for (let face = 0; face < faceCount; face++) {
    for (const { batch, byFace } of blocks) {
      const cells = byFace.slots.subarray(byFace.start[face], byFace.start[face + 1]);
      const [values, strains] = [batch.values.slice(0, unknowns.length), batch.values.slice(unknowns.length)];
      for (let next = 0; next < cells.length;) {
        next = batch.load(cells, next, face, lastFaceOf);
        const { count, x, y, nodes } = batch;
        if (count > 0) visit({ count, face, x, y, values, strains }, nodes.subarray(0, count));
        if (++batches % BATCHES_PER_YIELD === 0) yield { activity: 'measuring' };
      }
    }
  }
}
