import { cellBlocks, nodeCount, type CellBlock, type Field, type Mesh } from '../kernel/mesh/mesh.ts';
import type { Tell } from './writer.ts';

const NONE = -1;

function holdsFacet(cells: CellBlock, cell: number, facets: CellBlock, facet: number): boolean {
  const own = cells.nodes.subarray(cell * cells.nodesPerCell, (cell + 1) * cells.nodesPerCell);
  const wanted = facets.nodes.subarray(facet * facets.nodesPerCell, (facet + 1) * facets.nodesPerCell);
  return wanted.every((node) => own.includes(node));
}

/** For each facet, a cell that it bounds and how many it does. Facets wait in a list at their first node, so one pass finds them all. */
export function cellsBeside(mesh: Mesh, facets: CellBlock): { beside: Int32Array; counts: Int32Array } {
  const beside = new Int32Array(facets.entities.length).fill(NONE);
  const firstAt = new Int32Array(nodeCount(mesh)).fill(NONE);
  const counts = new Int32Array(beside.length);
  const last = beside.slice();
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
        if (last[facet] === earlierCells + cell || !holdsFacet(cells, cell, facets, facet)) continue;
        last[facet] = earlierCells + cell;
        if (counts[facet]++ === 0) beside[facet] = last[facet];
      }
    }
    earlierCells += cells.entities.length;
  }
  return { beside, counts };
}

/**
 * A cell field's values for each block. Formats want a value on the boundary facets too; each takes that of the cell
 * beside it, which leaves a viewer's colour range as it is. One that bounds no cell, such as a beam, takes `filler`.
 */
export function valuesByBlock(mesh: Mesh, { values, components = 1 }: Field, filler = NaN): Float64Array[] {
  const cells = cellBlocks(mesh);
  let used = 0;
  return mesh.blocks.map((block) => {
    const length = components * block.entities.length;
    if (cells.includes(block)) return values.subarray(used, (used += length));
    const { beside } = cellsBeside(mesh, block);
    return new Float64Array(length).map((_, i) => {
      const cell = beside[Math.floor(i / components)];
      return cell === NONE ? filler : values[components * cell + (i % components)];
    });
  });
}

/** Stands for a component that is zero. */
export const ZERO = -1;

/** A field whose component k is the given one's `picks[k]`. */
export function withComponents(field: Field, picks: readonly number[]): Field {
  const { values, components = 1 } = field;
  const picked = new Float64Array((values.length / components) * picks.length).map((_, i) => {
    const pick = picks[i % picks.length];
    return pick === ZERO ? 0 : values[components * Math.floor(i / picks.length) + pick];
  });
  return { ...field, components: picks.length, values: picked };
}

/** For a format that has no place for a field with its number of components. */
export function asScalars(field: Field, tell: Tell): Field[] {
  const { name, components = 1 } = field;
  tell(`The ${components} components of "${name}" are written as fields of their own.`);
  return Array.from({ length: components }, (_, k) => withComponents({ ...field, name: `${name} ${k + 1}` }, [k]));
}
