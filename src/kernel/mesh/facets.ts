import { inStretches } from '../base/stretches.ts';
import { finish, type Work } from '../base/work.ts';
import { matchSets, type NodeSets } from './matchSets.ts';
import { cellBlocks, nodeCount, SHAPES, type CellBlock, type Mesh } from './mesh.ts';
import { facetNodesOf, topologyOf } from './topology.ts';

export { ALONE, EMPTY } from './matchSets.ts';

/** Stands for the neighbour beyond the boundary. */
export const NO_CELL = -1;

/** The facets of one block. */
interface Run {
  readonly block: CellBlock;
  readonly firstCell: number;
  readonly firstFacet: number;
  readonly endFacet: number;
  /** The corners of a cell's facets, as positions among its nodes, and where each facet's start. */
  readonly corners: Int32Array;
  readonly starts: Int32Array;
  allNodes?: readonly (readonly number[])[];
}

/**
 * The facets of the cells proper: faces of solids, edges of plane and surface cells, ends of lines. Each cell has its own,
 * in the order of `topologyOf`, so one that two cells share is here twice.
 */
export class Facets implements NodeSets {
  readonly count: number;
  /** Of the cells. */
  readonly dimension: number;
  readonly mostCorners: number;
  /** Cell c has the facets from `cellStarts[c]` up to `cellStarts[c + 1]`. */
  readonly cellStarts: Int32Array;
  /** For each facet, its cell. */
  readonly cells: Int32Array;
  /**
   * For each facet, the neighbour's on the same corners; `ALONE` on the boundary; `EMPTY` where repeated nodes leave nothing
   * of it. Where more than two cells meet, it leads round all of them in a ring.
   */
  across: Int32Array = new Int32Array(0);
  private readonly runs: Run[] = [];
  private run: Run;

  constructor(blocks: readonly CellBlock[]) {
    let [cell, facet, mostCorners] = [0, 0, 4];
    this.cellStarts = new Int32Array(blocks.reduce((sum, block) => sum + block.entities.length, 1));
    for (const block of blocks) {
      const { faces, entities } = block;
      const { facets } = topologyOf(block);
      const starts = new Int32Array(facets.length + 1);
      facets.forEach((corners, i) => (starts[i + 1] = starts[i] + corners.length));
      for (let i = 1; faces && i < faces.faceStarts.length; i++)
        mostCorners = Math.max(mostCorners, faces.faceStarts[i] - faces.faceStarts[i - 1]);
      const endFacet = facet + (faces?.cellStarts[entities.length] ?? entities.length * facets.length);
      const corners = Int32Array.from(facets.flat());
      this.runs.push({ block, firstCell: cell, firstFacet: facet, endFacet, corners, starts, allNodes: undefined });
      cell += entities.length;
      facet = endFacet;
    }
    this.count = facet;
    this.mostCorners = mostCorners;
    this.dimension = blocks.length > 0 ? SHAPES[blocks[0].shape].dimension : 0;
    this.run = this.runs[0];
    this.cells = new Int32Array(facet);
  }

  /** Fills in the tables, which are empty until then. */
  *link(nodes: number): Work<void> {
    const { cellStarts, cells } = this;
    for (const { block, firstCell, firstFacet, starts } of this.runs) {
      yield* inStretches('listing facets', block.entities.length, (from, to) => {
        for (let i = from; i < to; i++) {
          const end = firstFacet + (block.faces ? block.faces.cellStarts[i + 1] : (i + 1) * (starts.length - 1));
          for (let facet = cellStarts[firstCell + i]; facet < end; facet++) cells[facet] = firstCell + i;
          cellStarts[firstCell + i + 1] = end;
        }
      });
    }
    this.across = yield* matchSets('finding neighbours', this, nodes);
  }

  /** The cell across a facet, or `NO_CELL`. */
  neighbourOf(facet: number): number {
    const other = this.across[facet];
    return other < 0 ? NO_CELL : this.cells[other];
  }

  /** Writes a facet's corners, outward and without repeats, and returns how many there are: 0 if it has collapsed. */
  cornersOf(facet: number, into: Int32Array): number {
    const { block, firstCell, firstFacet, corners, starts } = this.runOf(facet);
    const { faces, nodes } = block;
    let count = 0;
    if (faces) {
      for (let i = faces.faceStarts[facet - firstFacet]; i < faces.faceStarts[facet - firstFacet + 1]; i++)
        if (count === 0 || into[count - 1] !== faces.nodes[i]) into[count++] = faces.nodes[i];
    } else {
      const cell = this.cells[facet];
      const first = block.nodesPerCell * (cell - firstCell);
      const local = facet - this.cellStarts[cell];
      for (let i = starts[local]; i < starts[local + 1]; i++) {
        const node = nodes[first + corners[i]];
        if (count === 0 || into[count - 1] !== node) into[count++] = node;
      }
    }
    if (count > 1 && into[count - 1] === into[0]) count--;
    return count < this.dimension ? 0 : count;
  }

  /** All the nodes of a facet, as a cell of its own would list them. It allocates. */
  nodesOf(facet: number): number[] {
    const run = this.runOf(facet);
    const { faces, nodes, nodesPerCell } = run.block;
    const face = facet - run.firstFacet;
    if (faces) return [...faces.nodes.subarray(faces.faceStarts[face], faces.faceStarts[face + 1])];
    const cell = this.cells[facet];
    run.allNodes ??= facetNodesOf(run.block);
    return run.allNodes[facet - this.cellStarts[cell]].map((i) => nodes[nodesPerCell * (cell - run.firstCell) + i]);
  }

  /** The block of a facet's cell. */
  blockOf(facet: number): CellBlock {
    return this.runOf(facet).block;
  }

  private runOf(facet: number): Run {
    if (facet >= this.run.firstFacet && facet < this.run.endFacet) return this.run;
    let index = 0;
    while (facet >= this.runs[index].endFacet) index++;
    return (this.run = this.runs[index]);
  }
}

const known = new WeakMap<Mesh, Facets>();

/** `facetsOf`, as long work. */
export function* findFacets(mesh: Mesh): Work<Facets> {
  if (!known.has(mesh)) {
    const facets = new Facets(cellBlocks(mesh));
    yield* facets.link(nodeCount(mesh));
    known.set(mesh, facets);
  }
  return known.get(mesh)!;
}

/** Found in linear time, once for each mesh. */
export function facetsOf(mesh: Mesh): Facets {
  return known.get(mesh) ?? finish(findFacets(mesh));
}
