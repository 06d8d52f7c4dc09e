import { cellBlocks, nodeCount, type CellBlock, type Mesh } from '../kernel/mesh/mesh.ts';

const NONE = -1;

function holdsFacet(cells: CellBlock, cell: number, facets: CellBlock, facet: number): boolean {
  const own = cells.nodes.subarray(cell * cells.nodesPerCell, (cell + 1) * cells.nodesPerCell);
  const wanted = facets.nodes.subarray(facet * facets.nodesPerCell, (facet + 1) * facets.nodesPerCell);
  return wanted.every((node) => own.includes(node));
}

/** For each facet, a cell that it bounds. Facets wait in a list at their first node, so one pass finds them all. */
function cellsBeside(mesh: Mesh, facets: CellBlock): Int32Array {
  const beside = new Int32Array(facets.entities.length).fill(NONE);
  const firstAt = new Int32Array(nodeCount(mesh)).fill(NONE);
  const next = new Int32Array(beside.length);
  for (let facet = 0; facet < beside.length; facet++) {
    const node = facets.nodes[facet * facets.nodesPerCell];
    next[facet] = firstAt[node];
    firstAt[node] = facet;
  }
  let earlierCells = 0;
  for (const cells of cellBlocks(mesh)) {
    for (let i = 0; i < cells.nodes.length; i++) {
      for (let facet = firstAt[cells.nodes[i]]; facet !== NONE; facet = next[facet]) {
        const cell = Math.floor(i / cells.nodesPerCell);
        if (beside[facet] === NONE && holdsFacet(cells, cell, facets, facet)) beside[facet] = earlierCells + cell;
      }
    }
    earlierCells += cells.entities.length;
  }
  return beside;
}

/**
 * A cell field's values for each block. Formats want a value on the boundary facets too; each takes that of the cell
 * beside it, which leaves a viewer's colour range as it is.
 */
export function valuesByBlock(mesh: Mesh, values: Float64Array): Float64Array[] {
  const cells = cellBlocks(mesh);
  let used = 0;
  return mesh.blocks.map((block) =>
    cells.includes(block)
      ? values.subarray(used, (used += block.entities.length))
      : Float64Array.from(cellsBeside(mesh, block), (cell) => (cell === NONE ? NaN : values[cell])),
  );
}
