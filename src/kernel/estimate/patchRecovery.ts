import type { Work } from '../base/work.ts';
import { partOf } from '../fem/region.ts';
import { dofsOf, type CellDofs } from '../fem/space.ts';
import { applyLinear } from '../math/plane.ts';
import { incidenceOf, type Incidence } from '../mesh/incidence.ts';
import type { Solution } from '../physics/equation.ts';
import type { PoissonSolution } from '../physics/poisson.ts';
import { cutAtInterfaces, type CutSpace } from './cutSpace.ts';
import { lineMisfits } from './lineMisfit.ts';
import { raiseToOscillation } from './oscillation.ts';
import { PatchFit } from './patchFit.ts';
import { squaredRecoveryGaps } from './recoveryGap.ts';
import { addInteriorResiduals } from './residual.ts';
import type { Image } from './seams.ts';
import { surveyOf, type Survey } from './survey.ts';

const NODES_PER_YIELD = 20_000;
const ESTIMATING = { activity: 'estimating' };

/** The recovered gradient at the nodes, as sums over the patches that reach each. */
class Recovery {
  readonly byX: Float64Array;
  readonly byY: Float64Array;
  readonly counts: Int32Array;
  private readonly survey: Survey;
  private readonly points: Float64Array;
  private readonly onRim: Uint8Array;
  private readonly images: CutSpace['images'];
  private readonly seamSides: CutSpace['seamSides'];
  private readonly dofs: CellDofs;
  private readonly incidence: Incidence;
  private readonly fit: PatchFit;

  constructor(survey: Survey, { space, onRim, images, seamSides }: CutSpace) {
    this.survey = survey;
    this.points = space.points;
    this.onRim = onRim;
    this.images = images;
    this.seamSides = seamSides;
    this.dofs = dofsOf(space, 'triangle');
    const { indices } = this.dofs;
    this.incidence = indices === survey.domain.block.nodes ? survey.incidence : incidenceOf(indices, space.size);
    this.fit = new PatchFit(space.order);
    this.byX = new Float64Array(space.size);
    this.byY = new Float64Array(space.size);
    this.counts = new Int32Array(space.size);
  }

  /** Only an inner corner has a patch: one at the boundary holds too few samples, all on one side. */
  addPatches(first: number, end: number): void {
    const { start, slots } = this.incidence;
    for (let node = first; node < end; node++) {
      if (this.onRim[node] || slots[start[node]] % this.dofs.perCell >= 3) continue;
      const images = this.images.size > 0 ? this.images.get(node) : undefined;
      this.sampleAround(node);
      if (images) for (const image of images) this.sampleImage(image);
      if (!this.fit.solve()) continue;
      this.handOut(node);
      if (images) this.handOutAlongSeams(node);
    }
  }

  average(): void {
    const { byX, byY, counts } = this;
    for (let node = 0; node < counts.length; node++) {
      byX[node] /= counts[node] || 1;
      byY[node] /= counts[node] || 1;
    }
  }

  /** Whether some node of a cell lies in no patch. */
  misses(cell: number): boolean {
    const { perCell, indices } = this.dofs;
    for (let slot = perCell * cell; slot < perCell * (cell + 1); slot++)
      if (this.counts[indices[slot]] === 0) return true;
    return false;
  }

  private sampleAround(centre: number): void {
    const { fit } = this;
    const { start, slots } = this.incidence;
    const { samples, samplesPerCell } = this.survey;
    const x = this.points[2 * centre];
    const y = this.points[2 * centre + 1];
    fit.clear();
    for (let i = start[centre]; i < start[centre + 1]; i++) {
      const cell = (slots[i] / this.dofs.perCell) | 0;
      for (let at = 4 * samplesPerCell * cell, end = at + 4 * samplesPerCell; at < end; at += 4) {
        fit.add(samples[at] - x, samples[at + 1] - y, samples[at + 2], samples[at + 3]);
      }
    }
  }

  /** Brings the samples round a corner on the other periodic side over to the centre. */
  private sampleImage({ node, turn, sign }: Image): void {
    const { start, slots } = this.incidence;
    const { samples, samplesPerCell } = this.survey;
    for (let i = start[node]; i < start[node + 1]; i++) {
      const cell = (slots[i] / this.dofs.perCell) | 0;
      for (let at = 4 * samplesPerCell * cell, end = at + 4 * samplesPerCell; at < end; at += 4) {
        const offset = applyLinear(turn, [
          samples[at] - this.points[2 * node],
          samples[at + 1] - this.points[2 * node + 1],
        ]);
        this.fit.add(...offset, ...applyLinear(turn, [sign * samples[at + 2], sign * samples[at + 3]]));
      }
    }
  }

  /** The cell that `handOut` would reach a side's nodes through may lie across a seam. */
  private handOutAlongSeams(centre: number): void {
    const { start, slots } = this.incidence;
    const { perCell, indices } = this.dofs;
    for (let i = start[centre]; i < start[centre + 1]; i++) {
      const cell = (slots[i] / perCell) | 0;
      const before = ((slots[i] % perCell) + 2) % 3;
      if (!this.seamSides.has(3 * cell + before)) continue;
      if (this.onRim[indices[perCell * cell + before]]) this.serve(centre, indices[perCell * cell + before]);
      if (perCell === 6) this.serve(centre, indices[perCell * cell + 3 + before]);
    }
  }

  /** A patch serves its centre, the mid-nodes next to it, and its nodes that no patch is centred on or next to. */
  private handOut(centre: number): void {
    const { start, slots } = this.incidence;
    const { perCell, indices } = this.dofs;
    const { onRim } = this;
    this.serve(centre, centre);
    for (let i = start[centre]; i < start[centre + 1]; i++) {
      const corner = slots[i] % perCell;
      const first = slots[i] - corner;
      const following = corner === 2 ? 0 : corner + 1;
      const next = indices[first + following];
      if (onRim[next]) this.serve(centre, next);
      if (perCell === 3) continue;
      this.serve(centre, indices[first + 3 + corner]);
      if (onRim[next] && onRim[indices[first + ((corner + 2) % 3)]]) this.serve(centre, indices[first + 3 + following]);
    }
  }

  private serve(centre: number, node: number): void {
    const { points } = this;
    this.fit.evaluate(points[2 * node] - points[2 * centre], points[2 * node + 1] - points[2 * centre + 1]);
    this.byX[node] += this.fit.x;
    this.byY[node] += this.fit.y;
    this.counts[node]++;
  }
}

function raiseTo(values: Float64Array, floor: Float64Array): void {
  for (let i = 0; i < values.length; i++) if (floor[i] > values[i]) values[i] = floor[i];
}

/**
 * Zienkiewicz and Zhu's estimator with superconvergent patch recovery, never across an interface. Recovery sees only the
 * solution, so no cell may report less than the data show; and one that no patch reaches takes its residual.
 */
export function* estimateByPatchRecovery(given: Solution): Work<Float64Array> {
  const solution = given as PoissonSolution;
  const survey = yield* surveyOf(solution);
  const cut = cutAtInterfaces(survey);
  const { space } = cut;
  const recovery = new Recovery(survey, cut);
  for (let first = 0; first < space.size; first += NODES_PER_YIELD) {
    yield ESTIMATING;
    recovery.addPatches(first, Math.min(space.size, first + NODES_PER_YIELD));
  }
  recovery.average();
  const squared = yield* squaredRecoveryGaps(survey, [
    { space, values: recovery.byX },
    { space, values: recovery.byY },
  ]);
  const floor = yield* lineMisfits(survey, (side) => cut.seamSides.has(side) && !recovery.misses(Math.floor(side / 3)));
  if (recovery.counts.includes(0)) {
    const missed = partOf(solution.domain, (cell) => recovery.misses(cell));
    for (const cells of [missed.straight, missed.curved]) cells.forEach((cell) => (squared[cell] = 0));
    yield* addInteriorResiduals(survey, missed, floor);
  }
  raiseTo(squared, floor);
  yield* raiseToOscillation(solution, squared);
  return squared;
}
