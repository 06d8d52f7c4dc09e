import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import { RUN_LENGTH } from '../../../workers/pictureIndex.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { nodesOfCell } from '../../kernel/mesh/cellNodes.ts';
import { blockOf, type CellBlock } from '../../kernel/mesh/mesh.ts';
import { Basis, referenceCell } from '../../kernel/mesh/reference.ts';
import { texelToPlace, type Scale } from './scales.ts';
import { project, reliefOf, type View } from './view.ts';

/** What lies under a pixel. */
export interface Hit {
  readonly cell: number;
  readonly block: CellBlock;
  readonly nodes: Int32Array;
  readonly point: Point;
  readonly solution?: number;
  /** The pixels of the cell's nodes, in the mesh's order. */
  readonly pixels: readonly (readonly number[])[];
}

/** In the reference cell; it lets a pixel on an edge find one of the two cells. */
const EDGE_SLACK = 1e-9;
/** The search ends this near its goal, in the reference cell. Rounding allows no less in a cell a million times as long as high. */
const NEAR_ENOUGH = 1e-8;

function blend(weights: Float64Array, valueAt: (k: number) => number): number {
  return weights.reduce((sum, weight, k) => sum + weight * valueAt(k), 0);
}

/** The weights of the nodes at a pixel, by Levenberg and Marquardt's method, or nothing outside the cell. */
function weightsUnder({ shape, order }: CellBlock, pixels: Hit['pixels'], pixel: Point): Float64Array | undefined {
  const reference = referenceCell(shape);
  const basis = new Basis(reference, order);
  const table = basis.emptyTable(1);
  const at = new Float64Array(2).fill(shape === 'quad' ? 1 / 2 : 1 / 3);
  for (let round = 0; round < 24; round++) {
    const { values, slopes } = basis.tabulate(at, table);
    const [[x, xr, xs], [y, yr, ys]] = [0, 1].map((axis) => [
      blend(values, (k) => pixels[k][axis] - pixel[axis]),
      ...[0, 1].map((way) => pixels.reduce((sum, own, k) => sum + slopes[2 * k + way] * (own[axis] - pixel[axis]), 0)),
    ]);
    // Undamped, a thin, bent cell sends the first steps thousands of heights away, where a high order magnifies rounding.
    const damping = x * x + y * y;
    const jacobian = xr * ys - xs * yr;
    const divisor = jacobian * jacobian + damping * (xr * xr + xs * xs + yr * yr + ys * ys + damping);
    const stepR = (jacobian * (x * ys - y * xs) + damping * (x * xr + y * yr)) / divisor;
    const stepS = (jacobian * (y * xr - x * yr) + damping * (x * xs + y * ys)) / divisor;
    at[0] -= stepR;
    at[1] -= stepS;
    const remaining = (Math.abs(x * ys - y * xs) + Math.abs(y * xr - x * yr)) / Math.abs(jacobian);
    if (!(remaining <= NEAR_ENOUGH)) continue;
    const isInside = reference.facets.every(([start, r, s]) => start + r * at[0] + s * at[1] >= -EDGE_SLACK);
    return isInside ? basis.tabulate(at, table).values : undefined;
  }
  return undefined;
}

/** Each coordinate of a pixel is linear in x, y and the solution's texel: these are its three factors. */
function pixelFactors(view: View, elevationPerTexel: number): number[][] {
  const centred: View = { ...view, center: [0, 0], width: 0, height: 0 };
  const axes = [project(centred, 1, 0), project(centred, 0, 1), project(centred, 0, 0, elevationPerTexel)];
  return [0, 1].map((way) => axes.map((axis) => axis[way]));
}

/**
 * The cell under a pixel, in the flat or the raised view, as the eye sees it: the nearest, with curved edges curved.
 * `scale` gives the heights, and `among` is 0 for the cells that are hidden.
 */
export function probe(frame: DrawnFrame, view: View, pixel: Point, scale?: Scale, among?: Uint8Array): Hit | undefined {
  const { picture, mesh } = frame;
  const { points } = mesh;
  const [triangles, quads] = [blockOf(mesh, 'triangle'), blockOf(mesh, 'quad')];
  const texels = picture.solution?.texels;
  const [factor, shift] = picture.solution && scale ? texelToPlace(scale, picture.solution) : [0, 0];
  const relief = reliefOf(picture.box);
  const elevationOf = (texel: number): number => (texel * factor + shift - 0.5) * relief;
  const factors = pixelFactors(view, factor * relief);
  const start = project(view, picture.origin[0], picture.origin[1], elevationOf(0));
  const { cells, bounds } = picture.index;

  const runMisses = (run: number, way: number): boolean => {
    let [middle, reach] = [start[way] - pixel[way], 0];
    for (let axis = 0; axis < 3; axis++) {
      const [least, most] = [bounds[6 * run + axis], bounds[6 * run + 3 + axis]];
      middle += (factors[way][axis] * (least + most)) / 2;
      reach += (Math.abs(factors[way][axis]) * (most - least)) / 2;
    }
    return Math.abs(middle) > reach;
  };
  const cellMisses = (cell: number, way: number): boolean => {
    const along = factors[way];
    let least = Infinity;
    let most = -Infinity;
    const { nodes, nodesPerCell } = cell < picture.triangleCount ? triangles : quads;
    const first = nodesPerCell * (cell < picture.triangleCount ? cell : cell - picture.triangleCount);
    for (let i = first; i < first + nodesPerCell; i++) {
      const x = points[2 * nodes[i]] - picture.origin[0];
      const y = points[2 * nodes[i] + 1] - picture.origin[1];
      const at = start[way] - pixel[way] + along[0] * x + along[1] * y + (texels ? along[2] * texels[nodes[i]] : 0);
      least = Math.min(least, at);
      most = Math.max(most, at);
    }
    return Math.max(least, -most) > (most - least) / 3;
  };

  let nearest: { hit: Hit; nearness: number } | undefined;
  const u = frame.fields.find((field) => field.name === 'u')?.values;
  for (let run = 0; run < bounds.length / 6; run++) {
    if (runMisses(run, 0) || runMisses(run, 1)) continue;
    for (const cell of cells.subarray(run * RUN_LENGTH, (run + 1) * RUN_LENGTH)) {
      if (among?.[cell] === 0 || cellMisses(cell, 0) || cellMisses(cell, 1)) continue;
      const { block, nodes: own } = nodesOfCell(mesh, cell);
      const pixels = Array.from(own, (node) =>
        project(view, points[2 * node], points[2 * node + 1], elevationOf(texels?.[node] ?? 0)),
      );
      const weights = weightsUnder(block, pixels, pixel);
      if (!weights) continue;
      const nearness = blend(weights, (k) => pixels[k][2]);
      if (nearest && nearest.nearness >= nearness) continue;
      const point: Point = [blend(weights, (k) => points[2 * own[k]]), blend(weights, (k) => points[2 * own[k] + 1])];
      nearest = {
        nearness,
        hit: { cell, block, nodes: own, point, pixels, solution: u && blend(weights, (k) => u[own[k]]) },
      };
    }
  }
  return nearest?.hit;
}
