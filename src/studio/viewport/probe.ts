import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import { RUN_LENGTH } from '../../../workers/pictureIndex.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { blockOf } from '../../kernel/mesh/mesh.ts';
import { texelToPlace, type Scale } from './scales.ts';
import { project, reliefOf, type View } from './view.ts';

/** What lies under a pixel. */
export interface Hit {
  readonly cell: number;
  readonly point: Point;
  readonly solution?: number;
  /** The pixels of the cell's nodes, in the mesh's order. */
  readonly pixels: readonly (readonly number[])[];
}

/** In the reference triangle; it lets a pixel on an edge find one of the two cells. */
const EDGE_SLACK = 1e-9;

/** The shape functions of a triangle with 3 or 6 nodes. */
function weightsAt(count: number, r: number, s: number): number[] {
  const t = 1 - r - s;
  return count === 3 ? [t, r, s] : [t * (2 * t - 1), r * (2 * r - 1), s * (2 * s - 1), 4 * t * r, 4 * r * s, 4 * s * t];
}

function blend(weights: readonly number[], valueAt: (k: number) => number): number {
  return weights.reduce((sum, weight, k) => sum + weight * valueAt(k), 0);
}

/** The weights of the nodes at a pixel, by Newton's method on the cell as it is drawn, or nothing outside the cell. */
function weightsUnder(pixels: Hit['pixels'], [x, y]: Point): number[] | undefined {
  const miss = (r: number, s: number): Point => {
    const weights = weightsAt(pixels.length, r, s);
    return [blend(weights, (k) => pixels[k][0] - x), blend(weights, (k) => pixels[k][1] - y)];
  };
  let [r, s] = [1 / 3, 1 / 3];
  for (let round = 0; round < 12; round++) {
    // Central differences are exact for a quadratic, whatever their step.
    const [here, east, west, north, south] = [
      miss(r, s),
      miss(r + 0.5, s),
      miss(r - 0.5, s),
      miss(r, s + 0.5),
      miss(r, s - 0.5),
    ];
    const [xr, yr, xs, ys] = [east[0] - west[0], east[1] - west[1], north[0] - south[0], north[1] - south[1]];
    const stepR = (here[0] * ys - here[1] * xs) / (xr * ys - xs * yr);
    const stepS = (here[1] * xr - here[0] * yr) / (xr * ys - xs * yr);
    [r, s] = [r - stepR, s - stepS];
    if (Math.abs(stepR) + Math.abs(stepS) > 1e-10) continue;
    return Math.min(r, s, 1 - r - s) >= -EDGE_SLACK ? weightsAt(pixels.length, r, s) : undefined;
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
  const { nodes, nodesPerCell } = blockOf(mesh, 'triangle');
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
    for (let i = nodesPerCell * cell; i < nodesPerCell * (cell + 1); i++) {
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
      const own = Array.from(nodes.subarray(nodesPerCell * cell, nodesPerCell * (cell + 1)));
      const pixels = own.map((node) =>
        project(view, points[2 * node], points[2 * node + 1], elevationOf(texels?.[node] ?? 0)),
      );
      const weights = weightsUnder(pixels, pixel);
      if (!weights) continue;
      const nearness = blend(weights, (k) => pixels[k][2]);
      if (nearest && nearest.nearness >= nearness) continue;
      const point: Point = [blend(weights, (k) => points[2 * own[k]]), blend(weights, (k) => points[2 * own[k] + 1])];
      nearest = { nearness, hit: { cell, point, pixels, solution: u && blend(weights, (k) => u[own[k]]) } };
    }
  }
  return nearest?.hit;
}
