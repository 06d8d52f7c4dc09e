import { length } from '../../math/plane.ts';
import { NO_SIDE } from '../../mesh/incidence.ts';
import type { LineSides } from '../../mesh/lineSides.ts';
import { nodeCount, type Mesh } from '../../mesh/mesh.ts';
import type { Sides } from '../../mesh/sides.ts';

/** A side runs across a layer where the next of its cell is this many times as long. */
const SLENDER = 2;
/** A mesh has layers only if some cell on a line is this many times as long as high. */
const THIN = 4;

export function lengthOfSide({ points }: Mesh, sides: Sides, side: number): number {
  const [from, to] = [2 * sides.starts[side], 2 * sides.endOf(side)];
  return length(points[to] - points[from], points[to + 1] - points[from + 1]);
}

function hasThinCellAlong(mesh: Mesh, sides: Sides, along: Int32Array): boolean {
  return along.some((side) => {
    const next = sides.next(side);
    const shorter = Math.min(lengthOfSide(mesh, sides, next), lengthOfSide(mesh, sides, sides.next(next)));
    return lengthOfSide(mesh, sides, side) >= THIN * shorter;
  });
}

/**
 * For each corner, the way to it from a line of the mesh along the short sides of slender cells, or NaN where there is none.
 * Undefined for a mesh without layers. It needs no record of how they were grown, so it holds after refinement and for files.
 */
export function heightsInLayers(mesh: Mesh, sides: Sides, { left, right }: LineSides): Float64Array | undefined {
  if (!hasThinCellAlong(mesh, sides, left)) return undefined;
  const { start, slots } = sides.incidence;
  const along = [...left, ...right.filter((side) => side !== NO_SIDE)];
  const heights = new Map(
    along.flatMap((side) => [sides.starts[side], sides.endOf(side)]).map((corner) => [corner, 0]),
  );
  // A map goes on to the entries that are added meanwhile, so this climbs all stacks a layer at a time.
  for (const [corner, height] of heights) {
    for (let i = start[corner]; i < start[corner + 1]; i++) {
      const [side, above] = [slots[i], sides.endOf(slots[i])];
      if (heights.has(above)) continue;
      const rise = lengthOfSide(mesh, sides, side);
      if (lengthOfSide(mesh, sides, sides.next(side)) < SLENDER * rise) continue;
      heights.set(above, height + rise);
    }
  }
  const byNode = new Float64Array(nodeCount(mesh)).fill(NaN);
  for (const [corner, height] of heights) byNode[corner] = height;
  return byNode;
}
