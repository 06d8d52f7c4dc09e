import { length } from '../../math/plane.ts';
import { blockOf, nodeCount, type Mesh } from '../../mesh/mesh.ts';
import type { Sides } from '../../mesh/sides.ts';

/** A side runs across a layer where the next of its cell is this many times as long. */
const SLENDER = 2;

export function lengthOfSide({ points }: Mesh, sides: Sides, side: number): number {
  const [from, to] = [2 * sides.starts[side], 2 * sides.endOf(side)];
  return length(points[to] - points[from], points[to + 1] - points[from + 1]);
}

/**
 * For each corner, the way to it from a line of the mesh along the short sides of slender cells, or NaN where there is none.
 * Undefined for a mesh without layers. It needs no record of how they were grown, so it holds after refinement and for files.
 */
export function heightsInLayers(mesh: Mesh, sides: Sides): Float64Array | undefined {
  const { nodes, nodesPerCell } = blockOf(mesh, 'line');
  const { start, slots } = sides.incidence;
  const heights = new Map<number, number>();
  for (let first = 0; first < nodes.length; first += nodesPerCell)
    heights.set(nodes[first], 0).set(nodes[first + 1], 0);
  let hasStacks = false;
  // A map goes on to the entries that are added meanwhile, so this climbs all stacks a layer at a time.
  for (const [corner, height] of heights) {
    for (let i = start[corner]; i < start[corner + 1]; i++) {
      const [side, above] = [slots[i], sides.endOf(slots[i])];
      if (heights.has(above)) continue;
      const rise = lengthOfSide(mesh, sides, side);
      if (lengthOfSide(mesh, sides, sides.next(side)) < SLENDER * rise) continue;
      heights.set(above, height + rise);
      hasStacks ||= height > 0;
    }
  }
  if (!hasStacks) return undefined;
  const byNode = new Float64Array(nodeCount(mesh)).fill(NaN);
  for (const [corner, height] of heights) byNode[corner] = height;
  return byNode;
}
