import { cellBlocks, SHAPES, type CellBlock, type Mesh } from '../src/kernel/mesh/mesh.ts';
import { placeOnSide } from './cellPlace.ts';

/** How far, in pixels, the pieces of a curved edge may stray from it. */
export const CURVE_TOLERANCE = 0.2;
/** In pixels. Single precision places the edges of a cell up to this long within a hundredth of a pixel. */
export const LONGEST_ON_GPU = 16_000;
/** Above order 2, a curve bends more at its ends than the differences of its nodes tell. */
const HIGH_ORDER_MARGIN = 1.5;

/**
 * How far a side of the cell whose nodes start at `first` may stray from its chord. Cut into n even pieces, it strays
 * from them by this over n². Both cells at an edge get the very same number.
 */
export function bendOf(points: Float64Array, block: CellBlock, first: number, side: number): number {
  const { nodes, order } = block;
  const { corners } = SHAPES[block.shape];
  let most = 0;
  for (let step = 1; step < order; step++) {
    const before = 2 * nodes[first + placeOnSide(corners, order, side, step - 1)];
    const here = 2 * nodes[first + placeOnSide(corners, order, side, step)];
    const after = 2 * nodes[first + placeOnSide(corners, order, side, step + 1)];
    const x = points[before] + points[after] - 2 * points[here];
    const y = points[before + 1] + points[after + 1] - 2 * points[here + 1];
    most = Math.max(most, x * x + y * y);
  }
  return (Math.sqrt(most) * order * order * (order > 2 ? HIGH_ORDER_MARGIN : 1)) / 8;
}

/** Fills in, for each cell, the zoom beyond which it is too curved or too long to be drawn from its corners. */
export function findCloseUpScales(mesh: Mesh, scales: Float32Array): void {
  const { points } = mesh;
  let cell = 0;
  for (const block of cellBlocks(mesh)) {
    const { nodes, nodesPerCell, order } = block;
    const { corners } = SHAPES[block.shape];
    for (let first = 0; first < nodes.length; first += nodesPerCell) {
      let longest = 0;
      let bend = 0;
      for (let side = 0; side < corners; side++) {
        const from = 2 * nodes[first + side];
        const to = 2 * nodes[first + ((side + 1) % corners)];
        longest = Math.max(longest, Math.abs(points[to] - points[from]), Math.abs(points[to + 1] - points[from + 1]));
        if (order > 1) bend = Math.max(bend, bendOf(points, block, first, side));
      }
      scales[cell++] = Math.min(LONGEST_ON_GPU / longest, CURVE_TOLERANCE / bend);
    }
  }
}
