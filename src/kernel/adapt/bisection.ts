import type { Work } from '../base/work.ts';
import { toTriangulation } from '../edit/convert.ts';
import { withRoom } from '../edit/triangulation.ts';
import type { Model } from '../geometry/model.ts';
import type { Point } from '../math/plane.ts';
import { nearestNode } from '../mesh/locate.ts';
import { cellCount, type Mesh } from '../mesh/mesh.ts';
import { Bisector } from './bisector.ts';
import { Forecast, type CellErrors } from './forecast.ts';
import { improveAround } from './improve.ts';
import { meshInLocalOrder } from './localOrder.ts';

const BISECTIONS_PER_YIELD = 10_000;
const TRIANGLES_PER_YIELD = 50_000;
/** Cells whose expected squared errors lie within this ratio count as equally bad, which spares a heap. */
const BAND_WIDTH = 1.3;
const MOST_BANDS = 40;
const REFINING = { activity: 'refining' };

export interface BisectionOptions {
  /** Swap edges and smooth afterwards; the new mesh is then no longer nested in the old. */
  readonly improve: boolean;
  /** The corner nearest each of these stays where it is. */
  readonly held?: readonly Point[];
  /** Where given, a marked cell's parts are bisected again while their expected error would still be marked. */
  readonly errors?: CellErrors;
  /** With `errors`: bisection goes on, worst first, until there are this many cells. */
  readonly leastCells?: number;
}

export interface Bisected {
  /** Of straight triangles. */
  readonly mesh: Mesh;
  /** For each cell of the old mesh, whether it was split. */
  readonly wasSplit: Uint8Array;
  /** The cells that were split for their own error on the way to `leastCells`. */
  readonly added: readonly number[];
  /** The marked cells that could not be split, since they are down to rounding or a curve leaves no room. */
  readonly refused: readonly { readonly cell: number; readonly reason: 'rounding' | 'curve' }[];
}

/** Bisects the marked cells along their longest edges, and whichever others a conforming mesh needs. */
export function* refineByBisection(
  model: Model,
  mesh: Mesh,
  marked: Int32Array,
  options: BisectionOptions,
): Work<Bisected> {
  yield REFINING;
  const triangulation = toTriangulation(mesh);
  const firstNew = triangulation.pointCount;
  const held = (options.held ?? []).map(([x, y]) => nearestNode(triangulation.points.subarray(0, 2 * firstNew), x, y));
  const { leastCells = 0 } = options;
  triangulation.reserve(firstNew + Math.ceil(Math.max(1.2 * marked.length, 0.55 * (leastCells - cellCount(mesh)))));
  yield REFINING;

  const wasSplit = new Uint8Array(cellCount(mesh));
  const forecast = options.errors && new Forecast(triangulation, options.errors, marked);
  let ancestors = new Int32Array(triangulation.face.length);
  for (let cell = 0; cell < wasSplit.length; cell++) ancestors[cell] = cell;
  const again: number[] = [];
  const bisector = new Bisector(triangulation, model, (triangle, half) => {
    if (half >= ancestors.length) ancestors = withRoom(ancestors, half + 1);
    ancestors[half] = ancestors[triangle];
    wasSplit[ancestors[half]] = 1;
    forecast?.inherit(triangle, half);
    if (forecast?.wantsSplit(triangle)) again.push(triangle);
    if (forecast?.wantsSplit(half)) again.push(half);
  });
  const refused: Bisected['refused'][number][] = [];
  const bisectMarked = (cells: Int32Array): void => {
    for (const cell of cells) {
      if (wasSplit[cell] || bisector.bisect(cell)) continue;
      refused.push({ cell, reason: bisector.isAtRounding(cell) ? 'rounding' : 'curve' });
    }
  };
  for (let first = 0; first < marked.length; first += BISECTIONS_PER_YIELD) {
    yield REFINING;
    bisectMarked(marked.subarray(first, first + BISECTIONS_PER_YIELD));
  }
  for (let i = 0; i < again.length; i++) {
    if (i % BISECTIONS_PER_YIELD === BISECTIONS_PER_YIELD - 1) yield REFINING;
    if (forecast!.wantsSplit(again[i])) bisector.bisect(again[i]);
  }

  const added: number[] = [];
  const bisectWanted = (first: number, end: number): void => {
    for (let triangle = first; triangle < end && triangulation.triangleCount < leastCells; triangle++) {
      if (!forecast!.wantsSplit(triangle)) continue;
      const isWhole = !wasSplit[ancestors[triangle]];
      if (bisector.bisect(triangle) && isWhole) added.push(triangle);
    }
  };
  for (let band = 0; forecast && band < MOST_BANDS && triangulation.triangleCount < leastCells; band++) {
    forecast.lowerCutoff(BAND_WIDTH);
    for (let first = 0; first < triangulation.triangleCount; first += TRIANGLES_PER_YIELD) {
      yield REFINING;
      bisectWanted(first, Math.min(triangulation.triangleCount, first + TRIANGLES_PER_YIELD));
    }
  }

  if (options.improve) yield* improveAround(triangulation, firstNew, held);
  yield REFINING;
  return { mesh: meshInLocalOrder(triangulation, ancestors, wasSplit.length, mesh.groups), wasSplit, added, refused };
}
