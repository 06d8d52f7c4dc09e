import type { Box, Point } from '../src/kernel/math/plane.ts';
import { blockOf, type Mesh } from '../src/kernel/mesh/mesh.ts';
import { CURVE_TOLERANCE } from './pictureBends.ts';

/** Cells in runs of near neighbours, with bounds for each run. It takes two passes to build: no sort, no tree. */
export interface CellIndex {
  readonly cells: Int32Array;
  /** For each run: the least x and y, then the most. Positions count from the picture's origin. */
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
  const cells = cellsByBucket(picture);
  const bounds = new Float32Array(4 * Math.ceil(cellCount / RUN_LENGTH));
  for (let first = 0; first < cellCount; first += RUN_LENGTH) {
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    let bend = 0;
    for (let i = first; i < Math.min(first + RUN_LENGTH, cellCount); i++) {
      const { nodes, nodesPerCell } = cells[i] < triangleCount ? triangles : quads;
      const start = nodesPerCell * (cells[i] < triangleCount ? cells[i] : cells[i] - triangleCount);
      bend = Math.max(bend, CURVE_TOLERANCE / closeUpScales[cells[i]]);
      for (let k = start; k < start + nodesPerCell; k++) {
        const node = nodes[k];
        const x = points[4 * node];
        const y = points[4 * node + 1];
        if (x < left) left = x;
        if (x > right) right = x;
        if (y < bottom) bottom = y;
        if (y > top) top = y;
      }
    }
    // Room for single precision, and for what a curved side reaches beyond its nodes.
    const pad = bend + 1e-6 * Math.max(-left, right, -bottom, top);
    bounds.set([left - pad, bottom - pad, right + pad, top + pad], (4 * first) / RUN_LENGTH);
  }
  return { cells, bounds };
}

/** The nodes within `radius` of a point, some of them more than once. */
export function nodesNear(
  mesh: Mesh,
  { index: { cells, bounds }, origin }: { readonly index: CellIndex; readonly origin: Point },
  [x, y]: readonly number[],
  radius: number,
): number[] {
  const { points } = mesh;
  const [triangles, quads] = [blockOf(mesh, 'triangle'), blockOf(mesh, 'quad')];
  const triangleCount = triangles.entities.length;
  const [across, up] = [x - origin[0], y - origin[1]];
  const found: number[] = [];
  for (let at = 0; at < bounds.length; at += 4) {
    if (Math.max(bounds[at] - across, bounds[at + 1] - up, across - bounds[at + 2], up - bounds[at + 3]) > radius)
      continue;
    for (const cell of cells.subarray((at / 4) * RUN_LENGTH, (at / 4 + 1) * RUN_LENGTH)) {
      const { nodes, nodesPerCell } = cell < triangleCount ? triangles : quads;
      const start = nodesPerCell * (cell < triangleCount ? cell : cell - triangleCount);
      for (let k = start; k < start + nodesPerCell; k++)
        if ((points[2 * nodes[k]] - x) ** 2 + (points[2 * nodes[k] + 1] - y) ** 2 <= radius ** 2) found.push(nodes[k]);
    }
  }
  return found;
}
