import type { DrawnFrame } from '../../../workers/drawnFrame.ts';
import { RUN_LENGTH } from '../../../workers/pictureIndex.ts';
import type { Point } from '../../kernel/math/plane.ts';
import { nodesOfCell } from '../../kernel/mesh/cellNodes.ts';
import { blockOf, type CellBlock, type Field } from '../../kernel/mesh/mesh.ts';
import { Basis, referenceCell } from '../../kernel/mesh/reference.ts';
import type { Look } from './look.ts';
import { texelToPlace } from './scales.ts';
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

/** A vector counts by its length. */
function valueOf({ values, components = 1 }: Field, nodes: Int32Array, weights: Float64Array): number {
  const parts = Array.from({ length: components }, (_, part) =>
    blend(weights, (k) => values[components * nodes[k] + part]),
  );
  return components === 1 ? parts[0] : Math.hypot(...parts);
}

/** Each coordinate of a pixel is linear in x, y and the place on the solution's scale: these are its three factors. */
function pixelFactors(view: View, relief: number): number[][] {
  const centred: View = { ...view, center: [0, 0], width: 0, height: 0 };
  const axes = [project(centred, 1, 0), project(centred, 0, 1), project(centred, 0, 0, relief)];
  return [0, 1].map((way) => axes.map((axis) => axis[way]));
}

/** What the probe needs to know of a look. */
type Probed = Partial<Pick<Look, 'solution' | 'deformation' | 'isDeformed' | 'swings' | 'isolate' | 'selected'>>;

/** The cell under a pixel, as the eye sees it: the nearest, deformed or raised, with curved edges curved. */
export function probe(frame: DrawnFrame, view: View, pixel: Point, look: Probed = {}): Hit | undefined {
  const { picture, mesh } = frame;
  const { points } = mesh;
  const { solution } = look;
  const among = look.isolate ? look.selected : undefined;
  const [triangles, quads] = [blockOf(mesh, 'triangle'), blockOf(mesh, 'quad')];
  const [factor, shift] = solution ? texelToPlace(solution.scale, solution.shade) : [0, 0];
  const placeOf = (node: number): number =>
    solution ? Math.max(0, Math.min(1, solution.shade.texels[node] * factor + shift)) : 0;
  // A swinging mode is read where it passes through its rest.
  const moved = look.isDeformed && !look.swings ? look.deformation : undefined;
  const drawnAt = (node: number, axis: number): number =>
    points[2 * node + axis] + (moved ? moved.factor * moved.texels[2 * node + axis] : 0);
  const slack = moved ? moved.factor * moved.reach : 0;
  const relief = reliefOf(picture.box);
  const factors = pixelFactors(view, relief);
  const start = project(view, picture.origin[0], picture.origin[1], -relief / 2);
  const { cells, bounds } = picture.index;

  const runMisses = (run: number, way: number): boolean => {
    let [middle, reach] = [start[way] - pixel[way], 0];
    for (let axis = 0; axis < 3; axis++) {
      const [least, most] = axis < 2 ? [bounds[4 * run + axis] - slack, bounds[4 * run + 2 + axis] + slack] : [0, 1];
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
      const x = drawnAt(nodes[i], 0) - picture.origin[0];
      const y = drawnAt(nodes[i], 1) - picture.origin[1];
      const at = start[way] - pixel[way] + along[0] * x + along[1] * y + along[2] * placeOf(nodes[i]);
      least = Math.min(least, at);
      most = Math.max(most, at);
    }
    return Math.max(least, -most) > (most - least) / 3;
  };

  let nearest: { hit: Hit; nearness: number } | undefined;
  for (let run = 0; run < bounds.length / 4; run++) {
    if (runMisses(run, 0) || runMisses(run, 1)) continue;
    for (const cell of cells.subarray(run * RUN_LENGTH, (run + 1) * RUN_LENGTH)) {
      if (among?.[cell] === 0 || cellMisses(cell, 0) || cellMisses(cell, 1)) continue;
      const { block, nodes: own } = nodesOfCell(mesh, cell);
      const pixels = Array.from(own, (node) =>
        project(view, drawnAt(node, 0), drawnAt(node, 1), (placeOf(node) - 0.5) * relief),
      );
      const weights = weightsUnder(block, pixels, pixel);
      if (!weights) continue;
      const nearness = blend(weights, (k) => pixels[k][2]);
      if (nearest && nearest.nearness >= nearness) continue;
      const point: Point = [blend(weights, (k) => points[2 * own[k]]), blend(weights, (k) => points[2 * own[k] + 1])];
      nearest = {
        nearness,
        hit: { cell, block, nodes: own, point, pixels, solution: solution && valueOf(solution.field, own, weights) },
      };
    }
  }
  return nearest?.hit;
}
