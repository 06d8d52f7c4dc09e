import { inputFault } from '../base/fault.ts';
import type { Progress, Work } from '../base/work.ts';
import { NONE } from '../edit/triangulation.ts';
import { spaceEdges } from '../generate/spaceEdges.ts';
import type { Model } from '../geometry/model.ts';
import { triangulateModel } from '../geometry/triangulateModel.ts';
import { AngleNarrower } from '../improve/narrowAngles.ts';
import { cellCount, type Mesh } from '../mesh/mesh.ts';
import type { RemarkedMesh } from '../mesh/remarkedMesh.ts';
import { Fronts } from './fronts.ts';
import { Gap } from './gap.ts';
import { layeredMesh } from './layeredMesh.ts';
import type { LayerOptions } from './options.ts';
import { diagonalOf } from './quads.ts';
import { fillRemainder } from './remainder.ts';
import { pocketTriangles, remarkOnAngles, remarkOnPockets, remarkOnWalls } from './review.ts';
import { roomForBand } from './shrink.ts';
import { sizeForLayers } from './wallSpacing.ts';

export interface GrownMesh extends RemarkedMesh {
  /** The most layers in one pipe from a wall. */
  readonly layers: number;
  /** Without a band: the share of the cells that fill pockets which the fronts could not close. */
  readonly pocketShare?: number;
}

/** Triangles worked on between two yields: about 10 ms. */
const BATCH = 200;
/** Flips and moves get the first rounds of mending to themselves. */
const [FIRST_SPLITTING_ROUND, MOST_MENDING_ROUNDS] = [4, 16];

/** Cuts each quad along its better diagonal, and mends wide angles. Returns the triangles that are still wide. */
function* narrowAngles(gap: Gap, fronts: Fronts): Work<number[]> {
  const narrower = new AngleNarrower(gap.mesh);
  for (const rungs of fronts.lineage.pipes) {
    for (let at = 0; at + 2 < rungs.length; at += 2) {
      const diagonal = diagonalOf(gap.editor, rungs, at);
      if (diagonal !== NONE) narrower.flip(diagonal);
    }
  }
  let waiting = narrower.wideTriangles();
  for (let round = 0; round < MOST_MENDING_ROUNDS && waiting.length > 0; round++) {
    const unsettled = new Set<number>();
    for (let first = 0; first < waiting.length; first += BATCH) {
      for (const triangle of narrower.narrow(waiting.slice(first, first + BATCH), round >= FIRST_SPLITTING_ROUND))
        unsettled.add(triangle);
      yield { activity: 'narrowing angles' };
    }
    waiting = [...unsettled];
  }
  return narrower.wideTriangles();
}

/**
 * Fills a model with layers that grow from its walls, by the advancing front with a spring field of Liu, *Automatic higher
 * order mesh generation and movement utilizing Spring-Field and Vector-Adding*. No cell is ever inverted, and it always closes.
 */
export function* growLayers(model: Model, options: LayerOptions): Work<GrownMesh, Mesh> {
  const { walls, firstHeight, band, maxCells } = options;
  const { sizing, remarks } = yield* sizeForLayers(model, options);
  const gap = new Gap(triangulateModel(model, yield* spaceEdges(model, sizing, maxCells)).triangulation);
  const { mesh } = gap;
  const room = band?.meeting === 'shrink' ? roomForBand(mesh, model, walls, band.total) : undefined;
  const heightOn = (a: number, b: number): number => {
    const [x, y] = [0, 1].map((axis) => (mesh.points[2 * a + axis] + mesh.points[2 * b + axis]) / 2);
    return room ? (firstHeight * room.at(x, y)) / room.limits.largest : firstHeight;
  };
  const fronts = new Fronts(gap, model, sizing.size, options, heightOn);

  const snapshot = (): Mesh => layeredMesh(gap, fronts, model.groups, options);
  const mostTriangles = (options.cells === 'mixed' ? 2 : 1) * maxCells + 4 * mesh.pointCount;
  const progress = (activity: string): Progress<Mesh> => {
    if (mesh.triangleCount <= mostTriangles) return { activity, snapshot };
    const advice = 'Raise "growth", "firstHeight" or "gapAspect", or raise "maxCells".';
    throw inputFault(`The layers need more than the limit of ${maxCells.toLocaleString('en-US')} cells.`, {}, advice);
  };
  for (let layer = 0; layer < (band?.count ?? Infinity) && fronts.edges.length > 0; layer++) {
    yield* fronts.growLayer({ activity: 'growing layers' });
    yield progress('growing layers');
  }
  fronts.edges = [];
  yield* fillRemainder(gap, model, sizing, progress);
  const pockets = band ? [] : pocketTriangles(gap);
  const wide = yield* narrowAngles(gap, fronts);

  const grown = snapshot();
  const { lineage } = fronts;
  const pocketShare = pockets.length / cellCount(grown);
  return {
    mesh: grown,
    remarks: [
      ...remarks,
      ...remarkOnWalls(mesh, lineage, options),
      ...remarkOnPockets(mesh, pockets, pocketShare),
      ...remarkOnAngles(mesh, wide),
    ],
    layers: lineage.pipes.slice(0, lineage.wallPipes).reduce((most, rungs) => Math.max(most, rungs.length / 2 - 1), 0),
    pocketShare: band ? undefined : pocketShare,
  };
}
