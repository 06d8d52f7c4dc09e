import type { Box } from '../src/kernel/math/plane.ts';
import { blockOf, type Mesh } from '../src/kernel/mesh/mesh.ts';
import { CURVE_TOLERANCE } from './pictureBends.ts';

/** Cells in runs of near neighbours, with bounds for each run. It takes two passes to build: no sort, no tree. */
export interface CellIndex {
  readonly cells: Int32Array;
  /** For each run: the least x, y and solution texel, then the most. Positions count from the picture's origin. */
  readonly bounds: Float32Array;
}

export const RUN_LENGTH = 128;

/** The parts of a picture that its index is built from. */
interface Indexed {
  readonly cellCount: number;
  readonly box: Box;
  readonly points: Float32Array;
  readonly corners: Int32Array;
  readonly closeUpScales: Float32Array;
  readonly solution?: { readonly texels: Float32Array };
}

function cellsByBucket({ cellCount, corners, points, box }: Indexed): Int32Array {
  const across = Math.ceil(Math.sqrt(cellCount / RUN_LENGTH));
  const perLength = (0.999 * across) / Math.max(box[2] - box[0], box[3] - box[1]);
  const buckets = new Int32Array(cellCount);
  const starts = new Int32Array(across * across + 1);
  for (let cell = 0; cell < cellCount; cell++) {
    const at = 4 * corners[4 * cell];
    const column = (points[at] * perLength + across / 2) | 0;
    const row = (points[at + 1] * perLength + across / 2) | 0;
    // Rows run to and fro, so that a run never spans the domain.
    buckets[cell] = row * across + (row & 1 ? across - 1 - column : column);
    starts[buckets[cell] + 1]++;
  }
  for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  const cells = new Int32Array(cellCount);
  for (let cell = 0; cell < cellCount; cell++) cells[starts[buckets[cell]]++] = cell;
  return cells;
}

export function indexOf(picture: Indexed, mesh: Mesh): CellIndex {
  const { points, cellCount, closeUpScales } = picture;
  const [triangles, quads] = [blockOf(mesh, 'triangle'), blockOf(mesh, 'quad')];
  const triangleCount = triangles.entities.length;
  const solution = picture.solution?.texels;
  const cells = cellsByBucket(picture);
  const bounds = new Float32Array(6 * Math.ceil(cellCount / RUN_LENGTH));
  for (let first = 0; first < cellCount; first += RUN_LENGTH) {
    let [left, bottom, low, right, top, high] = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    let bend = 0;
    for (let i = first; i < Math.min(first + RUN_LENGTH, cellCount); i++) {
      const { nodes, nodesPerCell } = cells[i] < triangleCount ? triangles : quads;
      const start = nodesPerCell * (cells[i] < triangleCount ? cells[i] : cells[i] - triangleCount);
      bend = Math.max(bend, CURVE_TOLERANCE / closeUpScales[cells[i]]);
      for (let k = start; k < start + nodesPerCell; k++) {
        const node = nodes[k];
        const x = points[4 * node];
        const y = points[4 * node + 1];
        const u = solution ? solution[node] : 0;
        if (x < left) left = x;
        if (x > right) right = x;
        if (y < bottom) bottom = y;
        if (y > top) top = y;
        if (u < low) low = u;
        if (u > high) high = u;
      }
    }
    // Room for single precision, and for what a quadratic reaches beyond its nodes: at most a third of their spread.
    const pad = bend + 1e-6 * Math.max(-left, right, -bottom, top);
    const rise = (high - low) / 3 + 1e-6 * high;
    bounds.set([left - pad, bottom - pad, low - rise, right + pad, top + pad, high + rise], (6 * first) / RUN_LENGTH);
  }
  return { cells, bounds };
}
